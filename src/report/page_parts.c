#include "page_parts.h"

#include "mariogen/base/base64.h"
#include "markup.h"

/* The policy would stop a script or a fetch even if one got into the page. */
static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" "
    "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n";

static const char common_style[] =
    "<style>\n"
    "body { max-width: 1120px; margin: 0 auto; padding: 32px 24px 64px; color: #222;\n"
    "  background: #fff; font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif }\n"
    "h1 { margin: 0; font-size: 30px }\n"
    "h2 { margin: 44px 0 8px; padding-bottom: 4px; border-bottom: 1px solid #ccc; font-size: 21px "
    "}\n"
    "h3 { margin: 26px 0 8px; font-size: 16px }\n"
    "p { max-width: 780px; margin: 6px 0 14px; color: #555 }\n"
    "nav a { margin-right: 16px; color: #0062a0; text-decoration: none; display: inline-block }\n"
    "code { font-size: 13px; overflow-wrap: anywhere }\n"
    "svg { max-width: 100%; height: auto }\n"
    ".wide { overflow-x: auto; margin-bottom: 18px }\n"
    ".grid { display: flex; flex-wrap: wrap; gap: 10px 18px; align-items: flex-start }\n"
    "table { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums;\n"
    "  border-top: 1.5px solid #222; border-bottom: 1.5px solid #222 }\n"
    "th, td { padding: 3px 12px; text-align: right; white-space: nowrap }\n"
    "thead tr > * { border-bottom: 1px solid #222; vertical-align: bottom }\n"
    "tbody th { font-weight: normal; vertical-align: top }\n"
    "tbody th, thead th:first-child, .text { text-align: left }\n"
    "tbody + tbody { border-top: 1px solid #e2e2e2 }\n"
    "tbody tr:hover td { background: #f3f5f7 }\n"
    "small { color: #666; font-size: 12px; font-weight: normal }\n"
    "td small { display: inline-block; min-width: 5.6em; text-align: left }\n"
    ".key { display: inline-block; width: 10px; height: 10px; margin-right: 7px }\n"
    ".bar { display: block; height: 10px }\n"
    ".above { background: #fdebc8 } .below { background: #d5e9f7 }\n"
    ".level { margin: 0 0 14px; break-inside: avoid }\n"
    ".level div { overflow-x: auto; cursor: zoom-in; outline-offset: 2px }\n"
    ".level img { display: block; max-width: 100%; height: auto }\n"
    ".level div:focus { cursor: auto }\n"
    ".level div:focus img { width: auto; max-width: none; image-rendering: pixelated }\n"
    "figcaption { margin-bottom: 4px; color: #555; font-size: 13px }\n"
    ".tag { margin-right: 8px; padding: 1px 7px; border-radius: 3px; background: #e8ecf0;\n"
    "  color: #222; font-weight: 600 }\n"
    ".bad { background: #fbe0d3; color: #8a2d00 }\n"
    "</style>\n";

void mg_page_begin(mg_buffer *out, const char *title, const char *style)
{
    mg_buffer_printf(out, "%s<title>%s</title>\n%s%s</head>\n<body>\n<h1>%s</h1>\n", head, title,
                     common_style, style, title);
}

void mg_page_end(mg_buffer *out)
{
    mg_buffer_puts(out, "</body>\n</html>\n");
}

mg_status mg_page_put_image(mg_buffer *out, const mg_image *image, int32_t tile_pixels,
                            const char *description, const mg_diag *diag)
{
    mg_buffer png = {0};
    mg_status status = mg_image_put_png(&png, image, diag);
    if (status == MG_OK) {
        mg_buffer_printf(out, "<img width=\"%d\" height=\"%d\" alt=\"",
                         image->width * tile_pixels / MG_TILE_PIXELS,
                         image->height * tile_pixels / MG_TILE_PIXELS);
        mg_markup_put_text(out, description);
        mg_buffer_puts(out, "\" src=\"data:image/png;base64,");
        mg_put_base64(out, png.data, png.length);
        mg_buffer_puts(out, "\">");
    }
    mg_buffer_free(&png);
    return status;
}
