/* OpenGL's comparison functions, in the IR. */
#include "stage.h"

static const IrCompare compares[] = {
    [TEST_LESS] = IR_LESS,       [TEST_EQUAL] = IR_EQUAL,         [TEST_LESS_EQUAL] = IR_LESS_EQUAL,
    [TEST_GREATER] = IR_GREATER, [TEST_NOT_EQUAL] = IR_NOT_EQUAL, [TEST_GREATER_EQUAL] = IR_GREATER_EQUAL};

IrValue emit_float_test(Ir *ir, Test test, IrValue a, IrValue b)
{
    return test == TEST_NEVER || test == TEST_ALWAYS ? ir_mask(ir, test == TEST_ALWAYS)
                                                     : ir_compare(ir, compares[test], a, b);
}

IrValue emit_int_test(Ir *ir, Test test, IrValue a, IrValue b)
{
    return test == TEST_NEVER || test == TEST_ALWAYS ? ir_mask(ir, test == TEST_ALWAYS)
                                                     : ir_int_compare(ir, compares[test], a, b);
}
