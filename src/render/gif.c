/* GIF89a. Its palette is ours, and then the commonest colours of any other art. A library for this
 * would slow every command's start. */
#include "gif.h"

enum {
    FIXED_BITS = 6, /* of a colour, when all are in our palette */
    MAX_BITS = 8,
    MAX_CODES = 4096,
    MAX_BLOCK = 255,
};

_Static_assert((int)MG_COLOURS <= 1 << FIXED_BITS, "the palette must fit");

typedef struct {
    mg_buffer bytes;
    uint32_t waiting;
    int32_t waiting_bits;
    int32_t colours; /* a power of two; it is also the code that clears, and the next one ends */
    int32_t next_code;
    uint16_t *longer; /* by code and colour, the code for that string and one pixel more; or 0 */
} packer;

static void put_bytes(mg_buffer *out, uint32_t value, int32_t count)
{
    for (; count > 0; count--, value >>= 8)
        mg_buffer_putc(out, (char)(value & UINT8_MAX));
}

mg_gif_palette mg_gif_palette_with(const uint32_t *others, size_t count)
{
    mg_gif_palette palette = {.count = MG_COLOURS, .bits = count > 0 ? MAX_BITS : FIXED_BITS};
    memcpy(palette.colours, mg_palette, sizeof mg_palette);
    for (size_t i = 0; i < count && palette.count < 1 << MAX_BITS; i++)
        palette.colours[palette.count++] = others[i];
    return palette;
}

static int32_t distance(uint32_t a, uint32_t b)
{
    int32_t sum = 0;
    for (int32_t shift = 0; shift <= 16; shift += 8) {
        int32_t step = (int32_t)(a >> shift & UINT8_MAX) - (int32_t)(b >> shift & UINT8_MAX);
        sum += step * step;
    }
    return sum;
}

static int32_t index_of_pixel(mg_gif_palette *palette, const mg_image *frame, int32_t at)
{
    if (frame->pixels[at] != MG_TRUE_COLOUR)
        return frame->pixels[at];
    uint32_t rgb = frame->rgb[at];
    int32_t best = (int32_t)mg_hash_map_get(&palette->nearest, rgb);
    if (best > 0)
        return best;
    best = MG_INK; /* the first after MG_CLEAR */
    for (int32_t i = best + 1; i < palette->count; i++)
        if (distance(rgb, palette->colours[i]) < distance(rgb, palette->colours[best]))
            best = i;
    mg_hash_map_set(&palette->nearest, rgb, best);
    return best;
}

void mg_gif_begin(mg_buffer *out, const mg_image *like, const mg_gif_palette *palette)
{
    static const char forever[] = "\x21\xff\x0bNETSCAPE2.0\x03\x01\0\0";
    mg_buffer_puts(out, "GIF89a");
    put_bytes(out, (uint32_t)like->width, 2);
    put_bytes(out, (uint32_t)like->height, 2);
    put_bytes(out, 0xf0 | (uint32_t)(palette->bits - 1), 3);
    for (int32_t i = 0; i < 1 << palette->bits; i++)
        for (int32_t shift = 16; shift >= 0; shift -= 8)
            put_bytes(out, palette->colours[i] >> shift, 1);
    mg_buffer_add(out, forever, sizeof forever);
}

static void put_code(packer *p, int32_t code)
{
    p->waiting |= (uint32_t)code << p->waiting_bits;
    p->waiting_bits += 32 - __builtin_clz((unsigned)p->next_code - 1);
    for (; p->waiting_bits >= 8; p->waiting_bits -= 8, p->waiting >>= 8)
        put_bytes(&p->bytes, p->waiting, 1);
}

static void start_again(packer *p)
{
    put_code(p, p->colours);
    memset(p->longer, 0, (size_t)(p->next_code * p->colours) * sizeof *p->longer);
    p->next_code = p->colours + 2;
}

/* Lempel-Ziv-Welch. */
static mg_buffer pack(const mg_image *frame, mg_gif_palette *palette)
{
    int32_t colours = 1 << palette->bits;
    packer p = {.colours = colours,
                .next_code = colours + 2,
                .longer = MG_NEW(uint16_t, MAX_CODES * colours)};
    int32_t code = index_of_pixel(palette, frame, 0);
    start_again(&p);
    for (int32_t i = 1; i < frame->width * frame->height; i++) {
        int32_t pixel = index_of_pixel(palette, frame, i);
        uint16_t *longer = &p.longer[code * colours + pixel];
        if (*longer) {
            code = *longer;
            continue;
        }
        put_code(&p, code);
        *longer = (uint16_t)p.next_code++;
        if (p.next_code == MAX_CODES)
            start_again(&p);
        code = pixel;
    }
    put_code(&p, code);
    p.next_code++;
    put_code(&p, colours + 1);
    put_bytes(&p.bytes, p.waiting, 1);
    free(p.longer);
    return p.bytes;
}

void mg_gif_add(mg_buffer *out, const mg_image *frame, mg_gif_palette *palette,
                int32_t milliseconds)
{
    mg_buffer packed = pack(frame, palette);
    put_bytes(out, 0x04f921, 4);
    put_bytes(out, (uint32_t)milliseconds / 10, 4);
    put_bytes(out, ',', 5);
    put_bytes(out, (uint32_t)frame->width, 2);
    put_bytes(out, (uint32_t)frame->height, 3);
    put_bytes(out, (uint32_t)palette->bits, 1);
    for (size_t done = 0; done < packed.length; done += MAX_BLOCK) {
        size_t length = packed.length - done < MAX_BLOCK ? packed.length - done : MAX_BLOCK;
        put_bytes(out, (uint32_t)length, 1);
        mg_buffer_add(out, packed.data + done, length);
    }
    put_bytes(out, 0, 1);
    mg_buffer_free(&packed);
}

void mg_gif_end(mg_buffer *out)
{
    mg_buffer_putc(out, ';');
}
