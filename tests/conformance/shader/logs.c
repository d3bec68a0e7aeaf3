/* A bad shader's log gives the line, the column and the cause. */
#include "shader.h"

typedef struct Fault {
    const char *source, *place, *cause;
} Fault;

TEST(a_compile_error_has_its_line_column_and_cause)
{
    static const Fault faults[] = {
        {"void main()\n{\n    gl_FragColor = colour;\n}", "0:3(20)", "'colour' is not declared"},
        {"void main()\n{\n    float x = 1;\n}", "0:3(11)", "must be 'float', not 'int'"},
        {"void main() {\r\n  vec3 v;\r\n  v.w = 1.0; }", "0:3(5)", "'w' is not a swizzle of 'vec3'"},
        {"void main() {\r  int i\r}", "0:3(1)", "expected ';'"},
        {"/* one\n   two */ void main() { dot(1.0); }", "0:2(25)", "no 'dot' takes (float)"},
        {"uniform float u;\nvoid main() { u = 1.0; }", "0:2(17)", "'u' is read-only"},
        {"void main() { float a[2]; a[2] = 0.0; }", "0:1(28)", "index 2 is outside 'float[2]'"},
        {"void main() { int i = 7 % 2; }", "0:1(25)", "'%' is reserved in GLSL 1.10"},
        {"void main() { int class; }", "0:1(19)", "reserved word"},
        {"void main() { }\n  /* open", "0:2(3)", "comment has no end"},
        {"#define BAD oops\n\nvoid main() { BAD; }", "0:3(15)", "'oops' is not declared"},
        {"#line 40 7\nvoid main() { break; }", "7:41(15)", "outside any loop"},
        {"\n#if 1\nvoid main() { }", "0:2(2)", "no #endif"},
        {"#error too old\n", "0:1(2)", "too old"},
        {"#version 450\n", "0:1(10)", "version 450 is not supported"},
        {"#extension GL_ARB_nothing : require\n", "0:1(12)", "GL_ARB_nothing is not supported"},
        {"#version 100\nvoid main() { float x; }", "0:2(21)", "needs a precision"},
        {"void main() { mat2x3 m; }", "0:1(15)", "'mat2x3' is not declared"},
    };
    for (const Fault *fault = faults; fault < faults + COUNT_OF(faults); fault++) {
        test_case("%s", fault->source);
        const char *log = try_shaders(NULL, fault->source);
        EXPECT_LOG(log, fault->place);
        EXPECT_LOG(log, fault->cause);
    }
}

TEST(a_link_error_names_what_is_wrong)
{
    static const char *const faults[][3] = {
        {"void main() { }", NULL, "gl_Position"},
        {NULL, "void other() { }", "no 'main'"},
        {NULL, "void f(int i); void main() { f(1); }", "'f(int)' is called, but is not defined"},
        {NULL, "void f(); void g() { f(); } void f() { g(); } void main() { f(); }", "is recursive"},
        {"varying vec2 v; void main() { v = vec2(0); gl_Position = gl_Vertex; }",
         "varying vec4 v; void main() { gl_FragColor = v; }", "'v' is written as 'vec2' and read as 'vec4'"},
        {"uniform int u; void main() { gl_Position = vec4(u); }",
         "uniform bool u; void main() { gl_FragColor = vec4(u); }", "'u' is declared as"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        EXPECT_LOG(try_shaders(faults[i][0], faults[i][1]), faults[i][2]);
}

TEST(an_assembly_error_has_its_offset_line_column_and_cause)
{
    /* A caret marks the error, and is taken out. */
    static const Fault faults[] = {
        {"^!!ARBvp2.0\nEND", "1(1)", "must start with !!ARBvp1.0"},
        {"!!ARBvp1.0\nTEMP a;\nMOV a, ^b;\nEND", "3(8)", "'b' is not declared"},
        {"!!ARBvp1.0 # note\r\nTEMP a, ^a;", "2(9)", "'a' is declared already"},
        {"!!ARBvp1.0\nTEMP a;\n^SIN a, a.x;\nEND", "3(1)", "not 'SIN'"},
        {"!!ARBvp1.0\nTEMP a; RCP a, a^;\nEND", "2(17)", "needs one component"},
        {"!!ARBvp1.0\nTEMP a; MOV a.^yx, a;\nEND", "2(15)", "in order"},
        {"!!ARBvp1.0\nPARAM p = state.light[^8].half;", "2(23)", "outside the range of 0 to 7"},
        {"!!ARBvp1.0\nOPTION ARB_position_invariant;\nMOV ^result.position, 0;", "3(5)", "position-invariant"},
        {"!!ARBvp1.0\nMOV result.color, 1;\n^", "3(1)", "the program ends"},
        {"!!ARBfp1.0\nOPTION ARB_fog_exp;\nOPTION ^ARB_fog_linear;\nEND", "3(8)", "conflicts"},
        {"!!ARBfp1.0\nTEMP a;\nTEX a, a, texture, 2D;\nTEX a, a, texture[0], ^3D;", "4(23)", "two targets"},
        {"!!ARBfp1.0\nMOV result.color^[1], 1;\nEND", "2(17)", "expected ','"},
    };
    for (const Fault *fault = faults; fault < faults + COUNT_OF(faults); fault++) {
        int offset = (int)strcspn(fault->source, "^");
        Text source = {0};
        text_add(&source, "%.*s%s", offset, fault->source, fault->source + offset + 1);
        test_case("%s", fault->source);
        const char *log = try_assembly(source.chars);
        EXPECT_EQUAL(get_integer(GL_PROGRAM_ERROR_POSITION_ARB), offset);
        EXPECT_LOG(log, fault->place);
        EXPECT_LOG(log, fault->cause);
    }
}
