/* A pbuffer's pictures as a texture, for WGL_ARB_render_texture. The texture gets copies: nothing may draw to the
 * pbuffer while it is bound, so none can tell. */
#include "gl/framebuffer/resolve.h"
#include "gl/framebuffer/window.h"
#include "gl/texture/internal.h"

void window_free_pictures(Drawable *drawable)
{
    for (int buffer = WINDOW_FRONT; buffer <= WINDOW_BACK; buffer++) {
        for (int i = 0; drawable->pictures && i < CUBE_FACE_COUNT * MAX_TEXTURE_LEVELS; i++)
            surface_release(drawable->pictures->surfaces[buffer][i / MAX_TEXTURE_LEVELS][i % MAX_TEXTURE_LEVELS]);
        texture_release(drawable->borrowers[buffer]);
    }
    memory_free(drawable->pictures);
}

bool drawable_select_image(Drawable *drawable, Context *gl, int face, int level)
{
    if (face < 0 || face >= CUBE_FACE_COUNT || level < 0 || level >= MAX_TEXTURE_LEVELS)
        return false;
    if (gl)
        gl_context_finish(gl);
    lock_acquire(&drawable->lock);
    if (!drawable->pictures)
        drawable->pictures = memory_zeroed(1, sizeof(Pictures));
    Pictures *pictures = drawable->pictures;
    if (pictures) {
        for (int buffer = WINDOW_FRONT; buffer <= WINDOW_BACK; buffer++) {
            pictures->surfaces[buffer][pictures->face][pictures->level] = drawable->buffers[buffer];
            drawable->buffers[buffer] = pictures->surfaces[buffer][face][level];
            pictures->surfaces[buffer][face][level] = NULL;
        }
        pictures->face = face;
        pictures->level = level;
        atomic_fetch_add(&drawable->generation, 1);
    }
    lock_release(&drawable->lock);
    return pictures != NULL;
}

/* Retained; NULL if nothing has been drawn there. */
static Surface *find_picture(Drawable *drawable, WindowBuffer buffer, int face, int level)
{
    lock_acquire(&drawable->lock);
    const Pictures *pictures = drawable->pictures;
    bool selected = pictures ? pictures->face == face && pictures->level == level : face == 0 && level == 0;
    Surface *picture = selected ? drawable->buffers[buffer] : pictures ? pictures->surfaces[buffer][face][level] : NULL;
    surface_retain(picture);
    lock_release(&drawable->lock);
    return picture;
}

/* A smaller level is the picture's lower left corner. */
static bool copy_picture(Context *gl, ImageSlot slot, const InternalFormat *format, const Surface *picture, Rect area)
{
    if (!texture_allocate(gl, slot, texture_image_describe(format, area.x1, area.y1, 1, 0)))
        return false;
    if (!picture || picture->format == SURFACE_INDEX8 || picture->width < area.x1 || picture->height < area.y1) {
        texture_fill_undefined(slot);
        return true;
    }
    Surface *resolved = picture->layers > 1 ? resolve_to_surface(picture, area) : NULL;
    PixelImage from = pixel_image_of_surface(resolved ? resolved : picture, region_of_rect(area, 0));
    pixel_convert_surface(slot.image->surface, region_of_rect(area, 0), &from, &(Conversion){.to_base = format->base});
    surface_release(resolved);
    return picture->layers == 1 || resolved;
}

/* A level other than the first exists if it was drawn to. */
static bool copy_face(Context *gl, Drawable *drawable, WindowBuffer buffer, Texture *texture, int face, bool alpha)
{
    int width, height;
    drawable_size(drawable, &width, &height);
    height = texture->target == TEXTURE_1D ? min_int(height, 1) : height;
    bool copied = true;
    for (int level = 0; copied && width && height && texture_has_level(texture->target, level); level++) {
        Surface *picture = find_picture(drawable, buffer, face, level);
        ImageSlot slot = {texture, &texture->images[face][level], level, false};
        if (picture || level == 0)
            copied = copy_picture(gl, slot, internal_format(alpha ? GL_RGBA8 : GL_RGB8), picture,
                                  (Rect){0, 0, max_int(width >> level, 1), max_int(height >> level, 1)});
        surface_release(picture);
    }
    if (copied && texture->sampler.base_level == 0)
        texture_image_changed(gl, (ImageSlot){texture, &texture->images[face][0], 0, false});
    return copied;
}

static void empty_texture(Context *gl, Texture *texture)
{
    texture_begin_change(gl, texture);
    for (int face = 0; face < texture_face_count(texture->target); face++)
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++)
            texture_image_free(&texture->images[face][level]);
    texture->lender = NULL;
}

static Texture *exchange_borrower(Drawable *drawable, bool back, Texture *texture)
{
    lock_acquire(&drawable->lock);
    Texture *former = drawable->borrowers[back];
    drawable->borrowers[back] = texture;
    lock_release(&drawable->lock);
    return former;
}

bool drawable_bind_texture(Drawable *drawable, Context *gl, TextureBinding binding)
{
    TargetName name = texture_target_name(binding.target);
    if (!gl || !name.names_texture)
        return false;
    Texture *texture = gl->textures.bound[gl->active_texture][name.target];
    WindowBuffer buffer = binding.back && drawable->config.double_buffer ? WINDOW_BACK : WINDOW_FRONT;
    gl_context_finish(gl);
    drawable_release_texture(drawable, gl, binding.back);
    empty_texture(gl, texture);
    for (int face = 0; face < texture_face_count(texture->target); face++) {
        if (!copy_face(gl, drawable, buffer, texture, face, binding.alpha)) {
            empty_texture(gl, texture);
            return false;
        }
    }
    texture->lender = drawable;
    texture_release(exchange_borrower(drawable, binding.back, texture_retain(texture)));
    return true;
}

bool drawable_is_bound(Drawable *drawable, bool back)
{
    lock_acquire(&drawable->lock);
    const Texture *texture = drawable->borrowers[back];
    bool bound = texture && texture->lender == drawable && texture->references > 1;
    lock_release(&drawable->lock);
    return bound;
}

void drawable_release_texture(Drawable *drawable, Context *gl, bool back)
{
    Texture *texture = exchange_borrower(drawable, back, NULL);
    /* With no context to tell, the texture keeps its copies. */
    if (texture && texture->lender == drawable && gl)
        empty_texture(gl, texture);
    texture_release(texture);
}
