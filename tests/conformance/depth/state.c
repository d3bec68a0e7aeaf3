/* The depth stage's state: errors, queries, lists, the attribute stack and contexts. */
#include "depth.h"

typedef struct Piece {
    GLenum name;
    GLbitfield group;
    double initial, changed; /* Of its first value. */
} Piece;

static const Piece pieces[] = {
    {GL_DEPTH_RANGE, GL_VIEWPORT_BIT, 0, 0.25},
    {GL_DEPTH_TEST, GL_DEPTH_BUFFER_BIT | GL_ENABLE_BIT, 0, 1},
    {GL_DEPTH_FUNC, GL_DEPTH_BUFFER_BIT, GL_LESS, GL_GEQUAL},
    {GL_DEPTH_WRITEMASK, GL_DEPTH_BUFFER_BIT, 1, 0},
    {GL_DEPTH_CLEAR_VALUE, GL_DEPTH_BUFFER_BIT, 1, 0.5},
    {GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_BIT, 0, -1.75},
    {GL_POLYGON_OFFSET_UNITS, GL_POLYGON_BIT, 0, 2.25},
    {GL_POLYGON_OFFSET_FILL, GL_POLYGON_BIT | GL_ENABLE_BIT, 0, 1},
    {GL_POLYGON_OFFSET_LINE, GL_POLYGON_BIT | GL_ENABLE_BIT, 0, 1},
    {GL_POLYGON_OFFSET_POINT, GL_POLYGON_BIT | GL_ENABLE_BIT, 0, 1},
    {GL_POLYGON_OFFSET_CLAMP, GL_POLYGON_BIT, 0, 0.125},
    {GL_DEPTH_CLAMP, GL_TRANSFORM_BIT | GL_ENABLE_BIT, 0, 1},
    {GL_CLIP_DEPTH_MODE, GL_TRANSFORM_BIT, GL_NEGATIVE_ONE_TO_ONE, GL_ZERO_TO_ONE},
    {GL_CLIP_ORIGIN, GL_TRANSFORM_BIT, GL_LOWER_LEFT, GL_UPPER_LEFT},
    {GL_DEPTH_BOUNDS_EXT, GL_DEPTH_BUFFER_BIT, 0, 0.375},
    {GL_DEPTH_BOUNDS_TEST_EXT, GL_DEPTH_BUFFER_BIT | GL_ENABLE_BIT, 0, 1},
};

/* With `inside`, each call is made between glBegin and glEnd, and must be refused. */
#define CHANGE(call)                            \
    do {                                        \
        if (inside)                             \
            glBegin(GL_POINTS);                 \
        call;                                   \
        if (inside) {                           \
            glEnd();                            \
            EXPECT_ERROR(GL_INVALID_OPERATION); \
        }                                       \
    } while (0)

static void change_everything(bool inside)
{
    /* Looked up first: some libraries ask for a string while they do it. */
    PFNGLDEPTHRANGEFPROC depth_range_f = glDepthRangef;
    PFNGLCLEARDEPTHFPROC clear_depth_f = glClearDepthf;
    PFNGLPOLYGONOFFSETCLAMPEXTPROC offset_clamp = glPolygonOffsetClampEXT;
    PFNGLCLIPCONTROLPROC clip_control = glClipControl;
    CHANGE(glDepthRange(0.5, 0.5));
    CHANGE(depth_range_f(0.25f, 0.75f));
    CHANGE(glDepthFunc(GL_GEQUAL));
    CHANGE(glDepthMask(GL_FALSE));
    CHANGE(glClearDepth(0.75));
    CHANGE(clear_depth_f(0.5f));
    CHANGE(glPolygonOffset(3, 4));
    CHANGE(offset_clamp(-1.75f, 2.25f, 0.125f));
    CHANGE(clip_control(GL_UPPER_LEFT, GL_ZERO_TO_ONE));
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        if (pieces[i].group & GL_ENABLE_BIT)
            CHANGE(glEnable(pieces[i].name));
    PFNGLDEPTHBOUNDSEXTPROC depth_bounds = glDepthBoundsEXT;
    CHANGE(depth_bounds(0.375, 0.5));
}

/* The pieces of these groups have their first values, and the rest the changed ones. */
static void expect_initial(Place place, GLbitfield groups)
{
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        test_case("state %#x, groups %#x", pieces[i].name, groups);
        expect_near(place, "it", get_double(pieces[i].name),
                    pieces[i].group & groups ? pieces[i].initial : pieces[i].changed, 0);
    }
}

