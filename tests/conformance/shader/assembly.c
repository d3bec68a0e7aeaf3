/* The objects, parameters and queries of assembly programs. */
#include "shader.h"

#define FRAGMENT GL_FRAGMENT_PROGRAM_ARB
#define VERTEX GL_VERTEX_PROGRAM_ARB

static int property(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetProgramivARB(target, name, &value);
    return value;
}

static uint32_t drawn_color(void)
{
    start();
    fill();
    return read_pixel(9, 9);
}

TEST(an_enabled_target_with_no_program_stops_every_kind_of_drawing)
{
    start();
    glEnable(FRAGMENT);
    fill();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glRasterPos2i(1, 1);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glDrawPixels(1, 1, GL_RED, GL_UNSIGNED_BYTE, (const GLubyte[]){255});
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_AREA(0, 0, 4, 4, BLACK);
}

TEST(a_string_that_fails_leaves_the_former_one)
{
    static const char good[] = "!!ARBfp1.0 MOV result.color, {0, 1}; END";
    char string[sizeof good] = "";
    EXPECT_EQUAL(get_integer(GL_PROGRAM_ERROR_POSITION_ARB), -1);
    USE_ASSEMBLY(good);
    EXPECT(try_assembly("!!ARBfp1.0 MOV result.color, {1, 0};"));
    EXPECT_EQUAL(drawn_color(), GREEN);
    REQUIRE(property(FRAGMENT, GL_PROGRAM_LENGTH_ARB) == sizeof good - 1);
    glGetProgramStringARB(FRAGMENT, GL_PROGRAM_STRING_ARB, string);
    EXPECT(strcmp(string, good) == 0);
}

TEST(an_object_keeps_its_target_and_deleting_it_binds_the_default)
{
    GLuint name;
    USE_ASSEMBLY("!!ARBfp1.0 MOV result.color, {0, 1}; END");
    glGenProgramsARB(1, &name);
    EXPECT(!glIsProgramARB(name));
    glBindProgramARB(FRAGMENT, name);
    EXPECT(glIsProgramARB(name));
    USE_ASSEMBLY("!!ARBfp1.0 MOV result.color, {1}; END");
    EXPECT_EQUAL(drawn_color(), RED);
    glBindProgramARB(VERTEX, name);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_BINDING_ARB), name);
    glDeleteProgramsARB(1, &name);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_BINDING_ARB), 0);
    EXPECT_EQUAL(drawn_color(), GREEN);
}

TEST(local_parameters_belong_to_the_object_and_the_environment_to_the_target)
{
    for (GLuint name = 1; name <= 2; name++) {
        glBindProgramARB(FRAGMENT, name);
        USE_ASSEMBLY("!!ARBfp1.0 ADD result.color, program.env[3], program.local[2]; END");
        EXPECT_EQUAL(drawn_color(), name == 1 ? 0 : BLUE);
        glProgramLocalParameter4dARB(FRAGMENT, 2, name == 1, name == 2, 0, 0);
        glProgramEnvParameters4fvEXT(FRAGMENT, 2, 2, (const float[]){9, 9, 9, 9, 0, 0, 1, 1});
        glProgramEnvParameter4fARB(VERTEX, 3, 1, 1, 1, 1);
    }
    EXPECT_EQUAL(drawn_color(), 0x00FFFFFF);
    glBindProgramARB(FRAGMENT, 1);
    EXPECT_EQUAL(drawn_color(), 0xFF00FFFF);
    GLuint last = (GLuint)property(FRAGMENT, GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB) - 1;
    glProgramLocalParameters4fvEXT(FRAGMENT, last, 2, (const float[8]){1});
    EXPECT_ERROR(GL_INVALID_VALUE);
    glProgramEnvParameters4fvEXT(FRAGMENT, UINT32_MAX, 2, (const float[8]){1});
    EXPECT_ERROR(GL_INVALID_VALUE);
}

TEST(a_list_holds_its_own_copy_of_a_string_and_of_parameters)
{
    char source[] = "!!ARBfp1.0 MOV result.color, program.local[1]; END";
    float values[8] = {[5] = 1, [7] = 1};
    glNewList(1, GL_COMPILE);
    glBindProgramARB(FRAGMENT, 5);
    glProgramStringARB(FRAGMENT, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof source, source);
    glProgramLocalParameters4fvEXT(FRAGMENT, 0, 2, values);
    glEnable(FRAGMENT);
    glEndList();
    memset(source, 0, sizeof source);
    memset(values, 0, sizeof values);
    EXPECT(!glIsProgramARB(5));
    glCallList(1);
    EXPECT_EQUAL(drawn_color(), GREEN);
}

