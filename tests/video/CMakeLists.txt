mariogen_unit_tests(video TESTS recordings)
