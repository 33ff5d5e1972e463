/* GIF89a, with our palette as its own. A library for this would slow every command's start. */
#include "gif.h"

enum {
    COLOUR_BITS = 6,
    COLOURS = 1 << COLOUR_BITS,
    CLEAR_CODE = COLOURS,
    END_CODE,
    MAX_CODES = 4096,
    MAX_BLOCK = 255,
};

_Static_assert((int)MG_COLOURS <= (int)COLOURS, "the palette must fit");

typedef struct {
    mg_buffer bytes;
    uint32_t waiting;
    int32_t waiting_bits;
    int32_t next_code;
    uint16_t *longer; /* by code and colour, the code for that string and one pixel more; or 0 */
} packer;

static void put_bytes(mg_buffer *out, uint32_t value, int32_t count)
{
    for (; count > 0; count--, value >>= 8)
        mg_buffer_putc(out, (char)(value & UINT8_MAX));
}

void mg_gif_begin(mg_buffer *out, const mg_image *like)
{
    static const char forever[] = "\x21\xff\x0bNETSCAPE2.0\x03\x01\0\0";
    mg_buffer_puts(out, "GIF89a");
    put_bytes(out, (uint32_t)like->width, 2);
    put_bytes(out, (uint32_t)like->height, 2);
    put_bytes(out, 0xf0 | (COLOUR_BITS - 1), 3);
    for (size_t i = 0; i < COLOURS; i++)
        for (int32_t shift = 16; shift >= 0; shift -= 8)
            put_bytes(out, i < MG_COLOURS ? mg_palette[i] >> shift : 0, 1);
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
    put_code(p, CLEAR_CODE);
    memset(p->longer, 0, (size_t)p->next_code * COLOURS * sizeof *p->longer);
    p->next_code = END_CODE + 1;
}

/* Lempel-Ziv-Welch. */
static mg_buffer pack(const mg_image *frame)
{
    packer p = {.next_code = END_CODE + 1, .longer = MG_NEW(uint16_t, MAX_CODES * COLOURS)};
    int32_t code = frame->pixels[0];
    start_again(&p);
    for (int32_t i = 1; i < frame->width * frame->height; i++) {
        uint16_t *longer = &p.longer[code * COLOURS + frame->pixels[i]];
        if (*longer) {
            code = *longer;
            continue;
        }
        put_code(&p, code);
        *longer = (uint16_t)p.next_code++;
        if (p.next_code == MAX_CODES)
            start_again(&p);
        code = frame->pixels[i];
    }
    put_code(&p, code);
    p.next_code++;
    put_code(&p, END_CODE);
    put_bytes(&p.bytes, p.waiting, 1);
    free(p.longer);
    return p.bytes;
}

void mg_gif_add(mg_buffer *out, const mg_image *frame, int32_t milliseconds)
{
    mg_buffer packed = pack(frame);
    put_bytes(out, 0x04f921, 4);
    put_bytes(out, (uint32_t)milliseconds / 10, 4);
    put_bytes(out, ',', 5);
    put_bytes(out, (uint32_t)frame->width, 2);
    put_bytes(out, (uint32_t)frame->height, 3);
    put_bytes(out, COLOUR_BITS, 1);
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
