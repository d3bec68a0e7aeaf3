fathom_layer(raster fathom_jit)
# Under a sanitizer, unrolled code takes minutes to compile and shows nothing more.
if(NOT FATHOM_SANITIZE)
  add_compile_options(-O3)
  target_compile_options(fathom_raster PRIVATE -O3)
endif()

# The layer's own library holds the SSE2 build of vector/. These are the wider ones.
file(GLOB vector_sources CONFIGURE_DEPENDS vector/*.c)
set(avx2_options -mavx2 -mbmi -mbmi2)
set(avx512_options ${avx2_options} -mavx512f -mavx512bw -mavx512dq -mavx512vl -mprefer-vector-width=512)
foreach(isa avx2 avx512)
  add_library(fathom_raster_${isa} OBJECT ${vector_sources})
  target_link_libraries(fathom_raster_${isa} PRIVATE fathom_jit)
  target_compile_options(fathom_raster_${isa} PRIVATE ${${isa}_options})
  if(WIN32)
    # GCC does not align the Windows stack for spills of wide registers.
    target_compile_options(fathom_raster_${isa} PRIVATE -Wa,-muse-unaligned-vector-move)
  endif()
  target_sources(fathom_raster PRIVATE $<TARGET_OBJECTS:fathom_raster_${isa}>)
endforeach()
