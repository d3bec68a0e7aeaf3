/* WGL_ARB_pbuffer. A pbuffer's handle is that of its DC, which serves only as a name. */
#include "wgl/pbuffer.h"

#include "wgl/gdi.h"

static void destroy(void *owner)
{
    Pbuffer *pbuffer = owner;
    if (pbuffer->dc)
        DeleteDC(pbuffer->dc);
    memory_free(pbuffer);
}

/* ---- Creation ---- */

static bool read_attributes(const int *list, Pbuffer *wanted, bool *largest)
{
    FOR_EACH_PAIR (pair, list) {
        switch (pair[0]) {
        case WGL_PBUFFER_LARGEST_ARB: *largest = pair[1]; break;
        case WGL_TEXTURE_FORMAT_ARB: wanted->texture_format = pair[1]; break;
        case WGL_TEXTURE_TARGET_ARB: wanted->texture_target = pair[1]; break;
        case WGL_MIPMAP_TEXTURE_ARB: wanted->mipmapped = pair[1]; break;
        default: return false;
        }
    }
    return true;
}

static bool fits(const Pbuffer *wanted)
{
    return wanted->width <= MAX_SURFACE_SIZE && wanted->height <= MAX_SURFACE_SIZE;
}

/* A size that no texture can have is invalid, where that of a plain pbuffer is a lack of resources. */
static bool is_valid(const Pbuffer *wanted, bool may_shrink)
{
    bool is_texture = wanted->texture_format == WGL_TEXTURE_RGB_ARB || wanted->texture_format == WGL_TEXTURE_RGBA_ARB;
    if (wanted->width < 1 || wanted->height < 1 || (is_texture && !may_shrink && !fits(wanted)))
        return false;
    switch (wanted->texture_target) {
    case WGL_NO_TEXTURE_ARB: return wanted->texture_format == WGL_NO_TEXTURE_ARB;
    case WGL_TEXTURE_1D_ARB: return is_texture && wanted->height == 1;
    case WGL_TEXTURE_2D_ARB: return is_texture;
    case WGL_TEXTURE_CUBE_MAP_ARB: return is_texture && wanted->width == wanted->height;
    default: return false;
    }
}

static bool format_suits(int number, const Pbuffer *wanted)
{
    if (!format_exists(number))
        return false;
    Format format = format_get(number);
    return wanted->texture_format == WGL_NO_TEXTURE_ARB
               ? format.uses & FOR_PBUFFER
               : format_can_be_texture(format, wanted->texture_format == WGL_TEXTURE_RGBA_ARB);
}

/* NULL if there is no room for it. */
static HDC try_to_create(int number, const Pbuffer *wanted)
{
    static const DrawableHost host = {.destroy = destroy};
    Format format = format_get_raised(number);
    Pbuffer *pbuffer = fits(wanted) ? memory_alloc(sizeof *pbuffer) : NULL;
    if (!pbuffer)
        return NULL;
    *pbuffer = *wanted;
    HDC dc = pbuffer->dc = gdi_create_memory_dc();
    Target target = {TARGET_PBUFFER, dc, number,
                     drawable_create(&format.config, &host, pbuffer, wanted->width, wanted->height)};
    if (!target.drawable)
        destroy(pbuffer);
    bool made = dc && target.drawable && drawable_allocate(target.drawable) && !target_add(&target);
    target_release(&target);
    return made ? dc : NULL;
}

/* A texture keeps its shape. False when it can be no smaller. */
static bool shrink(Pbuffer *wanted)
{
    int longest = max_int(wanted->width, wanted->height);
    bool clamps = longest > MAX_SURFACE_SIZE && wanted->texture_target == WGL_NO_TEXTURE_ARB;
    wanted->width = clamps ? min_int(wanted->width, MAX_SURFACE_SIZE) : max_int(wanted->width / 2, 1);
    wanted->height = clamps ? min_int(wanted->height, MAX_SURFACE_SIZE) : max_int(wanted->height / 2, 1);
    return longest > 1;
}

