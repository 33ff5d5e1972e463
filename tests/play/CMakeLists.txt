# The tests in JavaScript are run by e2e/play_script.sh and e2e/play_browser.sh.
mariogen_unit_tests(play USES mg_player)
