find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
set(listed ${CMAKE_CURRENT_BINARY_DIR}/functions.c ${CMAKE_CURRENT_BINARY_DIR}/prototypes.h)
add_custom_command(OUTPUT ${listed}
  COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_SOURCE_DIR}/src/api/generator
          $<TARGET_FILE:Python3::Interpreter> -B ${CMAKE_CURRENT_SOURCE_DIR}/list_calls.py
          ${FATHOM_GL_XML} ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR}
  DEPENDS list_calls.py ${FATHOM_GL_XML} ${PROJECT_SOURCE_DIR}/def/api.txt
  COMMENT "Listing the functions to fuzz")
add_library(random_calls OBJECT client.c scenes.c steps.c values.c ${listed})
target_link_libraries(random_calls PUBLIC fathom_api faults)
target_include_directories(random_calls PUBLIC . ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(random_calls PUBLIC -O0 $<$<C_COMPILER_ID:Clang>:-fno-sanitize=fuzzer-no-link>)
set_source_files_properties(${listed} PROPERTIES COMPILE_OPTIONS "-Wno-missing-field-initializers;-fno-sanitize=all")

fathom_fuzzer(calls SOURCES calls.c derived.c LIBRARIES random_calls faults)
target_link_options(fuzz_calls PRIVATE LINKER:--wrap=drawing_prepare)
fathom_fuzzer(order SOURCES order.c LIBRARIES random_calls faults)
target_link_options(fuzz_order PRIVATE LINKER:--wrap=drawing_queued,--wrap=gl_buffer_data,--wrap=gl_map_buffer_range)

add_test(NAME fuzz_order COMMAND fuzz_order --seeds 0 100)
# Sanitizers see inside a kernel only when it is interpreted.
add_test(NAME fuzz_calls COMMAND fuzz_calls --seeds 0 100)
add_test(NAME fuzz_calls_interpreted COMMAND fuzz_calls --seeds 1000 15)
set_tests_properties(fuzz_calls_interpreted PROPERTIES ENVIRONMENT FATHOM_ISA=interpreter)
