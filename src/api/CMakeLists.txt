set(generated ${PROJECT_BINARY_DIR}/generated/api)
set_source_files_properties(${generated}/dispatch.c ${generated}/entries.c PROPERTIES GENERATED TRUE)

fathom_layer(api fathom_gl)
target_sources(fathom_api PRIVATE ${generated}/dispatch.c ${generated}/entries.c)
