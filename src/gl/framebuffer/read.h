/* Reading the framebuffer, and writing to it without the pipeline. */
#ifndef FATHOM_GL_FRAMEBUFFER_READ_H
#define FATHOM_GL_FRAMEBUFFER_READ_H

#include "gl/context.h"

typedef enum ReadPlane { READ_COLOR, READ_DEPTH, READ_STENCIL, READ_PLANE_COUNT } ReadPlane;

/* The read framebuffer. It holds references, and nothing queued draws to it. */
typedef struct ReadTarget {
    Attachment planes[READ_PLANE_COUNT];
    bool present[READ_PLANE_COUNT]; /* With a size of zero, a plane that is present has no surface. */
    GLenum color_base_format;
    int width, height; /* What the wanted planes have in common, which may be more than can be drawn to. */
    int samples;
} ReadTarget;

/* `planes` is a mask of those wanted. False with the error recorded. */
bool framebuffer_read_target(Context *gl, unsigned planes, ReadTarget *target);
void read_target_release(ReadTarget *target);

/* A rectangle of the read framebuffer, with one sample for each pixel. */
typedef struct PixelRead {
    Rect area; /* What was asked for, clipped. When it is empty, so is the rest. */
    PixelSource source;
    GLenum base_format;
    Surface *held[2]; /* Behind the source's two images. */
} PixelRead;

/* PIXEL_COLOR also accepts a buffer of indices. False with the error recorded. */
bool framebuffer_begin_read(Context *gl, PixelKind kind, Rect area, PixelRead *read);
/* Turns the source into a copy, which drawing will not change. False with the error recorded. */
bool framebuffer_detach_read(Context *gl, PixelRead *read);
void framebuffer_end_read(PixelRead *read);

/* The part of an area, or of the whole target, that the scissor test lets through. */
Rect scissored_area(const Context *gl, Rect area);
Rect framebuffer_scissored(const Context *gl, const DrawTarget *target);

#endif
