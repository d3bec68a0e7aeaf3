/* The limits of docs/shaders.md. A shader near one works, on a small stack; one past it fails, and its log names the
 * limit. */
#include "shader.h"

#define GO "gl_FragColor = vec4(0, 1, 0, 1);"
#define GO_IF(condition) "gl_FragColor = vec4(0, " condition ", 0, 1);"

/* A fragment shader is the five parts in order, with the second and the fourth repeated. It draws green. */
typedef struct Shape {
    int works, fails; /* Repetitions. */
    const char *limit, *parts[5];
} Shape;

/* NOLINTBEGIN(bugprone-suspicious-missing-comma) */
static const Shape deep_shapes[] = {
    {120, 130, "nesting limit of 128", {"void main() { gl_FragColor = ", "(", "gl_Color", ")", "; }"}},
    {120, 130, "nesting limit of 128", {"void main() { gl_FragColor = ", "abs(", "gl_Color", ")", "; }"}},
    {120, 130, "nesting limit of 128", {"void main() {", "{", GO, "}", "}"}},
    {120, 130, "nesting limit of 128", {"void main() {", "if (gl_Color.g > 0.$)", GO, "", "}"}},
    {120, 130, "nesting limit of 128", {"void main() {", "if (gl_Color.r > ~.0) discard; else ", GO, "", "}"}},
    {100, 130, "nesting limit of 128", {"void main() {", "for (float i = 0.0; i < gl_Color.g; i++)", GO, "", "}"}},
    {120,
     130,
     "nesting limit of 128",
     {"uniform int a[2]; void main() { int i = ", "a[", "0", "]", ";" GO_IF("i == 0") "}"}},
    {120, 130, "nesting limit of 128", {"", "struct s$ {", "float f;", "} m;", "void main() {" GO "}"}},
    {128, 129, "nesting limit of 128", {"", "#if 1\n", "void main() {" GO "}\n", "#endif\n", ""}},
    {120, 130, "nesting limit of 128", {"#if ", "(", "1", ")", "\nvoid main() {" GO "}\n#endif"}},
    {128, 129, "nesting limit of 128", {"#define F(x) x\nvoid main() {", "F(", GO, ")", "}"}},
    {500, 520, "depth limit of 512", {"void main() { gl_FragColor = gl_Color", " * gl_Color", "", "", "; }"}},
    {500, 520, "depth limit of 512", {"void main() { gl_FragColor = gl_Color", ".rgba", "", "", "; }"}},
    {120, 130, "depth limit of 512", {"void f0() {" GO "}", "void f~() { f$(); }", "void main() { f120(); }", "", ""}},
};

