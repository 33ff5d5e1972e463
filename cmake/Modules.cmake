# mariogen_module(NAME SOURCES file... [USES target...]) makes the static library mg_NAME.
function(mariogen_module name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  add_library(mg_${name} STATIC ${ARG_SOURCES})
  target_include_directories(mg_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                        PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(mg_${name} PRIVATE ${MARIOGEN_STRICT_WARNINGS})
  target_link_libraries(mg_${name} PUBLIC ${ARG_USES})
endfunction()

# mariogen_unit_tests(MODULE TESTS name... [USES target...]) makes the cmocka program and the ctest
# MODULE.name from each test_name.c. They may include the module's private headers.
function(mariogen_unit_tests module)
  cmake_parse_arguments(ARG "" "" "TESTS;USES" ${ARGN})
  foreach(name IN LISTS ARG_TESTS)
    set(target test_${module}_${name})
    add_executable(${target} test_${name}.c)
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src/${module})
    target_link_libraries(${target} PRIVATE mg_${module} ${ARG_USES} mg_test_support)
    add_test(NAME ${module}.${name} COMMAND ${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${module}.${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
  endforeach()
endfunction()

# mariogen_embed(NAME FOLDER) writes NAME.c, which holds the folder's files as the array NAME.
function(mariogen_embed name folder)
  set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.json ${folder}/*.txt)
  add_custom_command(
    OUTPUT ${name}.c
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DNAME=${name} -DOUTPUT=${name}.c -P ${script}
    DEPENDS ${files} ${folder} ${script}
    COMMENT "Embedding ${folder}"
    VERBATIM)
endfunction()
