# find_package(Fathom) gives the target Fathom::opengl32. Copy $<TARGET_FILE:Fathom::opengl32> beside your program.
if(NOT WIN32)
  set(Fathom_FOUND FALSE)
  set(Fathom_NOT_FOUND_MESSAGE "Fathom is for Windows programs. To cross-compile one, set CMAKE_SYSTEM_NAME to Windows.")
elseif(NOT TARGET Fathom::opengl32)
  get_filename_component(_fathom_root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    set(_fathom_binaries "${_fathom_root}/x86")
  else()
    set(_fathom_binaries "${_fathom_root}/x64")
  endif()
  add_library(Fathom::opengl32 SHARED IMPORTED)
  set_target_properties(Fathom::opengl32 PROPERTIES
    IMPORTED_LOCATION "${_fathom_binaries}/opengl32.dll"
    IMPORTED_IMPLIB "${_fathom_binaries}/opengl32.lib"
    INTERFACE_INCLUDE_DIRECTORIES "${_fathom_root}/include")
  unset(_fathom_root)
  unset(_fathom_binaries)
endif()
