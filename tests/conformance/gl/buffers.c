/* The state of buffer objects, and of their bindings. */
#include "drawing.h"

EXTENSION_TEST(ARB_vertex_buffer_object, replacing_all_the_data_keeps_the_access_and_a_new_store_resets_it)
{
    GLint access = 0;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, 4, "abcd", GL_STATIC_DRAW);
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY);
    glUnmapBuffer(GL_ARRAY_BUFFER);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 4, "efgh");
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_ACCESS, &access);
    EXPECT_EQUAL(access, GL_READ_ONLY);
    glBufferData(GL_ARRAY_BUFFER, 4, "ijkl", GL_STATIC_DRAW);
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_ACCESS, &access);
    EXPECT_EQUAL(access, GL_READ_WRITE);
}

EXTENSION_TEST(ARB_vertex_buffer_object, the_array_of_weights_has_no_buffer)
{
    GLint name = -1;
    glGetIntegerv(GL_WEIGHT_ARRAY_BUFFER_BINDING, &name);
    EXPECT_EQUAL(name, 0);
}
