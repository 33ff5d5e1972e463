/* Reads text as a level file and checks all that comes of it. */
#ifndef MARIOGEN_TEST_LEVEL_EXPECT_H
#define MARIOGEN_TEST_LEVEL_EXPECT_H

#include "support.h"

#include "mariogen/level/reader.h"

/** Checks the status, each level as "name:" and its rows, and that the messages hold `said`. */
static inline void expect_source(const mg_source *source, const mg_alphabet *alphabet,
                                 const char *path, mg_status status, const char *expected,
                                 const char *said)
{
    mg_buffer messages = {0};
    mg_buffer found = {0};
    mg_diag diag = collect_into(&messages);
    mg_levels levels = {0};
    mg_status actual = mg_read_levels(&levels, source, alphabet, &path, 1, &diag);
    for (size_t i = 0; i < levels.count; i++) {
        mg_buffer_printf(&found, "%s:", levels.items[i].name);
        mg_level_put_text(&found, &levels.items[i].level);
    }
    assert_contains(mg_buffer_text(&messages), said);
    if (*said == '\0')
        assert_string_equal(mg_buffer_text(&messages), "");
    if (expected)
        assert_string_equal(mg_buffer_text(&found), expected);
    assert_int_equal(actual, status);
    mg_levels_free(&levels);
    mg_buffer_free(&found);
    mg_buffer_free(&messages);
}

static inline mg_memory_file file_of(const char *name, const char *text)
{
    return (mg_memory_file){name, text, strlen(text)};
}

/** The file is called `a`, and need not be text. */
static inline void expect_bytes(const mg_alphabet *alphabet, const char *bytes, size_t length,
                                mg_status status, const char *expected, const char *said)
{
    mg_memory_file file = {"a", bytes, length};
    mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
    expect_source(&folder.source, alphabet, "a", status, expected, said);
}

/** The integers are MarioGAN's: 0 is ground, 2 air and 5 a goomba. */
static inline void expect_numbers(const char *text, mg_status status, const char *expected,
                                  const char *said)
{
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOGAN);
    expect_bytes(&alphabet, text, strlen(text), status, expected, said);
}

/** The file is called `a`. `expected` may be NULL, here and above. */
static inline void expect(const char *text, mg_status status, const char *expected,
                          const char *said)
{
    expect_bytes(NULL, text, strlen(text), status, expected, said);
}

#endif
