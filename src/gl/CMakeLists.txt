# The generator serves this layer, with enums and prototypes, and src/api above it.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_file(FATHOM_GL_XML gl.xml PATHS /usr/share/khronos-api NO_CMAKE_FIND_ROOT_PATH REQUIRED
          DOC "Khronos' OpenGL registry")

set(generator ${PROJECT_SOURCE_DIR}/src/api/generator)
set(generated ${PROJECT_BINARY_DIR}/generated/api)
file(GLOB generator_modules CONFIGURE_DEPENDS ${generator}/*.py)
add_custom_command(
  OUTPUT ${generated}/enums.h ${generated}/functions.h ${generated}/call_names.c
         ${generated}/dispatch.h ${generated}/dispatch.c ${generated}/entries.c
  COMMAND Python3::Interpreter -B ${generator}/generate.py ${FATHOM_GL_XML} ${PROJECT_SOURCE_DIR}/def ${generated}
  DEPENDS ${generator_modules} ${FATHOM_GL_XML} ${PROJECT_SOURCE_DIR}/def/api.txt
          ${PROJECT_SOURCE_DIR}/def/icd-table.txt
  COMMENT "Generating the API layer")

fathom_layer(gl fathom_shader)
target_sources(fathom_gl PRIVATE ${generated}/call_names.c)
target_include_directories(fathom_gl PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_BINARY_DIR}/generated)
