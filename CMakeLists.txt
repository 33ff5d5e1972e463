cmake_minimum_required(VERSION 3.18)
project(mariogen VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Cut example Mario levels into structures and assemble new ones")

option(MARIOGEN_WERROR "Treat compiler warnings as errors" OFF)
set(MARIOGEN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(CTest)
include(cmake/Compiler.cmake)
include(cmake/Modules.cmake)

find_package(PkgConfig REQUIRED)
pkg_check_modules(CJSON REQUIRED IMPORTED_TARGET libcjson)
find_package(PNG REQUIRED)

# In layer order: a module uses only those before it.
set(MARIOGEN_MODULES base level reach render analysis grammar corpus cli)
foreach(module IN LISTS MARIOGEN_MODULES)
  if(EXISTS ${PROJECT_SOURCE_DIR}/src/${module}/CMakeLists.txt)
    add_subdirectory(src/${module})
  endif()
endforeach()

if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
