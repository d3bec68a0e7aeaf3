add_executable(example_print print.c)
target_link_libraries(example_print PRIVATE Fathom::opengl32 gdi32)
set_target_properties(example_print PROPERTIES OUTPUT_NAME print RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
