/* The numbers of each depth format. */
#include "fathom/raster.h"

double depth_scale(SurfaceFormat format)
{
    return format == SURFACE_DEPTH16 ? 65535.0 : format == SURFACE_DEPTH24 ? 16777215.0 : 4294967295.0;
}

uint32_t depth_encode(SurfaceFormat format, double depth)
{
    if (format == SURFACE_DEPTH32F)
        return float_bits((float)clamp01(depth));
    return (uint32_t)(clamp01(depth) * depth_scale(format) + 0.5);
}

double depth_decode(SurfaceFormat format, uint32_t word)
{
    return format == SURFACE_DEPTH32F ? float_from_bits(word) : word / depth_scale(format);
}
