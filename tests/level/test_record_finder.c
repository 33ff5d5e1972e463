#include "support.h"

#include "mariogen/level/record_finder.h"

typedef struct {
    mg_source source;
    const mg_source *inner;
    int32_t *opens;
} counting_source;

static mg_path_kind inner_kind(const mg_source *source, const char *path)
{
    const mg_source *inner = ((const counting_source *)source)->inner;
    return inner->kind(inner, path);
}

static mg_status count_open(const mg_source *source, mg_stream **out, const char *path,
                            const mg_diag *diag)
{
    const counting_source *counting = (const counting_source *)source;
    ++*counting->opens;
    return counting->inner->open(counting->inner, out, path, diag);
}

TEST(the_records_are_read_once_in_any_order)
{
    enum {
        LEVELS = 100
    };
    mg_buffer records = {0};
    for (int32_t i = 0; i < LEVELS; i++)
        mg_buffer_printf(&records, "{\"name\": \"level-%06d\", \"clock\": %d}\n", i, 300 + i);
    mg_memory_file file = {"levels.jsonl", records.data, records.length};
    mg_memory_folder folder = mg_memory_folder_of("out", &file, 1);
    int32_t opens = 0;
    counting_source counting = {{inner_kind, count_open, NULL}, &folder.source, &opens};
    mg_record_finder finder = {.source = &counting.source};
    for (int32_t i = 0; i < LEVELS; i++) {
        int32_t number = i * 37 % LEVELS;
        mg_named_level level = {.name = mg_format("out/level-%06d.txt", number)};
        mg_find_record(&finder, &level);
        assert_int_equal(level.clock, 300 + number);
        mg_named_level_free(&level);
    }
    assert_int_equal(opens, 1);
    mg_record_finder_free(&finder);
    mg_buffer_free(&records);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_records_are_read_once_in_any_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
