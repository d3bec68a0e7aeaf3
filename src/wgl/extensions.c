/* The list of WGL extensions, as the settings leave it. */
#include "wgl/extensions.h"

#include "fathom/settings.h"
#include "fathom/wgl.h"
#include "wgl/driver.h"
#include "wgl/gdi.h"

static char common_list[sizeof COMMON_WGL_EXTENSIONS], whole_list[sizeof ALL_WGL_EXTENSIONS];

void extensions_prepare(void)
{
    static Lock lock;
    static bool prepared;
    const char *hidden = settings()->hide_extensions;
    lock_acquire(&lock);
    if (!prepared) {
        gl_copy_extensions(common_list, COMMON_WGL_EXTENSIONS, hidden);
        gl_copy_extensions(whole_list, ALL_WGL_EXTENSIONS, hidden);
        char *known = *hidden ? gl_list_extensions(ALL_WGL_EXTENSIONS, NULL) : NULL;
        if (known)
            settings_check_names(known);
        memory_free(known);
    }
    prepared = true;
    lock_release(&lock);
}

const char *ENTRY wglGetExtensionsStringEXT(void)
{
    return driver_is_in_use() ? common_list : whole_list;
}

const char *ENTRY wglGetExtensionsStringARB(HDC dc)
{
    CallerState caller = caller_enter();
    return entry_leave(caller, gdi_check_dc(dc) ? ERROR_DC_NOT_FOUND : 0) ? wglGetExtensionsStringEXT() : NULL;
}