static DWORD create(int number, Pbuffer wanted, const int *list, HDC *dc)
{
    bool largest = false;
    if (!read_attributes(list, &wanted, &largest) || !is_valid(&wanted, largest))
        return ERROR_INVALID_DATA;
    if (!format_suits(number, &wanted))
        return ERROR_INVALID_PIXEL_FORMAT;
    do
        *dc = try_to_create(number, &wanted);
    while (!*dc && largest && shrink(&wanted));
    return *dc ? ERROR_SUCCESS : ERROR_NO_SYSTEM_RESOURCES;
}

HPBUFFERARB ENTRY wglCreatePbufferARB(HDC device, int number, int width, int height, const int *list)
{
    CallerState caller = caller_enter();
    Pbuffer wanted = {NULL, width, height, WGL_NO_TEXTURE_ARB, WGL_NO_TEXTURE_ARB, false, 0, 0};
    HDC dc = NULL;
    entry_leave(caller, gdi_check_dc(device) ? ERROR_DC_NOT_FOUND : create(number, wanted, list, &dc));
    return (HPBUFFERARB)dc;
}

/* ---- Calls on a pbuffer ---- */

PbufferCall pbuffer_enter(HPBUFFERARB handle, bool remove)
{
    PbufferCall call = {.caller = caller_enter()};
    call.target = target_of_pbuffer((HDC)handle, remove);
    call.pbuffer = call.target.drawable ? drawable_owner(call.target.drawable) : NULL;
    return call;
}

BOOL pbuffer_leave(PbufferCall *call, DWORD error)
{
    target_release(&call->target);
    return entry_leave(call->caller, call->pbuffer ? error : ERROR_INVALID_HANDLE);
}

HDC ENTRY wglGetPbufferDCARB(HPBUFFERARB handle)
{
    PbufferCall call = pbuffer_enter(handle, false);
    return pbuffer_leave(&call, ERROR_SUCCESS) ? (HDC)handle : NULL;
}

int ENTRY wglReleasePbufferDCARB(HPBUFFERARB handle, HDC dc)
{
    PbufferCall call = pbuffer_enter(handle, false);
    return pbuffer_leave(&call, dc == (HDC)handle ? ERROR_SUCCESS : ERROR_DC_NOT_FOUND);
}

/* A context to which it is current keeps it alive. */
BOOL ENTRY wglDestroyPbufferARB(HPBUFFERARB handle)
{
    PbufferCall call = pbuffer_enter(handle, true);
    return pbuffer_leave(&call, ERROR_SUCCESS);
}

static DWORD query(const Pbuffer *pbuffer, int name, int *value)
{
    switch (name) {
    case WGL_PBUFFER_WIDTH_ARB: *value = pbuffer->width; break;
    case WGL_PBUFFER_HEIGHT_ARB: *value = pbuffer->height; break;
    case WGL_PBUFFER_LOST_ARB: *value = FALSE; break;
    case WGL_TEXTURE_FORMAT_ARB: *value = pbuffer->texture_format; break;
    case WGL_TEXTURE_TARGET_ARB: *value = pbuffer->texture_target; break;
    case WGL_MIPMAP_TEXTURE_ARB: *value = pbuffer->mipmapped; break;
    case WGL_MIPMAP_LEVEL_ARB: *value = pbuffer->level; break;
    case WGL_CUBE_MAP_FACE_ARB: *value = WGL_TEXTURE_CUBE_MAP_POSITIVE_X_ARB + pbuffer->face; break;
    default: return ERROR_INVALID_DATA;
    }
    return ERROR_SUCCESS;
}

BOOL ENTRY wglQueryPbufferARB(HPBUFFERARB handle, int name, int *value)
{
    PbufferCall call = pbuffer_enter(handle, false);
    return pbuffer_leave(&call, call.pbuffer && value ? query(call.pbuffer, name, value) : ERROR_INVALID_DATA);
}