static const Shape wide_shapes[] = {
    {32000,
     33000,
     "limit of 2097152 bytes",
     {"", "// 345678901234567890123456789012345678901234567890123456789012\n", "void main() {" GO "}", "", ""}},
    {12, 20, "limit of 524288 tokens", {"#define T(x) x x\nvoid main() {", "T(", ";", ")", GO "}"}},
    {100, 4000, "limit of 524288 tokens", {"#define N 1.", "0000000000", "\nvoid main() {", "N;", GO "}"}},
    {0, 1, "a token on each side", {"#define P a ##", " ##", " b\nvoid main() { float ab; P;" GO "}", "", ""}},
    {4, 5, "limit of 65536 components", {"float a[1", "0", "]; void main() {" GO "}", "", ""}},
    {1, 5, "limit of 262144 components", {"", "uniform float a$[60000];", "void main() {", "a$[0];", GO "}"}},
    {4,
     5,
     "limit of 16384 components",
     {"", "uniform vec4 a$[1024];", "void main() { int i = int(gl_Color.r); gl_FragColor = gl_Color", " + a$[i]",
      "; }"}},
    {16,
     17,
     "limit of 16 samplers",
     {"", "uniform sampler2D s$;", "void main() { gl_FragColor = gl_Color", " + texture2D(s$, vec2(0))", "; }"}},
    {255, 256, "limit of 256 parameters", {"void f(int a", ", int a$", ") {" GO "} void main() { f(0", ", 0", "); }"}},
    {1024,
     1025,
     "limit of 1024 overloads",
     {"", "struct s$ { int i; }; void f(s$ s) { }", "void main() {" GO "}", "", ""}},
    {8,
     64,
     "limit of 200000 instructions",
     {"void f0() {" GO "}", "void f~() { f$(); f$(); }", "void main() {", "f~();", "}"}},
    {8,
     17,
     "limit of 200000 instructions",
     {"float f0(float x) { return x * x; }", "float f~(float x) { return f$(f$(x)); }",
      "void main() { float g = gl_Color.g;", "g = f~(g);", GO_IF("g") "}"}},
    {100,
     3000,
     "limit of 200000 instructions",
     {"uniform bool b; void f() { if (false) { discard;", "b;", "} } void main() {", "if (b) f();", GO "}"}},
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static const char *build_shape(const Shape *shape, int count)
{
    Text source = {0};
    for (int i = 0; i < 5; i++)
        text_repeat(&source, shape->parts[i], i % 2 ? count : 1);
    test_case("%d times %s", count, shape->parts[1]);
    return try_shaders(NULL, source.chars);
}

static void expect_green_pixel(void)
{
    start();
    set_color(GREEN);
    glRecti(0, 0, 1, 1);
    EXPECT_PIXEL(0, 0, GREEN);
}

static void check_shapes(const Shape *shapes, size_t count)
{
    for (const Shape *shape = shapes; shape < shapes + count; shape++) {
        EXPECT_LOG(build_shape(shape, shape->fails), shape->limit);
        const char *log = build_shape(shape, shape->works);
        if (log)
            FAIL("%s", log);
        else
            expect_green_pixel();
    }
}

TEST(each_limit_on_size_is_named_when_it_is_passed)
{
    check_shapes(wide_shapes, COUNT_OF(wide_shapes));
}

/* Wine gives no thread less than 1 MB, so the test paints the stack and sees how much of the paint is left. */
enum { PAINTED_BYTES = 512 << 10, PAINT = 0xA5 };

static __attribute__((noinline, no_sanitize_address)) size_t paint_stack(void)
{
    uint8_t bytes[PAINTED_BYTES];
    volatile uint8_t *seen = bytes;
    __asm__ volatile("" : "=m"(bytes));
    size_t clean = 0;
    while (clean < PAINTED_BYTES && seen[clean] == PAINT)
        clean++;
    for (size_t i = PAINTED_BYTES; i-- > 0;)
        seen[i] = PAINT;
    return PAINTED_BYTES - clean;
}

TEST(the_deepest_shaders_leave_a_quarter_of_a_256_kb_stack_to_the_caller)
{
    paint_stack();
    check_shapes(deep_shapes, COUNT_OF(deep_shapes));
    size_t used = paint_stack();
    test_case("%d KB used", (int)(used >> 10));
    EXPECT(used > 16 << 10);
#ifndef __SANITIZE_ADDRESS__ /* Its frames are several times as large. */
    EXPECT(used <= 192 << 10);
#endif
}

TEST(varyings_and_attributes_fill_their_limits)
{
    EXPECT_EQUAL(get_integer(GL_MAX_VARYING_FLOATS), 64);
    EXPECT_EQUAL(get_integer(GL_MAX_VERTEX_ATTRIBS), 16);
    for (int more = 0; more <= 1; more++) {
        Text vertex = {0}, fragment = {0}, attributes = {0};
        text_repeat(&vertex, "varying float v$;", 64 + more);
        text_add(&fragment, "%s void main() { bool right = true;", vertex.chars);
        text_repeat(&fragment, "right = right && abs(v$ - $.0) < 0.01;", 64 + more);
        text_add(&fragment, GO_IF("right") "}");
        text_add(&vertex, "void main() { gl_Position = ftransform();");
        text_repeat(&vertex, "v$ = $.0;", 64 + more);
        text_add(&vertex, "}");
        text_repeat(&attributes, "attribute vec4 a$;", 16 + more);
        text_add(&attributes, "void main() { gl_Position = a0");
        text_repeat(&attributes, " + a$", 16 + more);
        text_add(&attributes, "; }");
        if (more) {
            EXPECT_LOG(try_shaders(attributes.chars, NULL), "limit of 16 attributes");
            EXPECT_LOG(try_shaders(vertex.chars, fragment.chars), "limit of 64 components");
        } else {
            USE_SHADERS(attributes.chars, NULL);
            USE_SHADERS(vertex.chars, fragment.chars);
            expect_green_pixel();
        }
    }
}

TEST(an_endless_loop_ends_after_262144_rounds)
{
    USE_SHADERS("varying float rounds;"
                "void main() { rounds = 0.0; for (;;) rounds++; gl_Position = ftransform(); }",
                "varying float rounds;"
                "void main() { int n = 0; while (gl_FragCoord.x > 0.0) n++;" GO_IF(
                    "n == 262144 && abs(rounds - 262144.0) < 0.5") "}");
    expect_green_pixel();
}

TEST(nested_loops_share_that_bound)
{
    USE_SHADERS(NULL, "void main() { int n = 0; for (;;) do { for (;;) n++; } while (true); for (;;) n = 0;" GO_IF(
                          "n == 262144 - 2") "}");
    expect_green_pixel();
}

/* Those that work use the longest instructions that there are. */
TEST(assembly_programs_fill_their_limits)
{
    static const struct {
        GLenum limit;
        int others; /* That the head and the tail use. */
        const char *name, *head, *part, *tail;
    } cases[] = {
        {GL_MAX_PROGRAM_INSTRUCTIONS_ARB, 2, " instructions",
         "!!ARBvp1.0 OPTION ARB_position_invariant; TEMP a; MOV a, vertex.color;", "LIT a, a.zzxy;",
         "MAD result.color, a, 1e-9, vertex.color;"},
        {GL_MAX_PROGRAM_INSTRUCTIONS_ARB, 2, " instructions", "!!ARBfp1.0 TEMP a; MOV a, fragment.color;",
         "LIT a, a.zzxy;", "MAD result.color, a, 1e-9, fragment.color;"},
        {GL_MAX_PROGRAM_TEX_INSTRUCTIONS_ARB, 0, " texture instructions", "!!ARBfp1.0 TEMP a;",
         "TXP a, a, texture, 2D;", "MAX result.color, a, fragment.color;"},
        {GL_MAX_PROGRAM_TEMPORARIES_ARB, 0, " temporaries", "!!ARBfp1.0 ", "TEMP t$;",
         "MOV result.color, fragment.color;"},
        {GL_MAX_PROGRAM_PARAMETERS_ARB, 0, " parameters", "!!ARBfp1.0 ", "PARAM p$ = $;",
         "MOV result.color, fragment.color;"},
        {GL_MAX_PROGRAM_ADDRESS_REGISTERS_ARB, 0, " address registers", "!!ARBvp1.0 OPTION ARB_position_invariant;",
         "ADDRESS a$;", "MOV result.color, vertex.color;"},
    };
    const uint32_t texels[4] = {GREEN, GREEN, GREEN, GREEN};
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        GLenum target = cases[i].head[5] == 'v' ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
        GLint limit = 0;
        Text source = {0}, wanted = {0};
        glGetProgramivARB(target, cases[i].limit, &limit);
        text_add(&wanted, "limit of %d%s", limit, cases[i].name);
        test_case("%s", wanted.chars);
        for (int more = 1; more >= 0; more--) {
            source = (Text){0};
            text_add(&source, "%s", cases[i].head);
            text_repeat(&source, cases[i].part, limit - cases[i].others + more);
            text_add(&source, "%s END", cases[i].tail);
            if (more)
                EXPECT_LOG(try_assembly(source.chars), wanted.chars);
        }
        USE_ASSEMBLY(source.chars);
        expect_green_pixel();
        glDisable(target);
    }
}

