/* Stored depth and coverage against exact integer arithmetic, on random triangles. */
#include "depth.h"

enum { SUBPIXELS = 256, Z_BITS = 24, PROBE = 48 };

/* x and y are in subpixels and z in 2^-24 of the depth range, so that a float holds each exactly. */
typedef struct Triangle {
    int64_t x[3], y[3], z[3];
    float w[3];
} Triangle;

typedef struct Trial {
    int width, height;
    bool perspective;
    double near_z, far_z;
    double maximum; /* As depth_maximum. */
    int pixels_checked;
} Trial;

static int64_t edge(const Triangle *t, int facing, int64_t x, int64_t y)
{
    int a = (facing + 1) % 3, b = (facing + 2) % 3;
    return (t->x[b] - t->x[a]) * (y - t->y[a]) - (t->y[b] - t->y[a]) * (x - t->x[a]);
}

/* The weighted mean of z in 2^-40, rounded down. It is long division, since the whole sum would take 68 bits. */
static int64_t exact_depth(const Triangle *t, const int64_t weights[3])
{
    int64_t area = weights[0] + weights[1] + weights[2], high = 0, low = 0;
    for (int i = 0; i < 3; i++) {
        high += weights[i] * (t->z[i] >> 12);
        low += weights[i] * (t->z[i] & 0xFFF);
    }
    low += high % area << 12;
    return (((high / area << 12) + low / area) << 16) + (low % area << 16) / area;
}

static int64_t near_to(int64_t center, int64_t reach, int size)
{
    int64_t limit = (int64_t)size * SUBPIXELS;
    return random_between((int)(center > reach ? center - reach : 0),
                          (int)(center + reach < limit ? center + reach : limit));
}

/* Its centroid is close to the given pixel. It may be tiny or span the target, and be a sliver, steep or level. */
static Triangle random_triangle(const Trial *trial, int x, int y)
{
    Triangle t;
    int64_t reach = (int64_t)SUBPIXELS << random_between(1, 14), z_reach = 1 << random_between(4, Z_BITS + 4);
    int64_t z = random_between(1, (1 << Z_BITS) - 1), center[2] = {x * SUBPIXELS + 128, y * SUBPIXELS + 128};
    bool sliver = random_between(0, 3) == 0;
    for (int i = 0; i < 3; i++) {
        bool is_free = i == 0 || (i == 1 && !sliver);
        int64_t *places[2] = {t.x, t.y};
        for (int axis = 0; axis < 2; axis++) {
            int size = axis ? trial->height : trial->width;
            int64_t aim = is_free  ? center[axis]
                          : i == 1 ? places[axis][0]
                                   : center[axis] + (2 * center[axis] - places[axis][0] - places[axis][1]) / 2;
            aim = aim < 0 ? 0 : aim > (int64_t)size * SUBPIXELS ? (int64_t)size * SUBPIXELS : aim;
            places[axis][i] = near_to(aim, is_free ? reach : 4 * SUBPIXELS, size);
        }
        t.z[i] = near_to(z, z_reach, (1 << Z_BITS) / SUBPIXELS);
        t.w[i] = trial->perspective ? (float)random_real(0.1, 100) : 1;
    }
    return t;
}

static void draw_triangle(const Trial *trial, const Triangle *t)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3; i++)
        glVertex4d((2.0 * t->x[i] / SUBPIXELS / trial->width - 1) * t->w[i],
                   (2.0 * t->y[i] / SUBPIXELS / trial->height - 1) * t->w[i],
                   (ldexp((double)t->z[i], 1 - Z_BITS) - 1) * t->w[i], t->w[i]);
    glEnd();
}

/* Two units. Under perspective, z itself is a rounded float, and no unit is finer than 2^-24. */
static double tolerance(const Trial *trial, double exact)
{
    double unit = trial->maximum == 1 ? exact * 0x1p-24 + 0x1p-40 : 1 / trial->maximum;
    return 2 * (trial->perspective && unit < 0x1p-24 ? 0x1p-24 : unit);
}

static bool check_pixel(Trial *trial, const Triangle *t, int x, int y, bool covered, uint32_t word)
{
    int64_t weights[3], least = INT64_MAX, sign = edge(t, 0, t->x[0], t->y[0]) > 0 ? 1 : -1;
    for (int i = 0; i < 3; i++) {
        weights[i] = sign * edge(t, i, x * SUBPIXELS + SUBPIXELS / 2, y * SUBPIXELS + SUBPIXELS / 2);
        least = weights[i] < least ? weights[i] : least;
    }
    /* Which side owns a centre that is exactly on an edge is the library's choice. */
    if (least != 0 && covered != (least > 0)) {
        FAIL("pixel %d, %d is %s", x, y, covered ? "outside but drawn" : "inside but not drawn");
        return false;
    }
    if (!covered)
        return true;
    float as_float;
    memcpy(&as_float, &word, sizeof as_float);
    double exact = trial->near_z + (trial->far_z - trial->near_z) * 0x1p-40 * (double)exact_depth(t, weights);
    double stored = trial->maximum == 1 ? as_float : word / trial->maximum;
    trial->pixels_checked++;
    return EXPECT_NEAR(stored, exact, tolerance(trial, exact));
}

