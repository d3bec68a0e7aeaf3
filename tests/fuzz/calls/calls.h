/* The call fuzzer. It is a program with wild arguments but honest pointers: each points at just as many bytes as the
 * specification lets the call touch, and at nothing once the call has returned. */
#pragma once

#include "gl/context.h"
#include "prototypes.h"

extern Context *contexts[2];

/* ---- An input is a program: its first bytes choose the contexts, and the rest are steps ---- */

enum { STEP_BYTES = sizeof(uint64_t), LARGEST_BLOCK = 3 << 20 };

void program_start(const uint8_t *data, size_t size, bool with_faults);
void program_step(const uint8_t *data);
void program_end(void);

/* ---- The functions, which list_calls.py takes from the registry ---- */

typedef enum Kind { KIND_INTEGER, KIND_SIZE, KIND_NAME, KIND_BITS, KIND_REAL, KIND_ENUM, KIND_SETTING } Kind;

typedef struct Choices {
    const GLenum *values;
    int count;
} Choices;

typedef struct Parameter {
    const char *name;
    Kind kind;
    Choices choices; /* Those that the registry suggests for an enum. */
} Parameter;

/* One value, as either kind of number. */
typedef struct Argument {
    int64_t integer;
    double real;
} Argument;

enum { MOST_PARAMETERS = 12 };

typedef struct Function {
    void (*call)(const Argument *arguments);
    Parameter parameters[MOST_PARAMETERS]; /* Up to one with no name. */
} Function;

/* The second list has those that only set an attribute. */
extern const Function functions[], attribute_functions[];
extern const int function_count, attribute_function_count;
/* Of our versions and extensions: every enum, and those that are values of a parameter. */
extern const Choices all_enums, setting_enums;

/* Calls the function, and draws its arguments again for a while until it accepts them. */
void call_function(const Function *function);

/* ---- Values ---- */

void random_seed(uint64_t seed);
uint32_t random_below(uint32_t limit);
#define ONE_IN(n) (random_below(n) == 0)
#define ONE_OF(...) ((const GLenum[]){__VA_ARGS__})[random_below(COUNT_OF(((const GLenum[]){__VA_ARGS__})))]
/* Mostly within the unit cube. */
float random_real(void);
Argument random_argument(Kind kind, Choices choices);
/* `type` is GL_FLOAT, GL_DOUBLE, GL_INT, GL_UNSIGNED_INT for names, or 0 for any bytes. */
void random_fill(void *bytes, size_t size, GLenum type);

/* ---- The program's memory. What would be too large is NULL, and with a buffer bound each is an offset. ---- */

void *client_block(double count, size_t element_size, GLenum type);
void *client_image(bool packs, GLenum format, GLenum type, int dimensions, double width, double height, double depth);
void *client_texture(GLenum target, GLint level, GLenum format, GLenum type);
void *client_compressed_texture(GLenum target, GLint level);
void *client_pixel_bytes(bool packs, double size);
const char *client_text(GLsizei length);
const char *client_program(GLenum target, GLsizei *length);
const char *const *client_sources(GLsizei *count, const GLint **lengths);
/* For feedback and selection, which keep the pointer. */
void *client_kept_block(GLsizei count);
const void *client_array(GLsizei *stride);
/* Each keeps a draw within the program's own arrays, and short. Buffers get no such care. */
GLint client_first(GLint first);
GLsizei client_count(GLsizei count);
const GLint *client_ranges(GLsizei draws, GLint (*limit)(GLint));
const void *client_indices(GLsizei *count, GLenum *type);
const void *const *client_index_lists(GLsizei draws, GLenum *type);
/* Whether a list may be called: one that calls lists twice can take 2^64 steps. */
bool client_may_call_list(void);
void client_end_call(void);
void client_end_program(void);
void GL_CALL client_debug_callback(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                                   const GLchar *message, const void *argument);
/* The latest that the callback was given. */
extern char client_message[256];

/* ---- Scenes: short runs of calls that are sure to reach the rasterizer ---- */

void play_scene(void);
/* Vertex and fragment, and for each a few to choose from. */
enum { SOURCE_CHOICES = 3 };
extern const char *const glsl_sources[2][SOURCE_CHOICES], *const assembly_sources[2][SOURCE_CHOICES];
