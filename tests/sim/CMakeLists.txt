mariogen_unit_tests(sim TESTS buttons game fair_moves USES mg_reach)
target_include_directories(test_sim_fair_moves PRIVATE ${PROJECT_SOURCE_DIR}/src/reach)
