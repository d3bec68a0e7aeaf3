/* Any bytes as a fathom.ini. Besides not crashing, each value that is understood must print as text that reads back
 * to the same value, since fathom-info hands settings on that way. */
#include "fathom/settings.h"
#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>

static void require(bool holds)
{
    if (!holds)
        abort();
}

static void take_section(void *user, const char *program)
{
    (void)user;
    require(!program || !strpbrk(program, "\n\\/"));
}

static void take_problem(void *user, int line, const char *message)
{
    (void)user;
    require(line >= 0 && *message && !strchr(message, '\n'));
}

static void keep_text(void *text, int line, Setting setting, const Settings *value)
{
    (void)line;
    setting_format(setting, value, text);
}

static void take_entry(void *user, int line, Setting setting, const Settings *value)
{
    (void)user;
    char text[PATH_SIZE], again[PATH_SIZE] = "", file[2 * PATH_SIZE];
    SettingsVisitor visitor = {take_section, keep_text, take_problem, again};
    setting_format(setting, value, text);
    require(line > 0 && *text);
    /* Free text has no escapes, so not every mix of quotes and comment marks can be written. */
    if (setting == SETTING_HIDE_EXTENSIONS) {
        names_check(value->hide_extensions, "GL_ARB_shadow WGL_EXT_swap_control ", line, &visitor);
    } else if (setting != SETTING_LOG) {
        int length = snprintf(file, sizeof file, "%s = %s", setting_name(setting), text);
        settings_parse((const uint8_t *)file, (size_t)length, &visitor);
        require(strcmp(text, again) == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    settings_parse(data, size, &(SettingsVisitor){take_section, take_entry, take_problem, NULL});
    return 0;
}
