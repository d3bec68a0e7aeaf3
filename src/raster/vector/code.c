/* This instruction set's functions. */
#include "vector.h"

const VectorCode FOR_THIS_ISA(vector_code) = {FOR_THIS_ISA(index_range), FOR_THIS_ISA(bin_filled_triangles),
                                              FOR_THIS_ISA(rasterize)};
