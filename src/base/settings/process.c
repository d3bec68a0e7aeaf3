/* This process's own settings, and the head of its log. */
#include "../files.h"
#include "../log_file.h"
#include "keys.h"

static Lock lock;
static Configuration configuration;

static void start_log(void)
{
    const char *wanted = configuration.values.log;
    bool automatic = strcmp(wanted, "auto") == 0;
    if (log_is_on() || strcmp(wanted, "no") == 0 || (automatic && !configuration.problem_count))
        return;
    log_open(automatic || strcmp(wanted, "yes") == 0 ? NULL : wanted, configuration.program);
    log_line("Fathom " FATHOM_VERSION ", %d-bit", (int)(8 * sizeof(void *)));
    log_line("Program: %s", configuration.program);
    if (configuration.link_year)
        log_line("Linked in: %d", configuration.link_year);
    log_line("Library: %s", configuration.library);
    log_line("Processor: %s on %d threads; it has %s and %d cores", isa_name(configuration.values.isa),
             configuration.values.threads, isa_name(cpu_best_isa()), cpu_count());
    configuration_print(&configuration, log_line);
}

static void report(void)
{
    start_log();
    configuration_print_problems(&configuration, log_once);
}

const Settings *settings(void)
{
    static atomic_bool ready;
    if (UNLIKELY(!atomic_load_explicit(&ready, memory_order_acquire))) {
        lock_acquire(&lock);
        if (!ready) {
            system_program_path(configuration.program);
            system_library_path(configuration.library);
            configuration_load(&configuration);
            report();
            ready = true;
        }
        lock_release(&lock);
    }
    return &configuration.values;
}

void settings_check_names(const char *known)
{
    settings();
    lock_acquire(&lock);
    configuration_check_names(&configuration, known);
    report();
    lock_release(&lock);
}
