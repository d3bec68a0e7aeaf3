# A project of its own, to copy. It takes Fathom from an unpacked release, with -DCMAKE_PREFIX_PATH=FOLDER, or builds it
# from a repository, with -DFATHOM_URL=URL.
cmake_minimum_required(VERSION 3.21)
project(Triangle LANGUAGES C)

if(FATHOM_URL)
  include(FetchContent)
  FetchContent_Declare(Fathom GIT_REPOSITORY ${FATHOM_URL} GIT_TAG main)
  FetchContent_MakeAvailable(Fathom)
else()
  find_package(Fathom 0.1 REQUIRED)
endif()

add_executable(triangle triangle.c)
target_link_libraries(triangle PRIVATE Fathom::opengl32 gdi32)
# Windows finds the DLL only if it lies beside the program.
add_custom_command(TARGET triangle POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:Fathom::opengl32> $<TARGET_FILE_DIR:triangle>)
