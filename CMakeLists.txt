cmake_minimum_required(VERSION 3.19)
project(mariogen VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "Cut example Mario levels into structures and assemble new ones")

option(BUILD_TESTING "Build the tests" ON)
option(MARIOGEN_WERROR "Treat compiler warnings as errors" OFF)
set(MARIOGEN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Modules.cmake)

find_package(Threads REQUIRED)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/layers.txt)
file(STRINGS src/layers.txt layers REGEX "^[a-z*]")
string(REPLACE " " ";" MARIOGEN_MODULES "${layers}")
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/src src/*/CMakeLists.txt)
string(REPLACE "/CMakeLists.txt" "" MARIOGEN_GENERATORS "${folders}")
list(REMOVE_ITEM MARIOGEN_GENERATORS ${MARIOGEN_MODULES})
string(REPLACE "*" "${MARIOGEN_GENERATORS}" MARIOGEN_MODULES "${MARIOGEN_MODULES}")
foreach(module IN LISTS MARIOGEN_MODULES)
  add_subdirectory(src/${module})
endforeach()

include(cmake/Packaging.cmake)

if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
