/* The stencil test. */
#include "gl/context.h"

/* A bit for each of StencilState.faces that a call changes. */
typedef unsigned FaceSet;

static FaceSet active_faces(const Context *gl)
{
    return gl->stencil.active_face == GL_BACK ? 1u << STENCIL_BACK_EXT : 1u << STENCIL_FRONT | 1u << STENCIL_BACK;
}

static bool is_stencil_op(GLenum op)
{
    return op == GL_ZERO || op == GL_KEEP || op == GL_REPLACE || op == GL_INCR || op == GL_DECR || op == GL_INVERT ||
           op == GL_INCR_WRAP || op == GL_DECR_WRAP;
}

static void set_func(Context *gl, FaceSet faces, GLenum func, GLint reference, GLuint mask)
{
    if (!gl_check(gl, gl_is_compare_func(func), GL_INVALID_ENUM, "func is not a comparison"))
        return;
    for (; faces; faces &= faces - 1) {
        StencilFace *face = &gl->stencil.faces[__builtin_ctz(faces)];
        SET_STATE(gl, DIRTY_STENCIL, face->func, func);
        SET_STATE(gl, DIRTY_STENCIL, face->reference, reference);
        SET_STATE(gl, DIRTY_STENCIL, face->value_mask, mask);
    }
}

static void set_ops(Context *gl, FaceSet faces, GLenum fail, GLenum depth_fail, GLenum depth_pass)
{
    if (!gl_check(gl, is_stencil_op(fail) && is_stencil_op(depth_fail) && is_stencil_op(depth_pass), GL_INVALID_ENUM,
                  "sfail, dpfail or dppass is not a stencil operation"))
        return;
    for (; faces; faces &= faces - 1) {
        StencilFace *face = &gl->stencil.faces[__builtin_ctz(faces)];
        SET_STATE(gl, DIRTY_STENCIL, face->fail, fail);
        SET_STATE(gl, DIRTY_STENCIL, face->depth_fail, depth_fail);
        SET_STATE(gl, DIRTY_STENCIL, face->depth_pass, depth_pass);
    }
}

static void set_mask(Context *gl, FaceSet faces, GLuint mask)
{
    for (; faces; faces &= faces - 1)
        SET_STATE(gl, DIRTY_STENCIL, gl->stencil.faces[__builtin_ctz(faces)].write_mask, mask);
}

void gl_stencil_func(Context *gl, GLenum func, GLint ref, GLuint mask)
{
    set_func(gl, active_faces(gl), func, ref, mask);
}

void gl_stencil_op(Context *gl, GLenum fail, GLenum zfail, GLenum zpass)
{
    set_ops(gl, active_faces(gl), fail, zfail, zpass);
}

void gl_stencil_mask(Context *gl, GLuint mask)
{
    set_mask(gl, active_faces(gl), mask);
}

/* Empty, with the error recorded, if `face` is not one. */
static FaceSet named_faces(Context *gl, GLenum face)
{
    if (!gl_check(gl, gl_is_face(face), GL_INVALID_ENUM, "face is not a face"))
        return 0;
    return (face != GL_BACK) << STENCIL_FRONT | (face != GL_FRONT) << STENCIL_BACK;
}

void gl_stencil_func_separate(Context *gl, GLenum face, GLenum func, GLint ref, GLuint mask)
{
    set_func(gl, named_faces(gl, face), func, ref, mask);
}

void gl_stencil_func_pair(Context *gl, GLenum frontfunc, GLenum backfunc, GLint ref, GLuint mask)
{
    if (!gl_check(gl, gl_is_compare_func(frontfunc) && gl_is_compare_func(backfunc), GL_INVALID_ENUM,
                  "frontfunc or backfunc is not a comparison"))
        return;
    set_func(gl, 1u << STENCIL_FRONT, frontfunc, ref, mask);
    set_func(gl, 1u << STENCIL_BACK, backfunc, ref, mask);
}

void gl_stencil_op_separate(Context *gl, GLenum face, GLenum sfail, GLenum dpfail, GLenum dppass)
{
    set_ops(gl, named_faces(gl, face), sfail, dpfail, dppass);
}

void gl_stencil_mask_separate(Context *gl, GLenum face, GLuint mask)
{
    set_mask(gl, named_faces(gl, face), mask);
}

void gl_active_stencil_face(Context *gl, GLenum face)
{
    if (gl_check(gl, face == GL_FRONT || face == GL_BACK, GL_INVALID_ENUM, "face is neither GL_FRONT nor GL_BACK"))
        gl->stencil.active_face = face;
}
