# Run by cpack on the staged files, to follow Debian where it differs from a plain installation.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()

set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)

# Debian's zsh reads site-functions only under /usr/local.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
file(RENAME ${share}/doc/mariogen/LICENSE ${share}/doc/mariogen/copyright)
execute_process(COMMAND gzip -9n ${share}/man/man1/mariogen.1 COMMAND_ERROR_IS_FATAL ANY)
