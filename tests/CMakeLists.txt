add_library(mg_test_support STATIC support/scratch.c support/support.c)
target_include_directories(mg_test_support PUBLIC support ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(mg_test_support PUBLIC mg_level mg_os PkgConfig::CMOCKA)

# What a module does only as part of a whole command is tested end to end.
foreach(folder IN LISTS MARIOGEN_MODULES ITEMS e2e bench fuzz)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
