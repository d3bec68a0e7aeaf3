/* Arithmetic on small vectors, in the IR. */
#include "stage.h"

IrVector vector_default(Ir *ir)
{
    IrValue zero = ir_float(ir, 0);
    return (IrVector){{zero, zero, zero, ir_float(ir, 1)}};
}

IrVector vector_read(Ir *ir, IrAddress address, int size)
{
    IrVector vector = vector_default(ir);
    for (int i = 0; i < size; i++)
        vector.c[i] = read_word(ir, address, i);
    return vector;
}

IrVector vector_scale(Ir *ir, IrVector vector, IrValue factor)
{
    for (int i = 0; i < 4; i++)
        vector.c[i] = ir_mul(ir, vector.c[i], factor);
    return vector;
}

IrValue vector_dot(Ir *ir, IrVector a, IrVector b, int size)
{
    IrValue sum = ir_mul(ir, a.c[0], b.c[0]);
    for (int i = 1; i < size; i++)
        sum = ir_add(ir, sum, ir_mul(ir, a.c[i], b.c[i]));
    return sum;
}

IrValue vector_inverse_length(Ir *ir, IrVector vector)
{
    IrValue squared = ir_max(ir, vector_dot(ir, vector, vector, 3), ir_float(ir, 0x1p-126f));
    return ir_div(ir, ir_float(ir, 1), ir_sqrt(ir, squared));
}

IrVector vector_normalize(Ir *ir, IrVector vector)
{
    return vector_scale(ir, vector, vector_inverse_length(ir, vector));
}

IrVector vector_transform(Ir *ir, IrAddress matrix, int size, IrVector vector)
{
    IrVector result = vector_default(ir);
    for (int row = 0; row < size; row++) {
        IrVector factors = result;
        for (int column = 0; column < size; column++)
            factors.c[column] = read_word(ir, matrix, column * size + row);
        result.c[row] = vector_dot(ir, vector, factors, size);
    }
    return result;
}
