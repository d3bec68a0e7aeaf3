find_path(FATHOM_STB stb_image_write.h PATHS /usr/include/stb NO_CMAKE_FIND_ROOT_PATH REQUIRED)

add_executable(depth main.c page.c scenes.c shapes.c)
target_include_directories(depth SYSTEM PRIVATE ${FATHOM_STB})
target_link_libraries(depth PRIVATE Fathom::opengl32 gdi32)
