# Compiling C to WebAssembly, whichever compiler builds the program itself.
option(MARIOGEN_PLAY "Build the browser's game, if there is a compiler for WebAssembly" ON)
find_program(MARIOGEN_WASM_CLANG clang DOC "A clang that can compile and link for wasm32-wasi")

set(MARIOGEN_WASM_FLAGS --target=wasm32-wasi -std=c11 -D_XOPEN_SOURCE=700 -O2 -ffp-contract=off -fvisibility=hidden
                        -mexec-model=reactor -Wl,--export-dynamic,--strip-all)

# Sets the variable to whether that works. It is tried at every configuring, so that installing what
# was missing is enough.
function(mariogen_check_wasm variable)
  set(status 1)
  if(MARIOGEN_PLAY AND MARIOGEN_WASM_CLANG)
    set(probe ${CMAKE_CURRENT_BINARY_DIR}/probe)
    file(WRITE ${probe}.c "#include <stdio.h>\nint probe(void) { return puts(\"\"); }\n")
    execute_process(COMMAND ${MARIOGEN_WASM_CLANG} ${MARIOGEN_WASM_FLAGS} ${probe}.c -o ${probe}.wasm
                    RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  endif()
  if(status EQUAL 0)
    set(${variable} ON PARENT_SCOPE)
  else()
    set(${variable} OFF PARENT_SCOPE)
  endif()
endfunction()

# mariogen_wasm(FILE SOURCE...) builds FILE. Functions of default visibility are exported, and
# whatever they do not reach is dropped.
function(mariogen_wasm file)
  file(GLOB_RECURSE headers ${PROJECT_SOURCE_DIR}/include/*.h ${PROJECT_SOURCE_DIR}/src/*.h)
  add_custom_command(
    OUTPUT ${file}
    COMMAND ${MARIOGEN_WASM_CLANG} ${MARIOGEN_WASM_FLAGS} -DNDEBUG -I${PROJECT_SOURCE_DIR}/include
            ${ARGN} -o ${file}
    DEPENDS ${ARGN} ${headers}
    COMMENT "Compiling ${file}"
    VERBATIM)
endfunction()
