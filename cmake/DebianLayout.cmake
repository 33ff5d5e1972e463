# Run by cpack on the staged files, to follow Debian where it differs from a plain installation.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

# Without these, cpack fails obscurely or makes a package that names none of its libraries.
foreach(program dpkg-shlibdeps file)
  find_program(path_of_${program} ${program})
  if(NOT path_of_${program})
    message(FATAL_ERROR "A Debian package needs ${program}, which was not found. Run\n"
                        "  sudo apt-get install dpkg-dev file")
  endif()
endforeach()

if(CPACK_MARIOGEN_LACKS_PLAY)
  message(WARNING "This package will lack the command play. docs/building.md says what it needs.")
endif()

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)

# Debian's zsh reads site-functions only under /usr/local.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(RENAME ${share}/doc/mariogen/LICENSE ${share}/doc/mariogen/copyright)
execute_process(COMMAND gzip -9n ${share}/man/man1/mariogen.1 COMMAND_ERROR_IS_FATAL ANY)
