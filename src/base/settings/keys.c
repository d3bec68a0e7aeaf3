/* The table of keys, and the fields of Settings that they stand for. */
#include "keys.h"

#define FIELD(name) #name, offsetof(Settings, name), sizeof((Settings){0}.name)

const Key setting_keys[SETTING_COUNT] = {
    [SETTING_THREADS] = {FIELD(threads), KIND_WHOLE, THREADS_AUTO, 0, MAX_THREADS, {{"auto", THREADS_AUTO}}},
    [SETTING_ISA] = {FIELD(isa), KIND_WHOLE, ISA_AUTO,
                     .words = {{"auto", ISA_AUTO},
                               {"interpreter", ISA_INTERPRETER},
                               {"sse2", ISA_SSE2},
                               {"avx2", ISA_AVX2},
                               {"avx512", ISA_AVX512}}},
    [SETTING_LOG] = {FIELD(log), KIND_PATH, .words = {{"auto", 0}, {"yes", 1}, {"no", 2}}},
    [SETTING_MAX_FPS] = {FIELD(max_fps), KIND_REAL, 0, 1, 10000, {{"off", 0}}},
    [SETTING_GAMMA] = {FIELD(gamma), KIND_REAL, 1, 0.1, 10, {{0}}},
    [SETTING_GL_VERSION] = {FIELD(gl_version), KIND_REAL, 0, 1.1, 4.6, {{"off", 0}}},
    [SETTING_EXTENSION_YEAR] =
        {FIELD(extension_year), KIND_WHOLE, YEAR_AUTO, 1990, 2100, {{"auto", YEAR_AUTO}, {"off", 0}}},
    [SETTING_MAX_EXTENSION_BYTES] = {FIELD(max_extension_bytes), KIND_WHOLE, 0, 16, 1000000, {{"off", 0}}},
    [SETTING_HIDE_EXTENSIONS] = {FIELD(hide_extensions), KIND_NAMES, .words = {{"none", 0}}},
    [SETTING_CLAMP_TO_EDGE] = {FIELD(clamp_to_edge), KIND_SWITCH, .words = {{"yes", true}, {"no", false}}},
    [SETTING_LENIENT_GLSL] = {FIELD(lenient_glsl), KIND_SWITCH, .words = {{"yes", true}, {"no", false}}},
    [SETTING_DEPTH_BITS] = {FIELD(depth_bits), KIND_WHOLE, 16, .words = {{"16", 16}, {"24", 24}, {"32", 32}}},
    [SETTING_POLYGON_OFFSET_SCALE] = {FIELD(polygon_offset_scale), KIND_REAL, 1, 0, 65536, {{0}}},
    [SETTING_OVERLAY] =
        {FIELD(overlay), KIND_FLAGS,
         .words = {{"off", 0}, {"fps", OVERLAY_FPS}, {"depth", OVERLAY_DEPTH}, {"zfight", OVERLAY_ZFIGHT}}},
    [SETTING_VECTOR_REGISTERS] = {FIELD(vector_registers), KIND_WHOLE, 0, 8, 32, {{"off", 0}}},
};

const char *setting_name(Setting setting)
{
    return setting_keys[setting].name;
}

Setting setting_nearest(const char *typed, int *distance)
{
    Nearest nearest = {0};
    Setting found = 0;
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        if (nearest_consider(&nearest, typed, setting_keys[setting].name))
            found = setting;
    *distance = nearest.distance;
    return found;
}

/* ---- Fields ---- */

void key_store(const Key *key, Settings *values, double value)
{
    void *field = (char *)values + key->offset;
    switch (key->kind) {
    case KIND_SWITCH: *(bool *)field = value != 0; break;
    case KIND_WHOLE:
    case KIND_FLAGS: *(int *)field = (int)value; break;
    case KIND_REAL: *(double *)field = value; break;
    default:
        memset(field, 0, key->size);
        text_append(field, key->size, "%s", key->kind == KIND_PATH ? key->words[(int)value].name : "");
    }
}

void setting_reset(Setting setting, Settings *values)
{
    key_store(&setting_keys[setting], values, setting_keys[setting].usual);
}

void setting_copy(Setting setting, Settings *to, const Settings *from)
{
    const Key *key = &setting_keys[setting];
    memcpy((char *)to + key->offset, (const char *)from + key->offset, key->size);
}

void setting_format(Setting setting, const Settings *values, char text[PATH_SIZE])
{
    const Key *key = &setting_keys[setting];
    const void *field = (const char *)values + key->offset;
    text[0] = 0;
    if (key->kind >= KIND_NAMES) {
        const char *held = *(const char *)field ? field : key->words[0].name;
        const char *quote = key->kind == KIND_PATH && strpbrk(held, ";#") ? "\"" : "";
        text_append(text, PATH_SIZE, "%s%s%s", quote, held, quote);
    } else {
        double value = key->kind == KIND_SWITCH ? *(const bool *)field
                       : key->kind == KIND_REAL ? *(const double *)field
                                                : *(const int *)field;
        for (const Word *word = key->words; word->name; word++)
            if (word->value == value || (key->kind == KIND_FLAGS && word->value & (int)value))
                text_append(text, PATH_SIZE, "%s ", word->name);
        if (!text[0])
            number_format(value, key->kind == KIND_WHOLE, text, PATH_SIZE);
    }
    text_trim(text);
}
