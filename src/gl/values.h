/* The arguments and results of function families such as glFog{f,i}{,v} and glGetLight{f,i}v, whatever their type. */
#ifndef FATHOM_GL_VALUES_H
#define FATHOM_GL_VALUES_H

#include "fathom/base.h"
#include "api/enums.h"

typedef struct Values {
    const void *data; /* Never NULL. */
    GLenum type;      /* GL_FLOAT, GL_DOUBLE, GL_INT, GL_UNSIGNED_INT or GL_UNSIGNED_SHORT. */
    bool is_vector;   /* False for glFogf and its like, which hold one value. */
} Values;

typedef struct Results {
    void *data;  /* Never NULL. */
    GLenum type; /* As for Values, GL_INT64_ARB, or GL_BOOL for GLboolean. */
} Results;

/* The size of GL_BYTE to GL_DOUBLE; 0 for any other enum. */
int gl_type_size(GLenum type);
/* How many values a parameter name takes. */
int gl_parameter_count(GLenum pname);
/* False when a scalar function was given a name that takes several values, which is GL_INVALID_ENUM. */
bool values_suit(Values values, GLenum pname);

/* To nearest, saturating. NaN gives 0. */
GLint round_to_int(double value);

double value_double(Values values, int index);
float value_float(Values values, int index);
GLint value_int(Values values, int index);
GLenum value_enum(Values values);
/* Integers map to -1..1, or to 0..1 if unsigned. */
float value_normalized(Values values, int index);
void values_floats(Values values, int count, float *out);
void values_color(Values values, float color[4]);
void values_clamped_color(Values values, float color[4]);

/* For integers, enums and booleans too: a double holds each exactly. */
void result_number(Results results, int index, double value);
/* For colours, depths and normals, whose -1..1 spans the whole range of an integer. */
void result_normalized(Results results, int index, double value);
/* An integer query gives its bits. */
void result_mask(Results results, int index, GLuint mask);
void results_floats(Results results, int count, const float *values);
void results_color(Results results, const float color[4]);

#endif
