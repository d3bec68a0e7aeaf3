/* Each function of OpenGL 1.1, as Khronos' registry lists them: between glBegin and glEnd, and in a display list. */
#include "harness/harness.h"

#include <string.h>

/* list_functions.py says what these mean. */
enum { INSIDE = 1, CLIENT = 2, IMMEDIATE = 4, BRACKET = 8, SILENT = 16 };
enum { SIDE = 8, COLOR_LIST = 2, TESTED_LIST = 9, NUMBERS = 128 };

typedef struct Function {
    const char *name;
    void (*call)(void);
    unsigned flags;
} Function;

static struct {
    GLubyte bytes[NUMBERS];
    GLshort shorts[NUMBERS];
    GLint ints[NUMBERS];
    GLfloat floats[NUMBERS];
    GLdouble doubles[NUMBERS];
} numbers;

#include "gl_1_1.h"

/* All that a program can see. */
typedef struct State {
    GLfloat values[COUNT_OF(enums)][16], others[16][16];
    GLdouble plane[4];
    GLubyte pixels[SIDE * SIDE * 4], texels[2][64], stipple[128];
    GLboolean has_list;
} State;

static void fill_numbers(int first)
{
    for (int i = 0; i < NUMBERS; i++) {
        numbers.ints[i] = numbers.shorts[i] = numbers.bytes[i] = (GLubyte)(first + i);
        numbers.doubles[i] = numbers.floats[i] = (float)(first + i);
    }
}

static void read_values(State *state)
{
    /* Most enums name no state. Learning which spares thousands of errors. */
    static bool names_nothing[COUNT_OF(enums)];
    for (size_t i = 0; i < COUNT_OF(enums); i++) {
        if (names_nothing[i])
            continue;
        glGetFloatv(enums[i], state->values[i]);
        names_nothing[i] = glGetError() == GL_INVALID_ENUM;
    }
}

static void read_state(State *state)
{
    memset(state, 0, sizeof *state);
    read_values(state);
    GLfloat(*next)[16] = state->others;
    glGetLightfv(GL_LIGHT1, GL_SPOT_EXPONENT, *next++);
    glGetMaterialfv(GL_BACK, GL_SHININESS, *next++);
    glGetMapfv(GL_MAP1_INDEX, GL_COEFF, *next++);
    glGetMapfv(GL_MAP2_INDEX, GL_COEFF, *next++);
    glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, *next++);
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, *next++);
    glGetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, *next++);
    glGetTexGenfv(GL_T, GL_TEXTURE_GEN_MODE, *next++);
    glGetTexGenfv(GL_T, GL_OBJECT_PLANE, *next++);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, *next++);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, *next++);
    glGetTexParameterfv(GL_TEXTURE_1D, GL_TEXTURE_PRIORITY, *next);
    glGetClipPlane(GL_CLIP_PLANE1, state->plane);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_RGBA, GL_UNSIGNED_BYTE, state->texels[0]);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, state->texels[1]);
    glGetPolygonStipple(state->stipple);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, state->pixels);
    state->has_list = glIsList(COLOR_LIST);
}

static bool state_is(const State *expected)
{
    static State now;
    read_state(&now);
    return memcmp(&now, expected, sizeof now) == 0;
}

/* A context in which each call has something to change. */
static Surface open_prepared(void)
{
    static const GLfloat vertices[] = {1, 1, 2, 2, 3, 3, 4, 4};
    Surface surface = surface_open((Format){SIDE, SIDE, .accumulation = true});
    fill_numbers(2);
    clear_to(0x10203040);
    glAccum(GL_LOAD, 1);
    glDrawBuffer(GL_FRONT);
    glClear(GL_COLOR_BUFFER_BIT);
    glDrawBuffer(GL_BACK);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glPushMatrix();
    glClearColor(0.5f, 0.5f, 0.5f, 0.5f);
    glOrtho(-0.25, SIDE - 0.25, -0.25, SIDE - 0.25, -SIDE, SIDE);
    glRasterPos2i(0, 0);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "abcd");
    glRasterPos2i(0, 5);
    glBindTexture(GL_TEXTURE_1D, 1);
    glBindTexture(GL_TEXTURE_2D, 2);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, "efghijkl");
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "mnopqrst");
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP2_VERTEX_3);
    glVertexPointer(2, GL_FLOAT, 0, vertices);
    glEnableClientState(GL_VERTEX_ARRAY);
    static GLuint hits[5];
    glSelectBuffer(COUNT_OF(hits), hits);
    glNewList(COLOR_LIST, GL_COMPILE);
    glColor3f(0, 1, 0);
    glEndList();
    EXPECT_ERROR(GL_NO_ERROR);
    return surface;
}

