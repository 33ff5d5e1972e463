#include "support.h"

#include "mariogen/sim/buttons.h"

static void expect(const char *runs, const char *written, const char *said)
{
    mg_buttons buttons = {0};
    mg_buffer text = {0};
    mg_diag diag = collect_into(&text);
    assert_int_equal(mg_buttons_parse(&buttons, runs, "runs", &diag), written ? MG_OK : MG_ERROR);
    if (written) {
        mg_buttons_put(&text, &buttons);
        assert_string_equal(mg_buffer_text(&text), written);
    } else {
        assert_contains(mg_buffer_text(&text), said);
    }
    free(buttons.items);
    mg_buffer_free(&text);
}

TEST(runs_are_written_in_one_way)
{
    expect("12RS 7RSJ 3-", "12RS 7RSJ 3-", NULL);
    expect(" 1JSDRL\n2SR\t0L 1RS\n", "1LRDSJ 3RS", NULL);
    expect("", "", NULL);
}

TEST(a_mistake_gets_its_column)
{
    expect("3R RS", NULL, "runs:1:4: a run starts with a count");
    expect("3R 4", NULL, "runs:1:5: a count is followed by letters");
    expect("3RX", NULL, "runs:1:3: the buttons are");
    expect("1R 99999999999999999999R", NULL, "runs:1:4: this makes more than");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_are_written_in_one_way),
        cmocka_unit_test(a_mistake_gets_its_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
