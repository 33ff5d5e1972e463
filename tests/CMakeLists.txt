pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_library(mg_test_support STATIC support/support.c)
target_include_directories(mg_test_support PUBLIC support)
target_link_libraries(mg_test_support PUBLIC mg_level PkgConfig::CMOCKA)

foreach(folder IN LISTS MARIOGEN_MODULES ITEMS e2e)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
