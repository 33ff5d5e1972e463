# What `cmake --install` and `cpack` deliver.
include(GNUInstallDirs)

# Runs the built program with the remaining arguments, and installs its output as FILE in FOLDER.
function(mariogen_install_output folder file)
  set(output ${PROJECT_BINARY_DIR}/share/${file})
  add_custom_command(OUTPUT ${output} COMMAND mariogen ${ARGN} > ${output}
                     DEPENDS mariogen COMMENT "Writing ${file}" VERBATIM)
  add_custom_target(write_${file} ALL DEPENDS ${output})
  install(FILES ${output} DESTINATION ${folder})
endfunction()

set(share ${CMAKE_INSTALL_DATADIR})
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)

install(TARGETS mariogen)
mariogen_install_output(${CMAKE_INSTALL_MANDIR}/man1 mariogen.1 manual --format man)
mariogen_install_output(${share}/bash-completion/completions mariogen completion bash)
mariogen_install_output(${share}/zsh/site-functions _mariogen completion zsh)
mariogen_install_output(${share}/fish/vendor_completions.d mariogen.fish completion fish)

install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY levels DESTINATION ${share}/mariogen)
install(FILES README.md CONTRIBUTING.md CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY structures DESTINATION ${share}/mariogen)

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR TXZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "/node_modules/"
    "^${PROJECT_SOURCE_DIR}/(build[^/]*|out)/")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The mariogen authors")
set(CPACK_PACKAGE_VENDOR "The mariogen authors")
string(CONCAT CPACK_PACKAGE_DESCRIPTION
       "A command-line toolkit that cuts example levels into structures, works out\n"
       "which of them can be joined, and assembles new levels in the same style.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
# Otherwise the packager's umask decides who may read the folders.
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianLayout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION games)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, graphviz, libopenblas0, www-browser, xdg-utils")
get_property(CPACK_MARIOGEN_LACKS_PLAY GLOBAL PROPERTY MARIOGEN_LACKS_PLAY)
include(CPack)
