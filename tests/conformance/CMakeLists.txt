# Each folder but harness/ becomes conformance_FOLDER.exe, beside the DLL. The programs link to the compiler's own
# import library, so they run on whichever opengl32.dll is put next to them.
find_file(FATHOM_GLEXT_H glext.h PATHS ${CMAKE_C_IMPLICIT_INCLUDE_DIRECTORIES} PATH_SUFFIXES GL NO_DEFAULT_PATH REQUIRED)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Lets a test call any function past OpenGL 1.1 by its name.
file(STRINGS ${FATHOM_GLEXT_H} prototypes REGEX "^GLAPI .*APIENTRY gl")
list(TRANSFORM prototypes REPLACE "^.*APIENTRY (gl[A-Za-z0-9_]+).*$" "#define \\1 TEST_FUNCTION(\\1)")
list(JOIN prototypes "\n" macros)
file(CONFIGURE OUTPUT ${generated}/extension_functions.h CONTENT "${macros}\n")

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *)
list(REMOVE_ITEM folders harness CMakeLists.txt)
if(WIN32)
  set(system wgl)
  set(libraries -lopengl32 -lglu32 -lgdi32)
else()
  set(system glx)
  set(libraries fathom_hosted GLU X11 m)
  list(REMOVE_ITEM folders wgl)
endif()

file(GLOB harness_sources CONFIGURE_DEPENDS harness/*.c harness/${system}/*.c)
add_library(conformance_harness STATIC ${harness_sources})
target_include_directories(conformance_harness PUBLIC . ${generated})
target_compile_options(conformance_harness PUBLIC -O1 -g1)
target_link_libraries(conformance_harness PUBLIC ${libraries})

add_custom_target(conformance)
if(WIN32)
  add_dependencies(conformance opengl32)
endif()
foreach(folder ${folders})
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
  add_executable(conformance_${folder} ${sources})
  target_link_libraries(conformance_${folder} PRIVATE conformance_harness)
  set_target_properties(conformance_${folder} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  add_dependencies(conformance conformance_${folder})
  # A folder that needs more, such as generated sources or a helper program, says so in its own list.
  include(${CMAKE_CURRENT_SOURCE_DIR}/${folder}/extra.cmake OPTIONAL)
endforeach()
