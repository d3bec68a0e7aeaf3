/* fuzz_calls: no program, however wild, upsets a sanitizer. */
#include "calls.h"
#include "../fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    program_start(data, size, true);
    for (size_t at = STEP_BYTES; at + STEP_BYTES <= size; at += STEP_BYTES)
        program_step(data + at);
    program_end();
    return 0;
}
