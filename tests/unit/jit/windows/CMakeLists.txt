add_executable(jit_random_programs main.c ../random_program.c)
target_include_directories(jit_random_programs PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(jit_random_programs PRIVATE fathom_jit)

if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  set(wine ${PROJECT_SOURCE_DIR}/tools/wine32)
else()
  set(wine /usr/lib/wine/wine64)
endif()
# Wine's services keep a pipe open, so the output goes through a file. A crashed program can exit 0.
add_test(NAME jit_random_programs
  COMMAND sh -c "\"$0\" \"$1\" >output.txt 2>&1; cat output.txt" ${wine} $<TARGET_FILE:jit_random_programs>)
set_tests_properties(jit_random_programs PROPERTIES PASS_REGULAR_EXPRESSION "All programs agree")
