option(MARIOGEN_FUZZ "Offer the libFuzzer targets, which need clang; see docs/reading.md" OFF)
if(NOT MARIOGEN_FUZZ)
  return()
endif()

add_library(mg_fuzz STATIC EXCLUDE_FROM_ALL fuzz.c)
target_link_libraries(mg_fuzz PUBLIC mg_grammar mg_plan mg_shapes mg_tune)
target_include_directories(mg_fuzz PUBLIC ${PROJECT_SOURCE_DIR}/src)
add_custom_target(fuzzers)

foreach(name IN ITEMS arrays buttons games json legends levels maps paths plans requirements
                      shapes simulator structures)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL fuzz_${name}.c)
  target_link_libraries(fuzz_${name} PRIVATE mg_fuzz)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
