/* glPixelMap and glGetPixelMap. A null pointer is a valid offset into a pixel buffer, so each type has a function. */
#include "gl/pixel/client.h"

static PixelMap *find_map(Context *gl, GLenum map)
{
    bool known = map >= GL_PIXEL_MAP_I_TO_I && map <= GL_PIXEL_MAP_A_TO_A;
    return gl_check(gl, known, GL_INVALID_ENUM, "map is not a pixel map") ? &gl->pixel.maps[map - GL_PIXEL_MAP_I_TO_I]
                                                                          : NULL;
}

static bool gives_indices(GLenum map)
{
    return map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
}

static void set_map(Context *gl, GLenum map, GLsizei size, GLenum type, const void *pointer)
{
    PixelMap *table = find_map(gl, map);
    const uint8_t *bytes;
    if (!table ||
        !gl_check(gl, size >= 1 && size <= MAX_PIXEL_MAP_TABLE, GL_INVALID_VALUE, "mapsize is out of range") ||
        !gl_check(gl, map >= GL_PIXEL_MAP_R_TO_R || (size & (size - 1)) == 0, GL_INVALID_VALUE,
                  "mapsize is not a power of two") ||
        !client_unpack_bytes(gl, pointer, (size_t)size * gl_type_size(type), gl_type_size(type), &bytes) || !bytes)
        return;
    Values values = {bytes, type, true};
    table->size = size;
    for (int i = 0; i < size; i++)
        table->values[i] = map == GL_PIXEL_MAP_I_TO_I   ? value_float(values, i)
                           : map == GL_PIXEL_MAP_S_TO_S ? (float)value_int(values, i)
                                                        : (float)clamp01(value_normalized(values, i));
}

static void get_map(Context *gl, GLenum map, GLenum type, void *pointer)
{
    const PixelMap *table = find_map(gl, map);
    uint8_t *bytes;
    size_t size = (size_t)gl_type_size(type);
    if (!table || !client_pack_bytes(gl, pointer, table->size * size, (int)size, &bytes) || !bytes)
        return;
    double most = type == GL_UNSIGNED_SHORT ? UINT16_MAX : UINT32_MAX;
    for (int i = 0; i < table->size; i++) {
        double value = gives_indices(map) ? table->values[i] : table->values[i] * most;
        uint32_t word =
            type == GL_FLOAT ? float_bits(table->values[i]) : (uint32_t)(clamp_double(value, 0, most) + 0.5);
        memcpy(bytes + i * size, &word, size);
    }
}

typedef struct SavedMap {
    GLenum map, type;
    GLsizei size;
} SavedMap;

static void play_map(Context *gl, const void *arguments, const ClientImage *client)
{
    const SavedMap *saved = arguments;
    set_map(gl, saved->map, saved->size, saved->type, client->pointer);
}

static bool save_map(Context *gl, GLenum map, GLsizei size, GLenum type, const void *pointer)
{
    ClientImage client = client_bytes(pointer, size <= MAX_PIXEL_MAP_TABLE ? size : 0, gl_type_size(type));
    client_save(gl, play_map, &(SavedMap){map, type, size}, sizeof(SavedMap), &client);
    return true;
}

void gl_pixel_mapfv(Context *gl, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    set_map(gl, map, mapsize, GL_FLOAT, values);
}

bool gl_save_pixel_mapfv(Context *gl, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    return save_map(gl, map, mapsize, GL_FLOAT, values);
}

void gl_get_pixel_mapfv(Context *gl, GLenum map, GLfloat *values)
{
    get_map(gl, map, GL_FLOAT, values);
}

void gl_pixel_mapuiv(Context *gl, GLenum map, GLsizei mapsize, const GLuint *values)
{
    set_map(gl, map, mapsize, GL_UNSIGNED_INT, values);
}

bool gl_save_pixel_mapuiv(Context *gl, GLenum map, GLsizei mapsize, const GLuint *values)
{
    return save_map(gl, map, mapsize, GL_UNSIGNED_INT, values);
}

void gl_get_pixel_mapuiv(Context *gl, GLenum map, GLuint *values)
{
    get_map(gl, map, GL_UNSIGNED_INT, values);
}

void gl_pixel_mapusv(Context *gl, GLenum map, GLsizei mapsize, const GLushort *values)
{
    set_map(gl, map, mapsize, GL_UNSIGNED_SHORT, values);
}

bool gl_save_pixel_mapusv(Context *gl, GLenum map, GLsizei mapsize, const GLushort *values)
{
    return save_map(gl, map, mapsize, GL_UNSIGNED_SHORT, values);
}

void gl_get_pixel_mapusv(Context *gl, GLenum map, GLushort *values)
{
    get_map(gl, map, GL_UNSIGNED_SHORT, values);
}
