/* The log file. Each line is written at once, so the last one before a crash is there. */
#include "fathom/settings.h"
#include "files.h"
#include "log_file.h"
#include "text.h"

#include <stdarg.h>
#include <stdio.h>

#define LOG_NAME "fathom.log"

/* An extension loader asks for about three thousand functions. */
enum { MOST_REMEMBERED = 6000, SLOT_COUNT = 8192, LINE_SIZE = PATH_SIZE + 512 };

static Lock lock;
static _Atomic(File *) file;
static uint32_t remembered[SLOT_COUNT]; /* Hashes of lines. 0 is an empty slot. */
static int remembered_count;

static File *create_in(const char *folder, size_t folder_length, const char *name, const char *suffix)
{
    char path[PATH_SIZE] = "";
    return text_append(path, sizeof path, "%.*s%s%s", (int)folder_length, folder, name, suffix) ? file_create(path)
                                                                                                : NULL;
}

static File *create_wanted(const char *wanted, const char *program)
{
    char path[PATH_SIZE] = "";
    text_append(path, sizeof path, "%s", wanted);
    system_expand_variables(path);
    size_t length = system_is_absolute(path) ? 0 : (size_t)(path_name(program) - program);
    File *created = create_in(program, length, path, "");
    return created ? created : create_in(program, length, path, PATH_SEPARATOR LOG_NAME);
}

void log_open(const char *wanted, const char *program)
{
    File *as_wanted = wanted ? create_wanted(wanted, program) : NULL;
    File *created = as_wanted ? as_wanted : create_in(program, (size_t)(path_name(program) - program), LOG_NAME, "");
    if (!created) {
        char folder[PATH_SIZE];
        system_temporary_folder(folder);
        created = create_in(folder, strlen(folder), LOG_NAME, "");
    }
    file = created;
    if (wanted && !as_wanted)
        log_line("The log is here because %s cannot be written", wanted);
}

void log_close(void)
{
    File *open = atomic_exchange(&file, NULL);
    if (open)
        file_close(open);
}

bool log_is_on(void)
{
    return atomic_load_explicit(&file, memory_order_relaxed);
}

/* False if the line is not to be written. */
static bool remember(const char *line)
{
    uint32_t hash = hash_bytes(line, strlen(line)), slot = hash % SLOT_COUNT;
    for (hash |= !hash; remembered[slot]; slot = (slot + 1) % SLOT_COUNT)
        if (remembered[slot] == hash)
            return false;
    if (remembered_count > MOST_REMEMBERED)
        return false;
    remembered[slot] = hash;
    if (remembered_count++ < MOST_REMEMBERED)
        return true;
    file_append(file, "Further errors and missing functions are left out" LINE_END);
    return false;
}

static void write_line(bool once, const char *format, va_list arguments)
{
    if (!log_is_on())
        return;
    char line[LINE_SIZE];
    vsnprintf(line, sizeof line - strlen(LINE_END), format, arguments);
    text_append(line, sizeof line, LINE_END);
    lock_acquire(&lock);
    if (!once || remember(line))
        file_append(file, line);
    lock_release(&lock);
}

void log_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(false, format, arguments);
    va_end(arguments);
}

void log_once(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(true, format, arguments);
    va_end(arguments);
}
