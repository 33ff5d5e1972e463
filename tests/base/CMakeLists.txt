mariogen_unit_tests(base)

# The locale is compiled into the build folder, since few machines have it installed.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
if(NOT EXISTS ${locales}/de_DE.UTF-8/LC_NUMERIC)
  file(MAKE_DIRECTORY ${locales})
  execute_process(COMMAND localedef -i de_DE -f UTF-8 ${locales}/de_DE.UTF-8 ERROR_QUIET)
endif()
set_tests_properties(base.locale PROPERTIES ENVIRONMENT LOCPATH=${locales}
                                            SKIP_REGULAR_EXPRESSION "skipped:")
