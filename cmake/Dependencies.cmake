# Finds every library before complaining, so that one message names all that must be installed.
set(missing "")

find_package(PkgConfig QUIET)
if(NOT PKG_CONFIG_FOUND)
  list(APPEND missing pkg-config)
endif()

# Makes the target PkgConfig::PREFIX, or adds the Debian package to `missing`.
macro(mariogen_find_library prefix module package)
  if(PKG_CONFIG_FOUND)
    pkg_check_modules(${prefix} QUIET IMPORTED_TARGET ${module})
  endif()
  if(NOT ${prefix}_FOUND)
    list(APPEND missing ${package})
  endif()
endmacro()

mariogen_find_library(CJSON libcjson libcjson-dev)
mariogen_find_library(GIT2 libgit2>=1.5 libgit2-dev)
if(BUILD_TESTING)
  mariogen_find_library(CMOCKA cmocka libcmocka-dev)
endif()

find_package(PNG QUIET)
if(NOT PNG_FOUND)
  list(APPEND missing libpng-dev)
endif()

find_package(ZLIB QUIET)
if(NOT ZLIB_FOUND)
  list(APPEND missing zlib1g-dev)
endif()

if(missing)
  list(JOIN missing " " packages)
  message(FATAL_ERROR
    "Some things that the build needs were not found. On Debian or Ubuntu, run\n"
    "  sudo apt-get install ${packages}\n"
    "or let scripts/run or scripts/test do it. Only the tests need cmocka; "
    "-DBUILD_TESTING=OFF leaves them out.")
endif()