/* Looks at one square of the target, so that a large one costs no more than a small one. */
static void probe(Trial *trial, int left, int bottom)
{
    static uint32_t words[PROBE * PROBE], colors[PROBE * PROBE];
    Triangle t = random_triangle(trial, left + PROBE / 2, bottom + PROBE / 2);
    if (edge(&t, 0, t.x[0], t.y[0]) == 0)
        return;
    glScissor(left, bottom, PROBE, PROBE);
    glDepthRange(trial->near_z, trial->far_z);
    clear_to(0);
    draw_triangle(trial, &t);
    read_stored(left, bottom, PROBE, PROBE, words);
    glReadPixels(left, bottom, PROBE, PROBE, GL_RGBA, GL_UNSIGNED_BYTE, colors);
    for (int i = 0; i < PROBE * PROBE; i++)
        if (!check_pixel(trial, &t, left + i % PROBE, bottom + i / PROBE, colors[i] != 0, words[i]))
            return;
}

static void run_trial(int width, int height, bool perspective)
{
    enum { TRIANGLES = 100 };
    if (width != TEST_SIZE)
        bind_target_like_this(width, height, 0);
    Trial trial = {width, height, perspective, .maximum = depth_maximum()};
    glEnable(GL_SCISSOR_TEST);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    for (int i = 0; i < TRIANGLES; i++) {
        test_case("%d by %d, triangle %d", width, height, i);
        trial.near_z = i % 2 ? random_between(0, 4096) / 4096.0 : 0;
        trial.far_z = i % 2 ? random_between(0, 4096) / 4096.0 : 1;
        /* The far corner is where coordinates are largest. */
        int left = random_between(i % 8 ? 0 : width - PROBE, width - PROBE);
        probe(&trial, left, random_between(i % 8 ? 0 : height - PROBE, height - PROBE));
    }
    EXPECT(trial.pixels_checked > 100 * TRIANGLES);
}

DEPTH_TEST(within_two_units_on_a_small_target)
{
    run_trial(TEST_SIZE, TEST_SIZE, false);
}

DEPTH_TEST(within_two_units_under_perspective)
{
    run_trial(1021, 767, true);
}

DEPTH_TEST(within_two_units_on_a_printed_page)
{
    run_trial(4961, 7016, false);
}

DEPTH_TEST(within_two_units_on_the_longest_target)
{
    run_trial(8192, PROBE, false);
    run_trial(PROBE, 8192, false);
    /* The two DLLs differ in this limit, so what follows stays out of the digest. */
    digest_end();
    int limit = get_integer(GL_MAX_RENDERBUFFER_SIZE);
    run_trial(limit < 16384 ? limit : 16384, 512, false);
}

DEPTH_TEST(a_mesh_covers_each_pixel_once)
{
    enum { CELLS = 8, STEP = TEST_SIZE / CELLS };
    float grid[CELLS + 1][CELLS + 1][3];
    use_pixel_coordinates();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    set_color(0x10000000);
    for (int round = 0; round < 12; round++) {
        /* Half pixels put many centres exactly on edges and corners. */
        int grain = round % 2 ? 2 : SUBPIXELS * 16;
        for (int i = 0; i < (CELLS + 1) * (CELLS + 1); i++) {
            int cell[2] = {i % (CELLS + 1), i / (CELLS + 1)};
            float *vertex = grid[cell[1]][cell[0]];
            for (int axis = 0; axis < 2; axis++)
                vertex[axis] = (float)(cell[axis] * STEP) +
                               (cell[axis] % CELLS ? (float)random_between(-grain, grain) * 1.5f / (float)grain : 0);
            vertex[2] = (float)random_real(-1, 1);
        }
        start(1, GL_ALWAYS);
        for (int row = 0; row < CELLS; row++) {
            glBegin(GL_TRIANGLE_STRIP);
            for (int i = 0; i < 2 * (CELLS + 1); i++)
                glVertex3fv(grid[row + i % 2][i / 2]);
            glEnd();
        }
        EXPECT_AREA(0, 0, TEST_SIZE, TEST_SIZE, 0x100000FF);
        snapshot();
    }
}
