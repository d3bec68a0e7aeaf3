# fathom_fuzzer(NAME SOURCES ... LIBRARIES ...): fuzz_NAME. In the fuzz preset libFuzzer drives it. In the others it
# runs a few seeded inputs as a test, or the files that it is given.
function(fathom_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 fuzzer "" "" "SOURCES;LIBRARIES")
  add_executable(fuzz_${name} ${fuzzer_SOURCES})
  target_link_libraries(fuzz_${name} PRIVATE ${fuzzer_LIBRARIES})
  set_target_properties(fuzz_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  if(FATHOM_SANITIZE MATCHES fuzzer)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(fuzz_${name} PRIVATE ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/replay.c)
  endif()
endfunction()
add_subdirectory(shader)

fathom_fuzzer(settings SOURCES settings.c LIBRARIES fathom_base)
add_test(NAME fuzz_settings COMMAND fuzz_settings --seeds 0 200)
add_test(NAME fuzz_settings_sample COMMAND fuzz_settings ${PROJECT_SOURCE_DIR}/packaging/fathom.ini)

if(FATHOM_SANITIZE)
  add_subdirectory(calls)
endif()
