/* Lines for a console, which takes UTF-16, or for a file or a pipe, which gets UTF-8. */
#include "info.h"

#include <stdarg.h>
#include <stdio.h>

enum { LINE_SIZE = 3 * PATH_SIZE };

static void write_line(DWORD stream, const char *prefix, const char *format, va_list arguments, const char *suffix)
{
    char body[LINE_SIZE - PATH_SIZE], line[LINE_SIZE];
    vsnprintf(body, sizeof body, format, arguments);
    int length = min_int(snprintf(line, sizeof line, "%s%s%s\r\n", prefix, body, suffix), sizeof line - 1);
    HANDLE output = GetStdHandle(stream);
    WCHAR wide[LINE_SIZE];
    DWORD mode, written;
    if (GetConsoleMode(output, &mode))
        WriteConsoleW(output, wide, MultiByteToWideChar(CP_UTF8, 0, line, length, wide, LINE_SIZE), &written, NULL);
    else
        WriteFile(output, line, length, &written, NULL);
}

void say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(STD_OUTPUT_HANDLE, "", format, arguments, "");
    va_end(arguments);
}

bool complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_line(STD_ERROR_HANDLE, "fathom-info: ", format, arguments, "");
    va_end(arguments);
    return false;
}

bool complain_of(DWORD error, const char *format, ...)
{
    WCHAR reason[256] = {0};
    FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK, NULL,
                   error, 0, reason, COUNT_OF(reason), NULL);
    const char *advice = error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION
                             ? ". Close any program that uses it, or run this as administrator."
                             : "";
    va_list arguments;
    va_start(arguments, format);
    write_line(STD_ERROR_HANDLE, "fathom-info: ", format, arguments,
               path_format(": %s(error %lu)%s", path_narrow(reason).text, error, advice).text);
    va_end(arguments);
    return false;
}
