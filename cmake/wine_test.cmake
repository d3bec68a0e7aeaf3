# How CTest runs Windows programs. tools/test puts a running Wine in their environment.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  set(wine ${PROJECT_SOURCE_DIR}/tools/wine32)
else()
  set(wine /usr/lib/wine/wine64)
endif()

# fathom_wine_test(NAME TARGET PATTERN ARGUMENT...): passes if the output matches, since a crashed program can exit 0.
# The output goes through a file, since Wine's services would keep a pipe open.
function(fathom_wine_test name target pattern)
  add_test(NAME ${name} COMMAND sh -c "\"$@\" >$0.txt 2>&1; cat $0.txt" ${name} ${wine} $<TARGET_FILE:${target}> ${ARGN})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()
