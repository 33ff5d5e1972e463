include(${PROJECT_SOURCE_DIR}/cmake/WebAssembly.cmake)

file(GLOB page_files CONFIGURE_DEPENDS page/*)
set(inliner ${PROJECT_SOURCE_DIR}/cmake/InlinePage.cmake)
add_custom_command(
  OUTPUT page.html
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/page -DOUTPUT=page.html -P ${inliner}
  DEPENDS ${page_files} ${inliner}
  VERBATIM)

file(GLOB player_sources CONFIGURE_DEPENDS player/*.c)
mariogen_check_wasm(has_wasm)
if(has_wasm)
  set(shared_sources
      base/diag.c base/memory.c base/number.c base/random.c base/text.c level/level.c level/tiles.c
      render/art_*.c render/backdrop.c render/font.c render/image.c render/palette.c render/sprite.c
      render/tile.c sim/*.c)
  list(TRANSFORM shared_sources PREPEND ${PROJECT_SOURCE_DIR}/src/)
  file(GLOB shared_sources CONFIGURE_DEPENDS ${shared_sources})
  # These read levels' records, which the player never sees.
  list(FILTER shared_sources EXCLUDE REGEX "/(clock|recorded_run|replay_path)\\.c$")
  mariogen_wasm(player.wasm ${player_sources} ${shared_sources})
  mariogen_embed(mg_page_files ${CMAKE_CURRENT_BINARY_DIR} page.html player.wasm)
else()
  message(STATUS "Leaving out the command play, which needs clang, lld and wasi-libc")
  set_property(GLOBAL PROPERTY MARIOGEN_LACKS_PLAY ON)
  file(REMOVE ${CMAKE_CURRENT_BINARY_DIR}/player.wasm)
  mariogen_embed(mg_page_files ${CMAKE_CURRENT_BINARY_DIR} page.html)
endif()

mariogen_module(play GENERATED mg_page_files.c USES mg_metrics mg_os)

# The player's own code is also built natively, for the unit tests, the sanitizers and clang-tidy.
if(BUILD_TESTING)
  add_library(mg_player STATIC ${player_sources})
  target_compile_options(mg_player PRIVATE ${MARIOGEN_STRICT_WARNINGS})
  target_link_libraries(mg_player PUBLIC mg_render)
endif()
