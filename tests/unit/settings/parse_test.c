/* fathom.ini, one line at a time: what is understood, and what is said of the rest. */
#include "base/text.h"
#include "fathom/settings.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static char listing[3 * PATH_SIZE];

static void list_section(void *user, const char *program)
{
    (void)user;
    text_append(listing, sizeof listing, "[%s]\n", program ? program : "(all)");
}

static void list_entry(void *user, int line, Setting setting, const Settings *value)
{
    (void)user;
    char text[PATH_SIZE];
    setting_format(setting, value, text);
    text_append(listing, sizeof listing, "%d %s=%s\n", line, setting_name(setting), text);
}

static void list_problem(void *user, int line, const char *message)
{
    (void)user;
    text_append(listing, sizeof listing, "%d! %s\n", line, message);
}

static const char *parse_bytes(const char *bytes, size_t size)
{
    listing[0] = 0;
    settings_parse((const uint8_t *)bytes, size, &(SettingsVisitor){list_section, list_entry, list_problem, NULL});
    return listing;
}

#define PARSE(literal) parse_bytes(literal, sizeof(literal) - 1)
#define MEANS(typed, understood) assert_string_equal(PARSE(typed), "1 " understood "\n")
#define SAYS(typed, words) assert_says(PARSE(typed), words)

static void assert_says(const char *result, const char *words)
{
    if (!text_starts_with(result, "1! ") || !strstr(result, words))
        fail_msg("\"%s\" lacks \"%s\"", result, words);
}

static void switches_take_each_usual_word(void **state)
{
    (void)state;
    MEANS("clamp_to_edge=On", "clamp_to_edge=yes");
    MEANS("clamp_to_edge=TRUE", "clamp_to_edge=yes");
    MEANS("Clamp To Edge: 1", "clamp_to_edge=yes");
    MEANS("clamp-to-edge = 0", "clamp_to_edge=no");
    MEANS("FATHOM_LENIENT_GLSL=off", "lenient_glsl=no");
    MEANS("log = 1", "log=yes");
    MEANS("log = false", "log=no");
    MEANS("isa = AVX-512", "isa=avx512");
    MEANS("gamma =", "gamma=1.0");
    MEANS("max_fps = 0", "max_fps=off");
    MEANS("gamma = off", "gamma=1.0");
    MEANS("overlay = zfight+fps", "overlay=fps zfight");
}

static void numbers_take_a_comma_either_way(void **state)
{
    (void)state;
    MEANS("gamma = 1,25", "gamma=1.25");
    MEANS("gamma = ,8", "gamma=0.8");
    MEANS("gamma = 1,200", "gamma=1.2");
    MEANS("max_fps = 59.940", "max_fps=59.94");
    MEANS("gl_version = 2", "gl_version=2.0");
    MEANS("threads = +4.0", "threads=4");
    MEANS("max_extension_bytes = 2.048", "max_extension_bytes=2048");
    MEANS("max_extension_bytes = 4,000", "max_extension_bytes=4000");
    MEANS("polygon_offset_scale = 0.125", "polygon_offset_scale=0.125");
    SAYS("polygon_offset_scale = 1,024", "two ways; write \"1.0240\" or \"1024\"");
}

static void comments_and_quotes_leave_paths_whole(void **state)
{
    (void)state;
    MEANS("threads=2#two", "threads=2");
    MEANS("threads=2//two", "threads=2");
    MEANS("threads = \"2\" ; \"two\"", "threads=2");
    MEANS("log = C:\\C#\\my log.txt # here", "log=\"C:\\C#\\my log.txt\"");
    MEANS("log = \"C:\\a ;b\\Tom's.log\"", "log=\"C:\\a ;b\\Tom's.log\"");
    MEANS("log = //server/share/a.log", "log=//server/share/a.log");
    MEANS("log = \u202AD:\\\U0001F600.log", "log=D:\\\U0001F600.log");
    MEANS("hide_extensions = GL_A;GL_B ; GL_C is fine", "hide_extensions=GL_A GL_B");
    MEANS("hide_extensions = \"GL_A\", \"GL_B\"", "hide_extensions=GL_A GL_B");
}

