# fathom_product(TARGET FILE TYPE DESCRIPTION): what every released binary has. That is a version resource, ASLR and DEP,
# no date, no runtime DLL, and a header that lets the oldest Windows of its architecture load it.
function(fathom_product target file type description)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    set(minor 0)
  else()
    set(minor 2)
  endif()
  configure_file(${PROJECT_SOURCE_DIR}/cmake/version.rc.in version.rc @ONLY)
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/version.rc)
  target_link_options(${target} PRIVATE -static
    LINKER:--gc-sections,--dynamicbase,--nxcompat,--no-insert-timestamp
    LINKER:--file-alignment,4096 # Wine then maps the file, and need not read it.
    LINKER:--major-os-version,5,--minor-os-version,${minor}
    LINKER:--major-subsystem-version,5,--minor-subsystem-version,${minor})
  set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()