static void call_tested_list(void)
{
    glCallList(TESTED_LIST);
}

static GLenum error_of(void (*call)(void), bool inside)
{
    if (inside)
        glBegin(GL_POINTS);
    call();
    if (inside)
        glEnd();
    return glGetError();
}

/* Gives the state before and after a plain call. */
static void check_plain_call(const Function *function, State *before, State *after)
{
    Surface surface = open_prepared();
    read_state(before);
    if (!(function->flags & (INSIDE | CLIENT))) {
        EXPECT_EQUAL(error_of(function->call, true), GL_INVALID_OPERATION);
        EXPECT(state_is(before));
    }
    EXPECT_EQUAL(error_of(function->call, function->flags & INSIDE), GL_NO_ERROR);
    read_state(after);
    EXPECT_EQUAL(state_is(before), (function->flags & SILENT) != 0);
    surface_close(&surface);
}

static void check_compiled_call(const Function *function, const State *before, const State *after)
{
    Surface surface = open_prepared();
    bool compiled = !(function->flags & IMMEDIATE);
    glNewList(TESTED_LIST, GL_COMPILE);
    function->call();
    glEndList();
    EXPECT_ERROR(GL_NO_ERROR);
    EXPECT(state_is(compiled ? before : after));
    /* The list has its own copy of what the arguments pointed at. */
    fill_numbers(0);
    /* Only here does a silent function show whether it is in the list. */
    bool refused = compiled && !(function->flags & INSIDE);
    EXPECT_EQUAL(error_of(call_tested_list, true), refused ? GL_INVALID_OPERATION : GL_NO_ERROR);
    if (refused) {
        EXPECT(state_is(before));
        EXPECT_EQUAL(error_of(call_tested_list, false), GL_NO_ERROR);
    }
    EXPECT(state_is(after));
    surface_close(&surface);
}

TEST_WITHOUT_CONTEXT(obeys_the_rules_of_begin_end_and_lists)
{
    static State before, after;
    EXPECT_EQUAL(COUNT_OF(functions), 336);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (functions[i].flags & BRACKET)
            continue;
        test_case("%s", functions[i].name);
        check_plain_call(&functions[i], &before, &after);
        check_compiled_call(&functions[i], &before, &after);
    }
}

TEST(begin_and_end_must_alternate)
{
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glBegin(GL_POLYGON + 100);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glBegin(GL_POINTS);
    glBegin(GL_LINES);
    EXPECT_EQUAL(glGetError(), 0);
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

TEST(begin_and_end_may_be_in_different_lists)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glVertex2f(-1, 3);
    glEnd();
    glEndList();
    clear_to(0);
    glCallList(1);
    glVertex2f(3, -1);
    glCallList(2);
    EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0xFFFFFFFF);
}

TEST(lists_do_not_nest_or_start_inside_a_primitive)
{
    glEndList();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glNewList(0, GL_COMPILE);
    EXPECT_ERROR(GL_INVALID_VALUE);
    glBegin(GL_POINTS);
    glNewList(1, GL_COMPILE);
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glNewList(2, GL_COMPILE);
    EXPECT_ERROR(GL_INVALID_OPERATION);
    EXPECT_EQUAL(get_integer(GL_LIST_INDEX), 1);
    glBegin(GL_POINTS);
    glEndList();
    glEnd();
    EXPECT_ERROR(GL_INVALID_OPERATION);
    glEndList();
    EXPECT(glIsList(1) && !glIsList(2));
}

TEST(a_list_that_calls_itself_stops_at_the_nesting_limit)
{
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    GLfloat matrix[16];
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    EXPECT_NEAR(matrix[12], get_integer(GL_MAX_LIST_NESTING), 0);
}
