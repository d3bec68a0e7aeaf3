add_executable(jit_random_programs main.c ../random_program.c ../random_run.c)
target_include_directories(jit_random_programs PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(jit_random_programs PRIVATE fathom_jit)
fathom_wine_test(jit_random_programs jit_random_programs "All programs agree")
