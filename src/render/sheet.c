#include "scene.h"

/* In pixels. */
enum {
    GAP = 8,      /* between cards, and around the sheet */
    PADDING = 16, /* around a card's tiles; the arrows stand in it */
    ARROW_STEM = 5,
    ARROW_HEAD = 7,
    NAME_SCALE = 2,
    TEXT_INSET = 6,
    NOTE_TOP = TEXT_INSET + MG_FONT_HEIGHT * NAME_SCALE + 2,
    HEADING_HEIGHT = NOTE_TOP + MG_FONT_HEIGHT,
    MIN_SHELF_WIDTH = 1280,
};

/* Cards that stand side by side. */
typedef struct {
    const mg_sheet_entry *entries;
    size_t count;
    int64_t width; /* in pixels, with a gap after each card */
    int32_t top_row;
    int32_t bottom_row; /* the first level row below every card */
} sheet_shelf;

static int64_t entry_width(const mg_sheet_entry *entry)
{
    int64_t text = mg_max64(mg_image_text_width(entry->name, NAME_SCALE),
                            entry->note ? mg_image_text_width(entry->note, 1) : 0);
    return mg_max64(TEXT_INSET + text + TEXT_INSET,
                    PADDING + mg_in_pixels(entry->tiles->width) + PADDING);
}

static int64_t entry_height(int32_t rows)
{
    return HEADING_HEIGHT + PADDING + mg_in_pixels(rows) + PADDING;
}

/* Wide enough that the sheet comes out about as wide as it is high, or wider. */
static int64_t shelf_room(const mg_sheet_entry *entries, size_t count)
{
    int64_t length = 0;
    int32_t rows = 0;
    for (size_t i = 0; i < count; i++) {
        length += entry_width(&entries[i]) + GAP;
        rows = mg_max(rows, entries[i].tiles->height);
    }
    int64_t room = MIN_SHELF_WIDTH;
    while (length / room * entry_height(rows) > room)
        room += room / 8;
    return room;
}

/* Takes as many of `entries` as fit in `room`, and at least one. */
static sheet_shelf fill_shelf(const mg_sheet_entry *entries, size_t count, int64_t room)
{
    sheet_shelf shelf = {.entries = entries, .top_row = INT32_MAX, .bottom_row = INT32_MIN};
    for (; shelf.count < count; shelf.count++) {
        const mg_sheet_entry *entry = &entries[shelf.count];
        int64_t width = shelf.width + entry_width(entry) + GAP;
        if (shelf.count > 0 && width > room)
            break;
        shelf.width = width;
        shelf.top_row = mg_min(shelf.top_row, entry->row);
        shelf.bottom_row = mg_max(shelf.bottom_row, entry->row + entry->tiles->height);
    }
    return shelf;
}

static int64_t shelf_height(const sheet_shelf *shelf)
{
    return entry_height(shelf->bottom_row - shelf->top_row);
}

/* The strip one pixel thick that runs along a side of `tiles`, `distance` outside it, from `start`
 * to `end` pixels along. */
static mg_rect strip_beside(mg_rect tiles, mg_side side, int32_t distance, int32_t start,
                            int32_t end)
{
    if (mg_side_is_horizontal(side)) {
        int32_t x = side == MG_LEFT ? tiles.left - 1 - distance : tiles.right + distance;
        return (mg_rect){x, tiles.top + start, x + 1, tiles.top + end};
    }
    int32_t y = side == MG_UP ? tiles.top - 1 - distance : tiles.bottom + distance;
    return (mg_rect){tiles.left + start, y, tiles.left + end, y + 1};
}

/* An arrow that points away from the connector's tile. */
static void draw_connector(mg_image *image, mg_rect tiles, mg_connector connector)
{
    int32_t middle = connector.at * MG_TILE_PIXELS + MG_TILE_PIXELS / 2;
    for (int32_t distance = 0; distance < ARROW_STEM + ARROW_HEAD; distance++) {
        int32_t half = distance < ARROW_STEM ? ARROW_STEM / 2 : ARROW_STEM + ARROW_HEAD - distance;
        mg_image_fill(image,
                      strip_beside(tiles, connector.side, distance, middle - half, middle + half),
                      MG_RED);
    }
}

