# Outside the fuzz preset, each runs its seeds as a test.
foreach(name glsl arb)
  fathom_fuzzer(${name} SOURCES ${name}.c scene.c LIBRARIES fathom_api m)
  file(GLOB seeds CONFIGURE_DEPENDS ${name}_seeds/*)
  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${seeds})
endforeach()
