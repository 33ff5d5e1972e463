#include <png.h>

#include "pictures.h"

static mg_image pattern(int32_t width, int32_t height)
{
    mg_image image = blank(width, height, MG_INK);
    for (int32_t i = 0; i < width * height; i++)
        image.pixels[i] = (uint8_t)((i + 1) % MG_COLOURS);
    return image;
}

static void assert_reads_back(const char *bytes, size_t length, const mg_image *image)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    require(png_image_begin_read_from_memory(&png, bytes, length));
    require(png.width == (png_uint_32)image->width && png.height == (png_uint_32)image->height);
    png.format = PNG_FORMAT_RGBA;
    size_t count = (size_t)png.width * png.height;
    uint8_t *rgba = MG_NEW(uint8_t, count * 4);
    assert_true(png_image_finish_read(&png, NULL, rgba, 0, NULL));
    for (size_t i = 0; i < count; i++) {
        const uint8_t *pixel = &rgba[i * 4];
        assert_int_equal(pixel[0] << 16 | pixel[1] << 8 | pixel[2], mg_palette[image->pixels[i]]);
        assert_int_equal(pixel[3], image->pixels[i] == MG_CLEAR ? 0 : 255);
    }
    free(rgba);
}

static uint32_t number_at(const mg_buffer *file, size_t offset)
{
    return png_get_uint_32((png_const_bytep)file->data + offset);
}

TEST(pixels_read_back_at_any_size)
{
    static const mg_point sizes[] = {{1, 1}, {1, 77}, {77, 1}, {13, 7}, {301, 299}};
    for (size_t i = 0; i < MG_COUNT_OF(sizes); i++) {
        mg_image image = pattern(sizes[i].x, sizes[i].y);
        mg_buffer file = {0};
        require(mg_image_put_png(&file, &image, NULL) == MG_OK);
        assert_reads_back(file.data, file.length, &image);
        mg_buffer_free(&file);
        mg_image_free(&image);
    }
}

TEST(the_file_is_added_to_the_buffer)
{
    mg_image image = pattern(5, 5);
    mg_buffer file = {0};
    mg_buffer_puts(&file, "abc");
    require(mg_image_put_png(&file, &image, NULL) == MG_OK);
    assert_memory_equal(file.data, "abc", 3);
    assert_reads_back(file.data + 3, file.length - 3, &image);
    mg_buffer_free(&file);
    mg_image_free(&image);
}

TEST(an_opaque_picture_has_only_the_essential_chunks)
{
    mg_image image = blank(9, 9, MG_SKY);
    mg_buffer file = {0};
    require(mg_image_put_png(&file, &image, NULL) == MG_OK);

    /* After the signature, each chunk is a length, a name, its data and a checksum. */
    mg_buffer names = {0};
    for (size_t at = 8; at < file.length; at += 12 + (size_t)number_at(&file, at))
        mg_buffer_printf(&names, "%.4s ", file.data + at + 4);
    assert_string_equal(mg_buffer_text(&names), "IHDR PLTE IDAT IEND ");
    mg_buffer_free(&names);
    mg_buffer_free(&file);
    mg_image_free(&image);
}

TEST(the_widest_level_is_written_with_a_warning)
{
    mg_image image = blank(MG_MAX_COLUMNS * MG_TILE_PIXELS, 2, MG_SKY);
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_buffer file = {0};
    require(mg_image_put_png(&file, &image, &diag) == MG_OK);
    assert_int_equal(number_at(&file, 16), image.width);
    assert_memory_equal(file.data + file.length - 8, "IEND", 4);
    assert_contains(mg_buffer_text(&messages), "most viewers");
    mg_buffer_free(&file);
    mg_buffer_free(&messages);
    mg_image_free(&image);
}

TEST(an_empty_picture_is_refused)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_buffer file = {0};
    assert_int_equal(mg_image_put_png(&file, &(mg_image){0}, &diag), MG_ERROR);
    assert_int_equal(file.length, 0);
    assert_contains(mg_buffer_text(&messages), "empty picture");
    mg_buffer_free(&messages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_read_back_at_any_size),
        cmocka_unit_test(the_file_is_added_to_the_buffer),
        cmocka_unit_test(an_opaque_picture_has_only_the_essential_chunks),
        cmocka_unit_test(the_widest_level_is_written_with_a_warning),
        cmocka_unit_test(an_empty_picture_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