TEST(program_matrices_have_stacks_of_their_own)
{
    USE_ASSEMBLY("!!ARBfp1.0 MOV result.color, state.matrix.program[7].transpose.row[3]; END");
    glMatrixMode(GL_MATRIX7_ARB);
    glPushMatrix();
    glTranslatef(0, 1, 0);
    EXPECT_EQUAL(get_integer(GL_CURRENT_MATRIX_STACK_DEPTH_ARB), 2);
    EXPECT_EQUAL(drawn_color(), GREEN);
    glMatrixMode(GL_MATRIX7_ARB);
    glPopMatrix();
    fill();
    EXPECT_PIXEL(9, 9, BLACK);
    glMatrixMode(GL_MATRIX0_ARB + (GLenum)get_integer(GL_MAX_PROGRAM_MATRICES_ARB));
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(a_program_reports_what_it_uses)
{
    USE_ASSEMBLY("!!ARBfp1.0 TEMP a, b, c; PARAM k = 2;"
                 "TEX a, fragment.texcoord[0], texture[0], 2D; TEX b, fragment.texcoord[1], texture[1], 2D;"
                 "MAD a, a, k, {2, 2, 2, 2}; TEX c, a, texture[2], 2D; KIL fragment.texcoord;"
                 "MAD result.color, b, c, program.env[0]; END");
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_INSTRUCTIONS_ARB), 6);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_ALU_INSTRUCTIONS_ARB), 2);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_TEX_INSTRUCTIONS_ARB), 4);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_TEX_INDIRECTIONS_ARB), 2);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_TEMPORARIES_ARB), 3);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_PARAMETERS_ARB), 2);
    EXPECT_EQUAL(property(FRAGMENT, GL_PROGRAM_ATTRIBS_ARB), 2);
    property(VERTEX, GL_PROGRAM_TEX_INSTRUCTIONS_ARB);
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(only_a_shadow_target_compares)
{
    use_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT, (const float[]){0.4f});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    USE_ASSEMBLY("!!ARBfp1.0 TEX result.color, 0.3, texture, 2D; END");
    EXPECT_EQUAL(drawn_color(), 0x666666FF);
    USE_ASSEMBLY("!!ARBfp1.0 OPTION ARB_fragment_program_shadow; TEX result.color, 0.3, texture, SHADOW2D; END");
    EXPECT_EQUAL(drawn_color(), WHITE);
}

/* ---- Random programs on small whole numbers, whose every result is exact, against the same steps in C ---- */

enum { REGISTERS = 4 };
typedef float Registers[REGISTERS][4];

static void random_operand(Text *source, Registers registers, float value[4])
{
    int index = random_between(0, REGISTERS - 1), sign = random_between(0, 1) ? -1 : 1;
    text_add(source, ", %sr%d.", sign < 0 ? "-" : "", index);
    for (int i = 0; i < 4; i++) {
        int from = random_between(0, 3);
        text_add(source, "%c", "xyzw"[from]);
        value[i] = (float)sign * registers[index][from];
    }
}

static void random_instruction(Text *source, Registers registers)
{
    static const char *const names[] = {"ABS", "ADD", "SUB", "MUL", "MIN", "MAX", "SGE", "SLT",
                                        "DP3", "DP4", "DPH", "DST", "XPD", "MAD", "CMP", "LRP"};
    int opcode = random_between(0, COUNT_OF(names) - 1), target = random_between(0, REGISTERS - 1);
    int mask = random_between(1, strcmp(names[opcode], "XPD") == 0 ? 7 : 15);
    Text line = {0};
    float a[4], b[4] = {0}, c[4] = {0}, result[4], *operands[] = {a, b, c};
    text_add(&line, "%s r%d.%s%s%s%s", names[opcode], target, mask & 1 ? "x" : "", mask & 2 ? "y" : "",
             mask & 4 ? "z" : "", mask & 8 ? "w" : "");
    for (int i = 0; i < (opcode == 0 ? 1 : opcode < 13 ? 2 : 3); i++)
        random_operand(&line, registers, operands[i]);
    float dot = a[0] * b[0] + a[1] * b[1] + a[2] * b[2], distances[4] = {1, a[1] * b[1], a[2], b[3]};
    for (int i = 0; i < 4; i++) {
        int j = (i + 1) % 3, k = (i + 2) % 3;
        const float each[] = {fabsf(a[i]),
                              a[i] + b[i],
                              a[i] - b[i],
                              a[i] * b[i],
                              fminf(a[i], b[i]),
                              fmaxf(a[i], b[i]),
                              a[i] >= b[i],
                              a[i] < b[i],
                              dot,
                              dot + a[3] * b[3],
                              dot + b[3],
                              distances[i],
                              a[j] * b[k] - a[k] * b[j],
                              a[i] * b[i] + c[i],
                              a[i] < 0 ? b[i] : c[i],
                              a[i] * b[i] + (1 - a[i]) * c[i]};
        result[i] = mask >> i & 1 ? each[opcode] : registers[target][i];
        if (fabsf(result[i]) > 127)
            return;
    }
    memcpy(registers[target], result, sizeof result);
    text_add(source, "%s;\n", line.chars);
}

TEST(random_programs_compute_what_c_does)
{
    for (int round = 0; round < 40; round++) {
        Registers registers;
        Text source = {0};
        text_add(&source, "!!ARBfp1.0 TEMP r0, r1, r2, r3;");
        text_repeat(&source, "ADD r$, fragment.texcoord[$], program.env[$]; FLR r$, r$;", REGISTERS);
        for (GLuint i = 0; i < REGISTERS; i++) {
            for (int j = 0; j < 4; j++)
                registers[i][j] = (float)random_between(-5, 5);
            glMultiTexCoord4fv(GL_TEXTURE0 + i, registers[i]);
            glProgramEnvParameter4fARB(FRAGMENT, i, 0.5f, 0.5f, 0.5f, 0.5f);
        }
        for (int i = 0; i < 24; i++)
            random_instruction(&source, registers);
        text_add(&source, "ADD r0, r0, 128; MUL result.color, r0, %.9f; END", 1 / 255.0);
        uint32_t expected = 0;
        for (int i = 0; i < 4; i++)
            expected = expected << 8 | (uint32_t)(registers[0][i] + 128);
        test_case("%s", source.chars);
        USE_ASSEMBLY(source.chars);
        EXPECT_EQUAL(drawn_color(), expected);
    }
}
