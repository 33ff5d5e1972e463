#include "mariogen/render/image.h"

/* clang-format off */
const uint32_t mg_palette[MG_COLOURS] = {
    [MG_CLEAR] = 0x000000, [MG_INK] = 0x1d1a2b, [MG_WHITE] = 0xffffff, [MG_PAPER] = 0xeeebe4,

    /* The shades of a backdrop are close, so that nothing in it reads as a tile. */
    [MG_SKY]  = 0xcfe8f5, [MG_SKY_FAR]  = 0xc5e1f1, [MG_SKY_NEAR]  = 0xbad9ec,
    [MG_CAVE] = 0x2c3049, [MG_CAVE_FAR] = 0x303550, [MG_CAVE_NEAR] = 0x353b58,

    [MG_LIGHT_GREY]   = 0xd0d3da, [MG_GREY]   = 0x9297a5, [MG_DARK_GREY]   = 0x595e6e,
    [MG_LIGHT_SLATE]  = 0x8794b3, [MG_SLATE]  = 0x606c8c, [MG_DARK_SLATE]  = 0x434c69,
    [MG_LIGHT_SAND]   = 0xf0e0b8, [MG_SAND]   = 0xd2b88a, [MG_DARK_SAND]   = 0x94794f,
    [MG_LIGHT_BROWN]  = 0xb0835a, [MG_BROWN]  = 0x8c6242, [MG_DARK_BROWN]  = 0x5f402e,
    [MG_LIGHT_CLAY]   = 0xe09a78, [MG_CLAY]   = 0xbf6b50, [MG_DARK_CLAY]   = 0x74392f,
    [MG_LIGHT_RED]    = 0xff9a94, [MG_RED]    = 0xe23b45, [MG_DARK_RED]    = 0x931f35,
    [MG_LIGHT_ORANGE] = 0xffbe70, [MG_ORANGE] = 0xf58426, [MG_DARK_ORANGE] = 0xa94c16,
    [MG_LIGHT_GOLD]   = 0xfff3ad, [MG_GOLD]   = 0xf9c838, [MG_DARK_GOLD]   = 0xa8721a,
    [MG_LIGHT_GREEN]  = 0xa6dd6b, [MG_GREEN]  = 0x5aad4a, [MG_DARK_GREEN]  = 0x2d6e3c,
    [MG_LIGHT_TEAL]   = 0x86dccd, [MG_TEAL]   = 0x35a39e, [MG_DARK_TEAL]   = 0x1e6870,
    [MG_LIGHT_BLUE]   = 0x8fbcf7, [MG_BLUE]   = 0x437fd6, [MG_DARK_BLUE]   = 0x294a94,
    [MG_LIGHT_VIOLET] = 0xd3a4ea, [MG_VIOLET] = 0x9a5fc2, [MG_DARK_VIOLET] = 0x5e3686,
};
/* clang-format on */
