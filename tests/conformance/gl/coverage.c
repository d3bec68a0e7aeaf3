/* Which pixels a primitive covers, against exact arithmetic, at each size that has a path of its own. */
#include "drawing.h"

enum { SIDE = 128, SUBPIXELS = 256 };

typedef struct Point {
    int x, y;
} Point;

static void start_counting(void)
{
    start();
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor3ub(1, 0, 0);
}

static const uint8_t *read_counts(void)
{
    uint8_t *counts = test_alloc(SIDE * SIDE);
    glReadPixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, counts);
    return counts;
}

static void send(Point point)
{
    glVertex2f((float)point.x / SUBPIXELS, (float)point.y / SUBPIXELS);
}

static int side_of(Point from, Point to, int x, int y)
{
    int64_t value = (int64_t)(to.x - from.x) * (y - from.y) - (int64_t)(to.y - from.y) * (x - from.x);
    return (value > 0) - (value < 0);
}

/* A centre on the rim may go either way. */
static void count_centres(const Point corners[3], uint8_t *least, uint8_t *most)
{
    int turn = side_of(corners[0], corners[1], corners[2].x, corners[2].y);
    for (int pixel = 0; turn && pixel < SIDE * SIDE; pixel++) {
        int x = pixel % SIDE * SUBPIXELS + SUBPIXELS / 2, y = pixel / SIDE * SUBPIXELS + SUBPIXELS / 2, worst = 1;
        for (int i = 0; i < 3 && worst >= 0; i++) {
            int side = turn * side_of(corners[i], corners[(i + 1) % 3], x, y);
            worst = side < worst ? side : worst;
        }
        least[pixel] += worst > 0;
        most[pixel] += worst >= 0;
    }
}

TEST_WITH(triangles_of_every_size_cover_the_centres_inside_them, .width = SIDE, .height = SIDE)
{
    uint8_t *least = test_alloc(SIDE * SIDE), *most = test_alloc(SIDE * SIDE);
    start_counting();
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 600; i++) {
        int reach = SUBPIXELS / 2 << random_between(0, i % 8 ? 4 : 8);
        Point middle = {random_between(0, SIDE * SUBPIXELS), random_between(0, SIDE * SUBPIXELS)}, corners[3];
        for (int k = 0; k < 3; k++) {
            corners[k].x = middle.x + random_between(-reach, reach);
            corners[k].y = middle.y + random_between(-reach, reach);
            send(corners[k]);
        }
        count_centres(corners, least, most);
    }
    glEnd();
    const uint8_t *counts = read_counts();
    for (int pixel = 0; pixel < SIDE * SIDE; pixel++) {
        test_case("pixel %d, %d", pixel % SIDE, pixel / SIDE);
        REQUIRE(counts[pixel] >= least[pixel] && counts[pixel] <= most[pixel]);
    }
}

/* Corners keep to a grid of eighths of a step, so that many edges pass through centres. */
static void draw_mesh(int step)
{
    int count = SIDE * SUBPIXELS / step + 4;
    Point *points = test_alloc((size_t)count * count * sizeof *points);
    for (int i = 0; i < count * count; i++) {
        points[i].x = (i % count - 1) * step + random_between(-1, 1) * step / 8;
        points[i].y = (i / count - 1) * step + random_between(-1, 1) * step / 8;
    }
    for (int row = 0; row + 1 < count; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * count; i++)
            send(points[(row + i % 2) * count + i / 2]);
        glEnd();
    }
}

TEST_WITH(a_mesh_of_any_fineness_covers_each_pixel_once, .width = SIDE, .height = SIDE)
{
    static const int steps[] = {128, 256, 384, 1024, 2560, 8192};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        test_case("cells of %d subpixels", steps[i]);
        start_counting();
        draw_mesh(steps[i]);
        EXPECT_AREA(0, 0, SIDE, SIDE, 0x010000FFu);
    }
}

TEST_WITH(a_bitmap_covers_its_set_bits_wherever_it_lies, .width = SIDE, .height = SIDE)
{
    uint8_t *expected = test_alloc(SIDE * SIDE), rows[40][4];
    start_counting();
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 32);
    for (int i = 0; i < 100; i++) {
        int width = random_between(1, 32), height = random_between(1, 40);
        int left = random_between(-20, SIDE), bottom = random_between(-20, SIDE);
        for (int byte = 0; byte < 4 * height; byte++)
            rows[byte / 4][byte % 4] = (uint8_t)random_bits();
        glWindowPos2i(left, bottom);
        glBitmap(width, height, 0, 0, 0, 0, rows[0]);
        for (int bit = 0; bit < width * height; bit++) {
            int column = bit % width, x = left + column, y = bottom + bit / width;
            if (x >= 0 && x < SIDE && y >= 0 && y < SIDE)
                expected[y * SIDE + x] += rows[bit / width][column / 8] >> (7 - column % 8) & 1;
        }
    }
    EXPECT(memcmp(read_counts(), expected, SIDE * SIDE) == 0);
}
