mariogen_module(lstm EXCEPT kernels.c USES mg_generator ${CMAKE_DL_LIBS})
# Otherwise a loop with a square root in it is not vectorised.
set_source_files_properties(optimizer.c PROPERTIES COMPILE_OPTIONS -fno-math-errno)

include(CheckSymbolExists)
check_symbol_exists(__x86_64__ "" MARIOGEN_X86_64)
set(instruction_sets plain)
if(MARIOGEN_X86_64)
  list(APPEND instruction_sets avx2 avx512f)
endif()
foreach(set IN LISTS instruction_sets)
  add_library(mg_kernels_${set} OBJECT kernels.c)
  target_compile_definitions(mg_kernels_${set} PRIVATE KERNELS=mg_kernels_${set})
  target_compile_options(mg_kernels_${set} PRIVATE ${MARIOGEN_STRICT_WARNINGS}
                                                   $<$<NOT:$<STREQUAL:${set},plain>>:-m${set}>)
  target_sources(mg_lstm PRIVATE $<TARGET_OBJECTS:mg_kernels_${set}>)
endforeach()
