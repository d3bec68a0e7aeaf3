/* A job's messages: their text, the log, and the failure that an error brings. */
#include "job.h"

#include <stdarg.h>

enum { MAX_MESSAGE = 512, MAX_WARNING_BYTES = 16 << 10 };

/* Counts what does not fit. */
typedef struct Writer {
    char *out;
    size_t length, room;
} Writer;

static void put(Writer *writer, char c)
{
    if (writer->length < writer->room)
        writer->out[writer->length] = c;
    writer->length++;
}

static void put_number(Writer *writer, uint32_t number)
{
    if (number >= 10)
        put_number(writer, number / 10);
    put(writer, (char)('0' + number % 10));
}

static void put_list(Writer *writer, const char *format, va_list arguments)
{
    for (; *format; format++) {
        if (*format != '%') {
            put(writer, *format);
        } else if (*++format == 's') {
            for (const char *text = va_arg(arguments, const char *); *text; text++)
                put(writer, *text);
        } else {
            int number = va_arg(arguments, int);
            if (number < 0)
                put(writer, '-');
            put_number(writer, number < 0 ? 0u - (uint32_t)number : (uint32_t)number);
        }
    }
}

static void put_format(Writer *writer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_list(writer, format, arguments);
    va_end(arguments);
}

char *job_print(Job *job, Pool *pool, const char *format, ...)
{
    Writer writer = {0};
    va_list arguments;
    va_start(arguments, format);
    put_list(&writer, format, arguments);
    va_end(arguments);
    writer = (Writer){job_alloc(job, pool, writer.length + 1, 1), 0, writer.length};
    va_start(arguments, format);
    put_list(&writer, format, arguments);
    va_end(arguments);
    return writer.out;
}

/* False when memory is short. */
static bool add_to_log(Job *job, Location where, const char *severity, const char *format, va_list arguments)
{
    if (!memory_reserve(&job->log, &job->log_capacity, job->log_length + MAX_MESSAGE + 2, 1))
        return false;
    Writer writer = {job->log + job->log_length, 0, MAX_MESSAGE};
    if (where.line)
        put_format(&writer, "%d:%d(%d): ", where.source, (int)where.line, where.column);
    put_format(&writer, "%s: ", severity);
    put_list(&writer, format, arguments);
    job->log_length += writer.length < MAX_MESSAGE ? writer.length : MAX_MESSAGE;
    job->log[job->log_length++] = '\n';
    job->log[job->log_length] = 0;
    return true;
}

void job_fail_with_log(Job *job, char *log)
{
    memory_free(job->log);
    job->log = log;
    longjmp(job->failure, 1);
}

void job_out_of_memory(Job *job)
{
    job_fail_with_log(job, NULL);
}

void job_fail(Job *job, Location where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool logged = add_to_log(job, where, "error", format, arguments);
    va_end(arguments);
    if (!logged)
        job_out_of_memory(job);
    longjmp(job->failure, 1);
}

void job_warn(Job *job, Location where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bool logged = job->log_length > MAX_WARNING_BYTES || add_to_log(job, where, "warning", format, arguments);
    va_end(arguments);
    if (!logged)
        job_out_of_memory(job);
}