TEST(the_limit_on_constant_expressions_is_named)
{
    Text constants = {0};
    text_add(&constants, "#version 120\nconst mat4 a[] = mat4[](mat4(1)");
    text_repeat(&constants, ", mat4(1)", 999);
    text_add(&constants, ");");
    text_repeat(&constants, "const bool same$ = a == a;", 200);
    EXPECT_LOG(try_shaders(NULL, constants.chars), "limit of 4194304 components");
}

/* GLSL 1.20, 4.3.5: a uniform has one type in all the shaders of a program. Comparing these leaf by leaf takes hours.
 */
TEST(uniforms_of_the_largest_structure_are_matched_between_stages)
{
    for (int differs = 0; differs <= 1; differs++) {
        Text sources[2] = {0};
        for (int stage = 0; stage < 2; stage++) {
            text_add(&sources[stage], "struct s0 { %s ", stage && differs ? "int" : "float");
            text_repeat(&sources[stage], "f", 50000);
            text_add(&sources[stage], "; };");
            text_repeat(&sources[stage], "struct s~ { s$ a, b; };", 16);
            text_repeat(&sources[stage], "uniform s16 u$;", 2000);
            text_add(&sources[stage], "void main() { %s }", stage ? GO : "gl_Position = ftransform();");
        }
        if (differs) {
            EXPECT_LOG(try_shaders(sources[0].chars, sources[1].chars), "a different 's16'");
        } else {
            USE_SHADERS(sources[0].chars, sources[1].chars);
            expect_green_pixel();
        }
    }
}

TEST(the_limit_on_branches_within_branches_is_named)
{
    for (int calls = 18; calls <= 19; calls++) {
        /* What follows a return is a branch that skips it, so each call is twelve deeper. */
        Text source = {0};
        text_add(&source, "#define R { if (b) return;\n uniform bool b; void f0() {" GO "}");
        text_repeat(&source, "void f~() R R R R R R R R R R R R f$(); }}}}}}}}}}}}", calls);
        text_add(&source, "void main() { f%d(); }", calls);
        if (12 * calls > 224) {
            EXPECT_LOG(try_shaders(NULL, source.chars), "nesting limit of 224 branches");
        } else {
            USE_SHADERS(NULL, source.chars);
            expect_green_pixel();
        }
    }
}