TEST(it_starts_as_specified_and_reads_back)
{
    expect_initial(HERE, GL_ALL_ATTRIB_BITS);
    change_everything(false);
    expect_initial(HERE, 0);
}

TEST(between_begin_and_end_each_call_is_refused)
{
    change_everything(true);
    expect_initial(HERE, GL_ALL_ATTRIB_BITS);
}

TEST(it_goes_into_lists)
{
    glNewList(1, GL_COMPILE);
    change_everything(false);
    glEndList();
    expect_initial(HERE, GL_ALL_ATTRIB_BITS);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glCallList(1);
    expect_initial(HERE, 0);
    glPopAttrib();
    glNewList(2, GL_COMPILE_AND_EXECUTE);
    change_everything(false);
    glEndList();
    expect_initial(HERE, 0);
}

TEST(each_attribute_group_restores_its_own)
{
    for (int bit = 0; bit < 20; bit++) {
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glPushAttrib(1u << bit);
        change_everything(false);
        glPopAttrib();
        expect_initial(HERE, 1u << bit);
        glPopAttrib();
    }
}

TEST(it_belongs_to_one_context)
{
    change_everything(false);
    Surface other = surface_open((Format){0});
    expect_initial(HERE, GL_ALL_ATTRIB_BITS);
    surface_close(&other);
    surface_make_current(test_surface());
    expect_initial(HERE, 0);
}

DEPTH_TEST(popped_and_listed_state_reaches_the_pixels)
{
    start(1, GL_ALWAYS);
    glNewList(1, GL_COMPILE);
    glDepthRange(0, 0.5);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(16, 0);
    draw_ramp(0, 1);
    glEndList();
    glPushAttrib(GL_VIEWPORT_BIT | GL_POLYGON_BIT);
    glCallList(1);
    glPopAttrib();
    EXPECT_DEPTH(9, 9, ramp_at(0, 0.5, 9) + 0.125);
    draw_ramp(0, 1);
    EXPECT_DEPTH(9, 9, ramp_at(0, 1, 9));
}

TEST(floats_and_booleans_read_back)
{
    glDepthRange(0, 0.1);
    glPolygonOffset(0, -0.25f);
    GLfloat floats[3] = {9, 9, 9};
    GLboolean flags[3] = {9, 9, 9};
    glGetFloatv(GL_DEPTH_RANGE, floats);
    glGetBooleanv(GL_DEPTH_RANGE, flags);
    EXPECT(floats[0] == 0 && floats[1] == 0.1f && floats[2] == 9);
    EXPECT(flags[0] == GL_FALSE && flags[1] == GL_TRUE && flags[2] == 9);
    glGetBooleanv(GL_POLYGON_OFFSET_FACTOR, &flags[0]);
    glGetBooleanv(GL_POLYGON_OFFSET_UNITS, &flags[1]);
    EXPECT(flags[0] == GL_FALSE && flags[1] == GL_TRUE);
    glGetFloatv(GL_DEPTH_FUNC, floats);
    EXPECT_NEAR(floats[0], GL_LESS, 0);
}

TEST(depths_read_back_as_integers_over_the_whole_range_and_offsets_rounded)
{
    GLint range[2];
    glDepthRange(0.5, 1);
    glClearDepth(0.25);
    glPolygonOffset(-1.75f, 2.25f);
    glGetIntegerv(GL_DEPTH_RANGE, range);
    EXPECT_NEAR(range[0], INT32_MAX / 2.0, 1);
    EXPECT_EQUAL(range[1], INT32_MAX);
    EXPECT_NEAR(get_integer(GL_DEPTH_CLEAR_VALUE), INT32_MAX / 4.0, 1);
    EXPECT_EQUAL(get_integer(GL_POLYGON_OFFSET_FACTOR), -2);
    EXPECT_EQUAL(get_integer(GL_POLYGON_OFFSET_UNITS), 2);
    EXPECT_EQUAL(get_integer(GL_DEPTH_WRITEMASK), 1);
}

TEST(bad_arguments_change_nothing)
{
    glDepthFunc(GL_NEVER - 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glDepthFunc(GL_ALWAYS + 1);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glClipControl(GL_UPPER_LEFT, GL_LOWER_LEFT);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glClipControl(GL_ZERO_TO_ONE, GL_ZERO_TO_ONE);
    EXPECT_ERROR(GL_INVALID_ENUM);
    glDepthBoundsEXT(0.75, 0.25);
    EXPECT_ERROR(GL_INVALID_VALUE);
    expect_initial(HERE, GL_ALL_ATTRIB_BITS);
}
