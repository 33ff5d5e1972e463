# mariogen_module(NAME [USES target...] [GENERATED file...] [EXCEPT file...]) makes the static
# library mg_NAME from the .c files of the current folder.
function(mariogen_module name)
  cmake_parse_arguments(ARG "" "" "USES;GENERATED;EXCEPT" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.c)
  list(REMOVE_ITEM sources ${ARG_EXCEPT} "")
  list(TRANSFORM ARG_GENERATED PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)
  add_library(mg_${name} STATIC ${sources} ${ARG_GENERATED})
  target_include_directories(mg_${name} PUBLIC ${PROJECT_SOURCE_DIR}/include
                                        PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(mg_${name} PRIVATE ${MARIOGEN_STRICT_WARNINGS})
  target_link_libraries(mg_${name} PUBLIC ${ARG_USES})
endfunction()

# mariogen_unit_tests(MODULE [USES target...]) makes a cmocka program and the ctest MODULE.name from
# each test_name.c of the current folder. A test includes a private header as "MODULE/name.h".
function(mariogen_unit_tests module)
  cmake_parse_arguments(ARG "" "" "USES" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.c)
  foreach(source IN LISTS sources)
    string(REGEX REPLACE "^test_(.*)\\.c$" "\\1" name ${source})
    set(target test_${module}_${name})
    add_executable(${target} ${source})
    target_link_libraries(${target} PRIVATE mg_${module} ${ARG_USES} mg_test_support)
    add_test(NAME ${module}.${name} COMMAND ${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${module}.${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
  endforeach()
endfunction()

# mariogen_embed(NAME FOLDER [FILE...]) writes NAME.c, which holds the folder's files as the array
# NAME: those that are named, or else its .json and .txt files.
function(mariogen_embed name folder)
  set(script ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
  if(ARGN)
    list(TRANSFORM ARGN PREPEND ${folder}/ OUTPUT_VARIABLE files)
    string(REPLACE ";" "," named "-DFILES=${ARGN}")
  else()
    file(GLOB files CONFIGURE_DEPENDS ${folder}/*.json ${folder}/*.txt)
    list(APPEND files ${folder})
  endif()
  add_custom_command(
    OUTPUT ${name}.c
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${folder} -DNAME=${name} -DOUTPUT=${name}.c ${named}
            -P ${script}
    DEPENDS ${files} ${script}
    COMMENT "Embedding ${folder}"
    VERBATIM)
endfunction()