static mg_status draw_entry(mg_image *image, mg_rect frame, const mg_sheet_entry *entry,
                            int32_t top_row, const mg_diag *diag)
{
    mg_image_fill(image, frame, MG_WHITE);
    mg_image_outline(image, frame, 1, MG_LIGHT_GREY);
    int32_t text_left = frame.left + TEXT_INSET;
    mg_image_text(image, (mg_point){text_left, frame.top + TEXT_INSET}, entry->name, NAME_SCALE,
                  MG_INK);
    if (entry->note)
        mg_image_text(image, (mg_point){text_left, frame.top + NOTE_TOP}, entry->note, 1,
                      MG_DARK_GREY);

    int32_t width = entry->tiles->width * MG_TILE_PIXELS;
    mg_point at = {(frame.left + frame.right - width) / 2,
                   frame.top + HEADING_HEIGHT + PADDING + (entry->row - top_row) * MG_TILE_PIXELS};
    mg_rect tiles = {at.x, at.y, at.x + width, at.y + entry->tiles->height * MG_TILE_PIXELS};
    for (size_t i = 0; i < entry->connector_count; i++)
        draw_connector(image, tiles, entry->connectors[i]);
    mg_scene scene = {.tiles = entry->tiles,
                      .row = entry->row,
                      .underground = entry->underground,
                      .game = entry->game,
                      .art = entry->art};
    return mg_paste_scene(image, at, &scene, diag);
}

static mg_status draw_shelf(mg_image *image, int32_t top, const sheet_shelf *shelf,
                            const mg_diag *diag)
{
    mg_rect frame = {.top = top, .bottom = top + (int32_t)shelf_height(shelf)};
    mg_status status = MG_OK;
    for (size_t i = 0; i < shelf->count && status == MG_OK; i++) {
        frame.left = frame.right + GAP;
        frame.right = frame.left + (int32_t)entry_width(&shelf->entries[i]);
        status = draw_entry(image, frame, &shelf->entries[i], shelf->top_row, diag);
    }
    return status;
}

static mg_status check_entry(const mg_sheet_entry *entry, const mg_diag *diag)
{
    if (entry->row < -MG_MAX_ROWS || entry->row > MG_MAX_ROWS)
        return mg_fail(diag, MG_NOWHERE, "cannot draw %s: no level has a row %d", entry->name,
                       entry->row);
    for (size_t i = 0; i < entry->connector_count; i++) {
        mg_connector connector = entry->connectors[i];
        int32_t length =
            mg_side_is_horizontal(connector.side) ? entry->tiles->height : entry->tiles->width;
        if (connector.at < 0 || connector.at >= length)
            return mg_fail(diag, MG_NOWHERE, "cannot draw %s: its %s connector at %d is off it",
                           entry->name, mg_side_names[connector.side], connector.at);
    }
    return MG_OK;
}

mg_status mg_render_sheet(mg_image *out, const mg_sheet_entry *entries, size_t count,
                          const mg_diag *diag)
{
    *out = (mg_image){0};
    for (size_t i = 0; i < count; i++)
        if (check_entry(&entries[i], diag) != MG_OK)
            return MG_ERROR;

    MG_LIST(sheet_shelf) shelves = {0};
    int64_t room = shelf_room(entries, count);
    int64_t width = 0;
    int64_t height = 0;
    for (size_t placed = 0; placed < count;) {
        sheet_shelf shelf = fill_shelf(entries + placed, count - placed, room);
        MG_PUSH(&shelves, shelf);
        placed += shelf.count;
        width = mg_max64(width, GAP + shelf.width);
        height += shelf_height(&shelf) + GAP;
    }

    mg_status status = mg_image_new(out, width, GAP + height, MG_PAPER, diag);
    int32_t top = GAP;
    for (size_t i = 0; i < shelves.count && status == MG_OK; i++) {
        mg_report_progress(diag, "drawing structures", (int64_t)i, (int64_t)shelves.count);
        status = draw_shelf(out, top, &shelves.items[i], diag);
        top += (int32_t)shelf_height(&shelves.items[i]) + GAP;
    }
    if (status != MG_OK)
        mg_image_free(out);
    free(shelves.items);
    return status;
}
