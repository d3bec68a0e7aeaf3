# Tests of the DLL as a file, and of what only a whole process can show.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
set(dll $<TARGET_FILE:opengl32>)

add_test(NAME dll_file COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_file.py
  ${dll} $<TARGET_LINKER_FILE:opengl32> ${CMAKE_C_COMPILER} ${CMAKE_OBJDUMP})
add_test(NAME dll_print_example COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_print.py
  ${wine} $<TARGET_FILE:example_print>)

# No opengl32.dll lies beside this program, so the one that it imports is the system's. It loads copies of ours.
file(STRINGS ${PROJECT_SOURCE_DIR}/def/icd-table.txt names)
list(TRANSFORM names REPLACE "(.+)" "ENTRY(\\1)")
list(JOIN names "\n" entries)
file(CONFIGURE OUTPUT icd_entries.h CONTENT "${entries}\n")
add_executable(dll_loader copy.c driver.c loading.c exits.c)
target_include_directories(dll_loader PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(dll_loader PRIVATE conformance_harness)

add_library(wgl_support OBJECT ../conformance/wgl/support.c)
target_link_libraries(wgl_support PUBLIC conformance_harness)
foreach(name leaks probe refusals)
  add_executable(dll_${name} ${name}.c)
  target_link_libraries(dll_${name} PRIVATE wgl_support)
endforeach()

add_library(dll_late_caller SHARED late_caller.c)
target_link_libraries(dll_late_caller PRIVATE Fathom::opengl32 gdi32)
add_executable(dll_quitter quitter.c)
target_link_libraries(dll_quitter PRIVATE Fathom::opengl32 gdi32)
set_target_properties(dll_late_caller dll_quitter dll_leaks dll_probe dll_refusals PROPERTIES PREFIX ""
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

function(fathom_dll_test name program)
  fathom_wine_test(dll_${name} ${program} "\n[1-9][0-9]* passed, 0 failed" ${name}/ ${ARGN})
endfunction()
fathom_dll_test(exits dll_loader)
fathom_dll_test(driver dll_loader)
fathom_dll_test(loading dll_loader --renderer llvmpipe)
fathom_dll_test(leaks dll_leaks)
fathom_dll_test(refusals dll_refusals)
set_tests_properties(dll_refusals PROPERTIES ENVIRONMENT FATHOM_THREADS=3)

# Each case is a process. Where 32-bit code is emulated, those are slow to start, so that DLL gets the widest cases only.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  set(settings_cases Keys.test_each_changes_what_the_program_sees Keys.test_depth_bits_and_the_depth_overlay
    Keys.test_the_list_of_extensions_is_cut_on_a_whole_name Log.test_it_says_what_is_in_use_and_each_mistake_once)
  set(info_cases Inspecting.test_a_program_is_tested_with_its_own_settings_and_keeps_its_log)
endif()
foreach(name settings info)
  add_test(NAME dll_${name} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py
    ${wine} ${PROJECT_BINARY_DIR} ${${name}_cases})
endforeach()
set_tests_properties(dll_driver dll_loading dll_refusals dll_settings dll_info PROPERTIES RESOURCE_LOCK screen)
