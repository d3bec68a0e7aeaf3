find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_custom_command(OUTPUT ${generated}/gl_1_1.h
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/list_functions.py ${FATHOM_GL_XML} ${generated}/gl_1_1.h
  DEPENDS ${CMAKE_CURRENT_LIST_DIR}/list_functions.py ${FATHOM_GL_XML}
  COMMENT "Listing the functions of OpenGL 1.1")
target_sources(conformance_gl PRIVATE ${generated}/gl_1_1.h)
