# The core behind GLX, for piglit, Linux games, sanitizers and profilers.
file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(fathom_hosted SHARED ${sources})
target_link_libraries(fathom_hosted PRIVATE fathom_api X11 Xext)
# Workers never end, so the library must stay loaded. Its own calls must not bind to another OpenGL in the process.
target_link_options(fathom_hosted PRIVATE -Wl,-z,nodelete -Wl,-Bsymbolic)
set_target_properties(fathom_hosted PROPERTIES OUTPUT_NAME GL SOVERSION 1
                      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The loader sees that these are one file, and maps it once.
foreach(name libOpenGL.so.0 libGLX.so.0)
  file(CREATE_LINK libGL.so.1 ${PROJECT_BINARY_DIR}/${name} SYMBOLIC)
endforeach()
