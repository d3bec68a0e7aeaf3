# The product: opengl32.dll, and opengl32.lib to link with it.
set(exports ${PROJECT_SOURCE_DIR}/def/opengl32.def)
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  set(machine i386)
else()
  set(machine i386:x86-64)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${exports})
  file(READ ${exports} text)
  string(REGEX REPLACE "@[0-9]+ @" " @" text "${text}")
  set(exports ${CMAKE_CURRENT_BINARY_DIR}/opengl32.def)
  file(CONFIGURE OUTPUT ${exports} CONTENT "@text@" @ONLY)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(opengl32 SHARED ${sources} ${exports})
add_library(Fathom::opengl32 ALIAS opengl32)
# With _GDI32_, Windows' headers declare the functions that we define without calling them imports.
target_compile_definitions(opengl32 PRIVATE _GDI32_)
target_link_libraries(opengl32 PRIVATE fathom_api gdi32 user32)
target_link_options(opengl32 PRIVATE LINKER:--kill-at,--subsystem,windows)
fathom_product(opengl32 opengl32.dll VFT_DLL "Fathom software OpenGL")
set_target_properties(opengl32 PROPERTIES PREFIX "" IMPORT_PREFIX "" IMPORT_SUFFIX .lib
  ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The linker's own import library loses the decoration that 32-bit callers ask for. LLVM's tool comes first because it
# writes Microsoft's short format.
find_program(FATHOM_DLLTOOL NAMES llvm-dlltool llvm-dlltool-14 ${CMAKE_DLLTOOL} REQUIRED)
add_custom_command(TARGET opengl32 POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E rm -f $<TARGET_LINKER_FILE:opengl32>
  COMMAND ${FATHOM_DLLTOOL} -m ${machine} -k -d ${exports} -l $<TARGET_LINKER_FILE:opengl32>)

# For the release, which holds both architectures.
include(CMakePackageConfigHelpers)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/FathomConfigVersion.cmake
  COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
