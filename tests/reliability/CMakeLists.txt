# What happens when the system refuses, when threads share, and when a program runs for days.
add_library(faults OBJECT faults.c)
target_include_directories(faults PUBLIC .)
target_link_options(faults PUBLIC
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=mmap,--wrap=mprotect,--wrap=pthread_create)

add_library(reliability_program OBJECT exercises.c program.c)
target_link_libraries(reliability_program PUBLIC fathom_api cmocka)

if(FATHOM_SANITIZE STREQUAL thread)
  set(programs threads)
elseif(FATHOM_SANITIZE)
  set(programs allocation refusal threads)
else()
  # Not under a sanitizer, which keeps what is freed.
  set(programs endurance)
endif()
foreach(name ${programs})
  add_executable(reliability_${name} ${name}_test.c)
  target_link_libraries(reliability_${name} PRIVATE reliability_program faults)
  add_test(NAME reliability_${name} COMMAND reliability_${name})
  set_tests_properties(reliability_${name} PROPERTIES ENVIRONMENT FATHOM_THREADS=3)
endforeach()
