/* glPixelStore, glPixelTransfer and glPixelZoom, and the pixel path's part of the state table. */
#include "gl/state_table.h"

void pixel_state_init(PixelState *pixel)
{
    pixel->pack = pixel->unpack = (PixelStore){.alignment = 4};
    pixel->transfer = (PixelTransfer){.scale = {1, 1, 1, 1}, .depth_scale = 1};
    pixel->zoom_x = pixel->zoom_y = 1;
    for (int i = 0; i < PIXEL_MAP_COUNT; i++)
        pixel->maps[i] = (PixelMap){.size = 1};
}

#define STORE_GROUP CLIENT_GROUP(GL_CLIENT_PIXEL_STORE_BIT)
#define STORE_ROWS(name, type, member)                            \
    ROW(GL_PACK_##name, type, pixel.pack.member, STORE_GROUP, 0), \
        ROW(GL_UNPACK_##name, type, pixel.unpack.member, STORE_GROUP, 0)
#define MODE_ROW(pname, type, member) ROW(pname, type, pixel.member, GL_PIXEL_MODE_BIT, 0)
#define MAP_ROW(pname) ROW(pname##_SIZE, INT, pixel.maps[(pname)-GL_PIXEL_MAP_I_TO_I].size, 0, 0)

static const StateRow rows[] = {
    STORE_ROWS(ALIGNMENT, INT, alignment),
    STORE_ROWS(ROW_LENGTH, INT, row_length),
    STORE_ROWS(IMAGE_HEIGHT, INT, image_height),
    STORE_ROWS(SKIP_PIXELS, INT, skip_pixels),
    STORE_ROWS(SKIP_ROWS, INT, skip_rows),
    STORE_ROWS(SKIP_IMAGES, INT, skip_images),
    STORE_ROWS(SWAP_BYTES, BOOL, swap_bytes),
    STORE_ROWS(LSB_FIRST, BOOL, lsb_first),
    MODE_ROW(GL_RED_SCALE, FLOAT, transfer.scale[0]),
    MODE_ROW(GL_GREEN_SCALE, FLOAT, transfer.scale[1]),
    MODE_ROW(GL_BLUE_SCALE, FLOAT, transfer.scale[2]),
    MODE_ROW(GL_ALPHA_SCALE, FLOAT, transfer.scale[3]),
    MODE_ROW(GL_DEPTH_SCALE, FLOAT, transfer.depth_scale),
    MODE_ROW(GL_RED_BIAS, FLOAT, transfer.bias[0]),
    MODE_ROW(GL_GREEN_BIAS, FLOAT, transfer.bias[1]),
    MODE_ROW(GL_BLUE_BIAS, FLOAT, transfer.bias[2]),
    MODE_ROW(GL_ALPHA_BIAS, FLOAT, transfer.bias[3]),
    MODE_ROW(GL_DEPTH_BIAS, FLOAT, transfer.depth_bias),
    MODE_ROW(GL_INDEX_SHIFT, INT, transfer.index_shift),
    MODE_ROW(GL_INDEX_OFFSET, INT, transfer.index_offset),
    MODE_ROW(GL_MAP_COLOR, BOOL, transfer.map_color),
    MODE_ROW(GL_MAP_STENCIL, BOOL, transfer.map_stencil),
    MODE_ROW(GL_ZOOM_X, FLOAT, zoom_x),
    MODE_ROW(GL_ZOOM_Y, FLOAT, zoom_y),
    MAP_ROW(GL_PIXEL_MAP_I_TO_I),
    MAP_ROW(GL_PIXEL_MAP_S_TO_S),
    MAP_ROW(GL_PIXEL_MAP_I_TO_R),
    MAP_ROW(GL_PIXEL_MAP_I_TO_G),
    MAP_ROW(GL_PIXEL_MAP_I_TO_B),
    MAP_ROW(GL_PIXEL_MAP_I_TO_A),
    MAP_ROW(GL_PIXEL_MAP_R_TO_R),
    MAP_ROW(GL_PIXEL_MAP_G_TO_G),
    MAP_ROW(GL_PIXEL_MAP_B_TO_B),
    MAP_ROW(GL_PIXEL_MAP_A_TO_A),
    CONSTANT_ROW(GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_MAP_TABLE),
    CONSTANT_ROW(GL_IMPLEMENTATION_COLOR_READ_FORMAT, GL_RGBA),
    CONSTANT_ROW(GL_IMPLEMENTATION_COLOR_READ_TYPE, GL_UNSIGNED_BYTE),
};

const StateSection gl_pixel_section = {rows, COUNT_OF(rows), NULL, 0};

/* The row of `pname`, if it names a part of the struct at `group`. */
static const StateRow *find_row(Context *gl, GLenum pname, const void *group, size_t size)
{
    size_t start = (size_t)((const uint8_t *)group - (const uint8_t *)gl);
    for (const StateRow *row = rows; row < rows + COUNT_OF(rows); row++)
        if (row->pname == pname && row->size && row->offset >= start && row->offset < start + size)
            return row;
    return NULL;
}

static void set_row(Context *gl, const StateRow *row, Values values)
{
    void *field = (uint8_t *)gl + row->offset;
    if (row->type == STATE_BOOL)
        *(bool *)field = value_double(values, 0) != 0;
    else if (row->type == STATE_INT)
        *(int *)field = value_int(values, 0);
    else
        *(float *)field = value_float(values, 0);
}

void gl_pixel_store(Context *gl, GLenum pname, Values values)
{
    const StateRow *row = find_row(gl, pname, &gl->pixel.unpack, sizeof(PixelStore));
    row = row ? row : find_row(gl, pname, &gl->pixel.pack, sizeof(PixelStore));
    if (!gl_check(gl, row != NULL, GL_INVALID_ENUM, "pname is not a pixel storage mode"))
        return;
    int value = value_int(values, 0);
    if (pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT) {
        if (!gl_check(gl, value == 1 || value == 2 || value == 4 || value == 8, GL_INVALID_VALUE,
                      "param is not an alignment of 1, 2, 4 or 8"))
            return;
    }
    if (gl_check(gl, row->type == STATE_BOOL || value >= 0, GL_INVALID_VALUE, "param is negative"))
        set_row(gl, row, values);
}

void gl_pixel_transfer(Context *gl, GLenum pname, Values values)
{
    const StateRow *row = find_row(gl, pname, &gl->pixel.transfer, sizeof(PixelTransfer));
    if (gl_check(gl, row != NULL, GL_INVALID_ENUM, "pname is not a pixel transfer mode"))
        set_row(gl, row, values);
}

void gl_pixel_zoom(Context *gl, GLfloat xfactor, GLfloat yfactor)
{
    gl->pixel.zoom_x = xfactor;
    gl->pixel.zoom_y = yfactor;
}
