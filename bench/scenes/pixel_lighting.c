/* Textured knots that fill the window, lit at each pixel by three lights in GLSL. */
#include "../bench.h"

static const char vertex_shader[] = "varying vec3 position, normal;\n"
                                    "void main()\n"
                                    "{\n"
                                    "    position = vec3(gl_ModelViewMatrix * gl_Vertex);\n"
                                    "    normal = gl_NormalMatrix * gl_Normal;\n"
                                    "    gl_TexCoord[0] = gl_MultiTexCoord0;\n"
                                    "    gl_Position = ftransform();\n"
                                    "}\n";

static const char fragment_shader[] =
    "uniform sampler2D image;\n"
    "varying vec3 position, normal;\n"
    "void main()\n"
    "{\n"
    "    vec3 n = normalize(normal), eye = normalize(-position);\n"
    "    vec3 base = texture2D(image, gl_TexCoord[0].st).rgb, sum = 0.1 * base;\n"
    "    for (int i = 0; i < 3; i++) {\n"
    "        vec3 to_light = gl_LightSource[i].position.xyz - position;\n"
    "        float distance = length(to_light);\n"
    "        to_light /= distance;\n"
    "        float diffuse = max(dot(n, to_light), 0.0);\n"
    "        float specular = pow(max(dot(n, normalize(to_light + eye)), 0.0), gl_FrontMaterial.shininess);\n"
    "        sum += (diffuse * base + 0.6 * specular) * gl_LightSource[i].diffuse.rgb / (1.0 + 0.1 * distance);\n"
    "    }\n"
    "    gl_FragColor = vec4(sum, 1.0);\n"
    "}\n";

static Mesh mesh;

static void prepare(void)
{
    mesh = mesh_knot(200, 24);
    mesh_use_buffers(&mesh);
    texture_bricks(256, 2);
    use_studio_lights();
    glLightfv(GL_LIGHT2, GL_POSITION, (float[]){2, -2, -1, 1});
    glLightfv(GL_LIGHT2, GL_DIFFUSE, (float[]){0.6f, 0.3f, 0.1f, 1});
    glEnable(GL_CULL_FACE);
    use_shaders(vertex_shader, fragment_shader);
}

static void draw(float turn)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (int i = 0; i < 3; i++) {
        look_from(1.6f + 0.5f * i, 20, 0);
        glTranslatef(i == 0 ? 0 : 2.0f * i - 3, 0, 0);
        glRotatef(100 * turn - 50 + 25.0f * i, 0, 1, 0);
        glDrawElements(GL_TRIANGLES, mesh.index_count, GL_UNSIGNED_INT, NULL);
    }
}

const Scene scene_pixel_lighting = {"pixel_lighting", prepare, draw};
