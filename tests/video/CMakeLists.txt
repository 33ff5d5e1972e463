mariogen_unit_tests(video)
