mariogen_unit_tests(render TESTS font image png sheet tiles)
