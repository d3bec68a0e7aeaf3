/* What the files of this folder, and framebuffers, share about textures. */
#ifndef FATHOM_GL_TEXTURE_INTERNAL_H
#define FATHOM_GL_TEXTURE_INTERNAL_H

#include "gl/context.h"
#include "gl/texture/format.h"

/* ---- Targets ---- */

/* What a target enum means. */
typedef struct TargetName {
    TextureTarget target;
    int face;
    bool is_proxy;
    bool names_texture; /* As for glBindTexture. */
    bool names_image;   /* As for glTexImage. */
} TargetName;

/* An unknown enum names neither a texture nor an image. */
TargetName texture_target_name(GLenum target);

int texture_max_size(TextureTarget target);
bool texture_has_level(TextureTarget target, int level);

static inline int texture_face_count(TextureTarget target)
{
    return target == TEXTURE_CUBE ? CUBE_FACE_COUNT : 1;
}

/* ---- Objects ---- */

/* The texture that the active unit has bound to `target`; NULL with the error recorded. */
Texture *texture_bound(Context *gl, GLenum target);
/* Retained; NULL if the name has no texture. */
Texture *texture_find(Context *gl, GLuint name);
void texture_bind(Context *gl, int unit, Texture *texture);
void texture_set_sampler(Context *gl, Texture *texture, const Sampler *sampler);
/* Call before changing what the texture's samplers see, other than the texels of a surface that stays. */
void texture_begin_change(Context *gl, Texture *texture);
/* Whether the base level's faces are square and alike. True for a texture with one face. */
bool texture_faces_match(const Texture *texture);

/* ---- Images ---- */

/* One image of a texture. */
typedef struct ImageSlot {
    Texture *texture;
    TextureImage *image;
    int level;
    bool is_proxy;
} ImageSlot;

/* For the active unit. `dimensions` is 0 for any. False with the error recorded. */
bool texture_find_image(Context *gl, GLenum target, int level, int dimensions, bool allow_proxy, ImageSlot *slot);

/* The border's width along x, y and z. */
void texture_image_borders(const Texture *texture, const TextureImage *image, int border[3]);
/* The extent of its storage: with the border, and from 0. */
Region texture_image_extent(const Texture *texture, const TextureImage *image);
/* An image with no storage. The sizes are without the border. */
TextureImage texture_image_describe(const InternalFormat *format, int width, int height, int depth, int border);
void texture_image_free(TextureImage *image);

/* Gives the slot storage for `wanted`, which no queued draw uses. When memory is short it records the error, and
 * leaves the image as it was. */
bool texture_allocate(Context *gl, ImageSlot slot, TextureImage wanted);
/* For new storage that gets no pixels: even undefined texels have an alpha of 1 if their format has none. */
void texture_fill_undefined(ImageSlot slot);
/* Makes `region` of the storage safe to write, whatever draws are queued. */
void texture_begin_write(Context *gl, ImageSlot slot, Region region);
/* Converts pixels, if the source has any, into `region` of the storage, compressing them if need be. */
void texture_store(Context *gl, ImageSlot slot, Region region, const PixelSource *source);

/* Compresses the blocks that `region` touches from the surface, and puts back what they decode to. */
void texture_compress(TextureImage *image, Region region);
/* Waits for queued draws into the image. */
void texture_begin_read(Context *gl, const TextureImage *image);
/* Call when a command has changed an image: it sees to GL_GENERATE_MIPMAP. */
void texture_image_changed(Context *gl, ImageSlot slot);

/* ---- Checks that the commands which specify images share. False with the error recorded. ---- */

/* Sizes are with the border. Gives a proxy its answer and returns false; otherwise describes the image. */
bool texture_check_image(Context *gl, ImageSlot slot, const InternalFormat *format, Region size, int border,
                         TextureImage *wanted);
/* Moves `region` from a command's offsets to the storage's. */
bool texture_check_region(Context *gl, ImageSlot slot, Region *region);

/* ---- Palettes ---- */

/* The one that applies to the texture now; NULL if it has no entries. */
const Palette *texture_palette(const Context *gl, const Texture *texture);
/* Decodes a paletted image anew if its indices or palette have changed. It flushes no vertices. */
void texture_apply_palette(Context *gl, Texture *texture, TextureImage *image, const Palette *palette);

#endif
