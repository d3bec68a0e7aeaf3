/* Four uses of the depth stage, each drawn without and with its feature. */
#pragma once

#include <windows.h>

#include <GL/gl.h>
#include <stdbool.h>

#define PI 3.14159265358979323846f

enum { PAGE_WIDTH = 1280, PAGE_HEIGHT = 800, SCENE_COUNT = 4 };

typedef struct Scene {
    const char *title, *problem, *remedy;
    void (*draw)(bool with_feature, float seconds);
} Scene;

extern const Scene scenes[SCENE_COUNT];

void scenes_prepare(void);
bool page_prepare(void);
void page_draw(float seconds);

/* Each is made of quads with normals, and fits a unit sphere or so. */
void shape_knot(void);
void shape_gear(void);
/* From the origin along z. */
void shape_arrow(void);
/* These lie in the plane z = 0. */
void shape_ring(float inner, float outer);
void shape_star(float radius);
