add_library(mg_grammar_test_support STATIC soundness.c)
target_link_libraries(mg_grammar_test_support PUBLIC mg_grammar mg_analysis mg_test_support)

mariogen_unit_tests(grammar TESTS structure extract join assemble examples originals
                    USES mg_grammar_test_support)
