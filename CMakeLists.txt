cmake_minimum_required(VERSION 3.21)
project(Fathom VERSION 0.1.0 LANGUAGES C)

set(FATHOM_SANITIZE "" CACHE STRING "Sanitizers for the hosted build, as -fsanitize takes them")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_options(-Wall -Wextra -Werror -Wstrict-prototypes -Wmissing-prototypes -Wshadow)
# Depth must come out the same on every processor: no contraction to fused multiply-add, and no x87.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math -msse2 -mfpmath=sse)
if(WIN32)
  add_compile_definitions(_WIN32_WINNT=0x0500 WINVER=0x0500)
else()
  add_compile_definitions(_GNU_SOURCE)
endif()
if(FATHOM_SANITIZE)
  add_compile_options(-fsanitize=${FATHOM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${FATHOM_SANITIZE})
endif()

# fathom_layer(NAME BELOW...): the static library of src/NAME, which may call the layers BELOW.
function(fathom_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/*.c)
  add_library(fathom_${name} STATIC ${sources})
  target_include_directories(fathom_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(fathom_${name} PUBLIC ${ARGN})
endfunction()

add_subdirectory(src/base)
add_subdirectory(src/jit)
add_subdirectory(src/raster)
add_subdirectory(src/pipeline)
add_subdirectory(src/gl)

if(PROJECT_IS_TOP_LEVEL)
  enable_testing()
  if(NOT WIN32)
    add_subdirectory(tests/unit)
  else()
    add_subdirectory(tests/unit/jit/windows)
  endif()
endif()
