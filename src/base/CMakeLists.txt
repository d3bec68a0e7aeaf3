fathom_layer(base)
if(NOT WIN32)
  target_link_libraries(fathom_base PUBLIC pthread m)
endif()
