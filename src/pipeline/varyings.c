/* Where each varying lies in a Vertex. */
#include "fathom/pipeline.h"

_Static_assert(sizeof(Vertex) + 16 * VARYING_COUNT <= MAX_VERTEX_BYTES, "a tile has room for every varying");

size_t varying_offset(const Varyings *varyings, Varying varying)
{
    size_t offset = sizeof(Vertex);
    for (Varying before = 0; before < varying; before++)
        offset += sizeof(float) * varyings->size[before];
    return offset;
}

size_t varyings_vertex_size(const Varyings *varyings)
{
    return align_up(varying_offset(varyings, VARYING_COUNT), 16);
}
