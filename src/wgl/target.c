/* The record of which window or DC has which pixel format. Windows tells us of no window's or DC's end, so dead
 * records are swept out whenever something is made or deleted. */
#include "wgl/target.h"

#include "wgl/bitmap.h"
#include "wgl/gdi.h"
#include "wgl/window.h"

static Lock lock;
static Target *records;
static size_t record_count, record_capacity;

static Target *find_record(const void *key, bool is_window)
{
    for (size_t i = 0; i < record_count; i++)
        if (records[i].key == key && (records[i].kind == TARGET_WINDOW) == is_window)
            return &records[i];
    return NULL;
}

static Target take_record(Target *record)
{
    Target target = *record;
    *record = records[--record_count];
    return target;
}

DWORD target_find(HDC dc, Target *target)
{
    HWND window = WindowFromDC(dc);
    DWORD error = window ? ERROR_SUCCESS : gdi_check_dc(dc);
    lock_acquire(&lock);
    const Target *record = error ? NULL : window ? find_record(window, true) : find_record(dc, false);
    *target = record ? *record : (Target){0};
    drawable_retain(target->drawable);
    lock_release(&lock);
    return error ? error : record ? ERROR_SUCCESS : ERROR_INVALID_PIXEL_FORMAT;
}

void target_release(Target *target)
{
    drawable_release(target->drawable);
    *target = (Target){0};
}

DWORD target_add(const Target *target)
{
    DWORD error = ERROR_SUCCESS;
    lock_acquire(&lock);
    Target *record = find_record(target->key, target->kind == TARGET_WINDOW), former = {0};
    if (record && target->kind == TARGET_WINDOW)
        error = ERROR_INVALID_PIXEL_FORMAT;
    else if (record)
        former = take_record(record);
    if (!error && !memory_reserve(&records, &record_capacity, record_count + 1, sizeof *records))
        error = ERROR_NOT_ENOUGH_MEMORY;
    if (!error) {
        records[record_count++] = *target;
        drawable_retain(target->drawable);
    }
    lock_release(&lock);
    target_release(&former);
    if (!error)
        format_log(target->format, target->kind == TARGET_WINDOW   ? "window"
                                   : target->kind == TARGET_BITMAP ? "bitmap"
                                                                   : "pbuffer");
    return error;
}

Target target_of_pbuffer(HDC dc, bool remove)
{
    lock_acquire(&lock);
    Target *record = find_record(dc, false), target = {0};
    if (record && record->kind == TARGET_PBUFFER && remove)
        target = take_record(record);
    else if (record && record->kind == TARGET_PBUFFER)
        drawable_retain((target = *record).drawable);
    lock_release(&lock);
    return target;
}

static bool is_alive(const Target *record)
{
    return record->kind == TARGET_WINDOW ? IsWindow(record->key)
                                         : record->kind == TARGET_PBUFFER || GetObjectType(record->key) == OBJ_MEMDC;
}

static void drop_records(bool all)
{
    lock_acquire(&lock);
    for (size_t i = record_count; i-- > 0;)
        if (all || !is_alive(&records[i]))
            drawable_release(take_record(&records[i]).drawable);
    lock_release(&lock);
}

void targets_sweep(void)
{
    drop_records(false);
}

void targets_trim(int format)
{
    lock_acquire(&lock);
    for (size_t i = 0; i < record_count; i++)
        if (records[i].format == format && records[i].kind != TARGET_PBUFFER)
            drawable_resize(records[i].drawable, NULL, 0, 0);
    lock_release(&lock);
}

void targets_unload(void)
{
    drop_records(true);
    memory_free(records);
}

static DWORD create_target(HDC dc, int number)
{
    Format format = format_get_raised(number);
    HWND window = WindowFromDC(dc);
    if (!(format.uses & (window ? FOR_WINDOW : GetObjectType(dc) == OBJ_MEMDC ? FOR_BITMAP : 0)))
        return ERROR_INVALID_PIXEL_FORMAT;
    Target target = window ? (Target){TARGET_WINDOW, window, number, window_drawable_create(window, format)}
                           : (Target){TARGET_BITMAP, dc, number, bitmap_drawable_create(dc, format)};
    DWORD error = target.drawable ? target_add(&target) : ERROR_NOT_ENOUGH_MEMORY;
    target_release(&target);
    return error;
}

/* A memory DC may change its format: GDI soon reuses the handle of a deleted DC, and we cannot tell the two apart. */
static DWORD set_format(HDC dc, int number)
{
    targets_sweep();
    Target target;
    DWORD error = target_find(dc, &target);
    TargetKind kind = target.kind;
    int former = target.format;
    target_release(&target);
    if (error == ERROR_INVALID_HANDLE)
        return error;
    if (!format_exists(number))
        return ERROR_INVALID_PARAMETER;
    if (former == number)
        return ERROR_SUCCESS;
    return kind == TARGET_NONE || kind == TARGET_BITMAP ? create_target(dc, number) : ERROR_INVALID_PIXEL_FORMAT;
}

/* The descriptor serves only to record the format in a metafile. */
BOOL ENTRY wglSetPixelFormat(HDC dc, int number, const PIXELFORMATDESCRIPTOR *descriptor)
{
    (void)descriptor;
    CallerState caller = caller_enter();
    return entry_leave(caller, set_format(dc, number));
}

int ENTRY wglGetPixelFormat(HDC dc)
{
    CallerState caller = caller_enter();
    Target target;
    DWORD error = target_find(dc, &target);
    int number = target.format;
    target_release(&target);
    entry_leave(caller, error);
    return number;
}
