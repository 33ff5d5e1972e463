add_library(mg_test_scratch STATIC scratch.c)
target_link_libraries(mg_test_scratch PUBLIC mg_base)

mariogen_unit_tests(base TESTS csv json lines random statistics text)
mariogen_unit_tests(base TESTS files source USES mg_test_scratch)