static void a_mistake_gets_its_nearest_spelling(void **state)
{
    (void)state;
    SAYS("clamp_to_egde = yes", "the nearest is \"clamp_to_edge\"");
    SAYS("log = yse", "the nearest is \"yes\"");
    SAYS("overlay = fps, zfite", "the nearest is \"zfight\"");
    SAYS("threads = 100", "(auto, 0 to 64); the nearest is \"64\"");
    SAYS("threads = off", "the nearest is \"auto\"");
    SAYS("threads = -1", "the nearest is \"0\"");
    SAYS("threads = 2.5", "the nearest is \"2\"");
    SAYS("max_fps = 60 fps", "the nearest is \"60.0\"");
    SAYS("depth_bits = 23", "the nearest is \"24\"");
    SAYS("gamma 1.2", "write \"gamma = 1.2\"");
    SAYS("[defualt]", "the nearest is \"[default]\"");
    SAYS("[game.exe", "write \"[game.exe]\"");
}

static void a_section_is_a_files_name(void **state)
{
    (void)state;
    assert_string_equal(PARSE("[ Default ] ; x]\n[\"C:\\Games\\a b.exe\"]\n[doom [1993].exe]\n[c#;1.exe]"),
                        "[(all)]\n[a b.exe]\n[doom [1993].exe]\n[c#;1.exe]\n");
}

static void lines_count_whatever_ends_them(void **state)
{
    (void)state;
    assert_string_equal(PARSE("\r\rlog=1\r\r\n\nisa=sse2\n\x1A"), "3 log=yes\n5 isa=sse2\n");
}

static void encodings_are_found(void **state)
{
    (void)state;
    MEANS("log=\xE4.log", "log=\u00E4.log");
    MEANS("\xEF\xBB\xBFlog=\xE4.log", "log=\u00E4.log");
    MEANS("log=\u00E4.log\n; \xE4", "log=\u00E4.log");
    SAYS("aяяяяяяяяяяяяяяяяяяяяяяяяяяяяяяяя = 1", "яя\" is not a key");
    MEANS("l\0o\0g\0=\0.\0\x3D\xD8\x00\xDE", "log=.\U0001F600");
    MEANS("\xFF\xFE\0\0l\0\0\0o\0\0\0g\0\0\0=\0\0\0y\0\0\0", "log=yes");
    assert_string_equal(PARSE("isa=sse2\nl\0o\0g\0=\0y\0\r\0\n\0"), "1 isa=sse2\n2 log=yes\n");
}

static void a_megabyte_is_the_most(void **state)
{
    (void)state;
    static char file[MAX_SETTINGS_BYTES + 1] = "log=1";
    memset(file + strlen(file), ' ', sizeof file - strlen(file));
    assert_string_equal(parse_bytes(file, MAX_SETTINGS_BYTES), "1 log=yes\n");
    assert_string_equal(parse_bytes(file, sizeof file), "0! the file is over 1 MB, so none of it is used\n");
}

static void patterns_match_whole_names(void **state)
{
    (void)state;
    static const char name[] = "GL_ARB_shadow";
    assert_true(names_match("GL_X gl_arb_SHADOW ", name, strlen(name)));
    assert_true(names_match("ARB_shadow ", name, strlen(name)));
    assert_true(names_match("*_s*w* ", name, strlen(name)));
    assert_false(names_match("GL_ARB_shad GL_ARB_shadow_ambient shadow ", name, strlen(name)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(switches_take_each_usual_word),
        cmocka_unit_test(numbers_take_a_comma_either_way),
        cmocka_unit_test(comments_and_quotes_leave_paths_whole),
        cmocka_unit_test(a_mistake_gets_its_nearest_spelling),
        cmocka_unit_test(a_section_is_a_files_name),
        cmocka_unit_test(lines_count_whatever_ends_them),
        cmocka_unit_test(encodings_are_found),
        cmocka_unit_test(a_megabyte_is_the_most),
        cmocka_unit_test(patterns_match_whole_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
