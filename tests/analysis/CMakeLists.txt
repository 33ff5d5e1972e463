mariogen_unit_tests(analysis
  TESTS difficulty diversity markup measure movement pattern_labels patterns reference routes study)
