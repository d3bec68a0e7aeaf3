/* 16-bit floats. */
#include "gl/half.h"

float half_to_float(uint16_t half)
{
    uint32_t sign = (uint32_t)(half & 0x8000) << 16, magnitude = half & 0x7FFFu;
    if (magnitude >= 0x7C00)
        return float_from_bits(sign | 0x7F800000u | magnitude << 13);
    if (magnitude < 0x400)
        return float_from_bits(sign | float_bits((float)magnitude * 0x1p-24f));
    return float_from_bits(sign | ((magnitude << 13) + ((127u - 15) << 23)));
}

uint16_t float_to_half(float value)
{
    uint32_t sign = float_bits(value) >> 16 & 0x8000, magnitude = float_bits(value) & 0x7FFFFFFF;
    if (magnitude > 0x7F800000)
        return (uint16_t)(sign | 0x7E00);
    if (magnitude >= float_bits(65520.0f))
        return (uint16_t)(sign | 0x7C00);
    /* Floats from a half up step by 2^-24, as subnormal halves do, so the sum does the rounding. */
    if (magnitude < float_bits(0x1p-14f))
        return (uint16_t)(sign | (float_bits(float_from_bits(magnitude) + 0.5f) - float_bits(0.5f)));
    magnitude += 0xFFF + (magnitude >> 13 & 1);
    return (uint16_t)(sign | (magnitude - ((127u - 15) << 23)) >> 13);
}
