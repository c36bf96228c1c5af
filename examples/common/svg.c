/* Lays out panels, and writes them as SVG. */
#include "common/panel.h"
#include "common/ruler.h"

#include <math.h>
#include <string.h>

#define INK "fill=\"#1c2733\""

/* libxml2, and the viewers built on it, hold at most 10 MB of a file, and let go of it only in a
 * long run of spaces between elements. */
enum {
    POINTS_PER_BREAK = 5000,
    BREAK_BYTES = 10000
};

static const double letter_width = 6.6;
static const double line_height = 17;

/* The length of a character that XML allows, in well-formed UTF-8; otherwise 0. */
static size_t character_length(const char *text) {
    const unsigned char *c = (const unsigned char *)text;
    if (c[0] < 0xC2 || c[0] > 0xF4) {
        return c[0] >= ' ' && c[0] < 0x80;
    }
    const size_t length = 2U + (c[0] >= 0xE0) + (c[0] >= 0xF0);
    for (size_t i = 1; i < length; i++) {
        if (c[i] < 0x80 || c[i] > 0xBF) {
            return 0;
        }
    }
    const int start = 256 * c[0] + c[1];
    const bool overlong =
        (start >= 0xE080 && start < 0xE0A0) || (start >= 0xF080 && start < 0xF090);
    const bool unassigned = (start >= 0xEDA0 && start <= 0xEDBF) || start >= 0xF490 ||
                            (start == 0xEFBF && c[2] >= 0xBE);
    return overlong || unassigned ? 0 : length;
}

static void draw_text(FILE *svg, double x, double y, const char *attributes, const char *text) {
    if (text == NULL) {
        return;
    }
    fprintf(svg, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    while (*text != '\0') {
        const size_t length = character_length(text);
        if (length == 0 || strchr("<>&", *text) != NULL) {
            fprintf(svg, "&#%d;", length == 0 ? '?' : *text);
        } else {
            fwrite(text, 1, length, svg);
        }
        text += length > 0 ? length : 1;
    }
    fputs("</text>\n", svg);
}

static void end_path(FILE *svg, style look) {
    fprintf(svg, "\" stroke=\"#%06x\" stroke-width=\"%.2g\"%s", look.colour, look.width,
            look.dashed ? " stroke-dasharray=\"5 4\"" : "");
    if (look.filled) {
        fprintf(svg, " fill=\"#%06x\" fill-opacity=\".07\"/>\n", look.colour);
    } else {
        fputs(" fill=\"none\"/>\n", svg);
    }
}

/* A mark is a stroke of next to no length, with round ends. */
static style mark_style(style look) {
    return (style){.colour = look.colour, .width = 2 + 1.6 * look.width};
}

static bool locate(const ruler r[2], const double *point, double pixel[2]) {
    for (size_t k = 0; k < 2; k++) {
        pixel[k] = pixel_of(&r[k], level_of(&r[k], point[k]));
    }
    return fabs(pixel[0]) < 1e6 && fabs(pixel[1]) < 1e6;
}

static void end_long_path(FILE *svg, style look, size_t points) {
    end_path(svg, look);
    if (points > POINTS_PER_BREAK) {
        fprintf(svg, "%*s\n", BREAK_BYTES, "");
    }
}

/* Draws the points from `begin` up to `end` by `stride`, without those that would move the line by
 * less than a tenth of a pixel. Returns how many are left. A closed trace goes on past its count.
 */
static size_t draw_points(FILE *svg, const trace *t, const ruler r[2], size_t begin, size_t end,
                          size_t stride) {
    double drawn[2] = {0, 0};
    double last[2] = {0, 0};
    double way = -1; /* along the line from `drawn` to `last`; negative before the first point */
    size_t count = 0;
    for (size_t i = begin; i < end; i += stride) {
        double next[2];
        if (!locate(r, t->xy + 2 * (i % t->count), next)) {
            continue;
        }
        const double edge = hypot(next[0] - last[0], next[1] - last[1]);
        const double chord = hypot(next[0] - drawn[0], next[1] - drawn[1]);
        if (way < 0) {
            fprintf(svg, "M%.1f %.1f", next[0], next[1]);
            memcpy(drawn, next, sizeof drawn);
            way = 0;
        } else if ((way + edge) * (way + edge) - chord * chord > 0.04) {
            fprintf(svg, " %.1f %.1f", last[0], last[1]);
            memcpy(drawn, last, sizeof drawn);
            way = edge;
            count++;
        } else {
            way += edge;
        }
        memcpy(last, next, sizeof last);
    }
    if (way < 0) {
        return 0;
    }
    fprintf(svg, " %.1f %.1f", last[0], last[1]);
    return count + 2;
}

/* A fill cannot be cut up without seams, so it takes fewer points. */
static void draw_line_in_pieces(FILE *svg, const trace *t, const ruler r[2]) {
    style look = t->look;
    if (look.filled) {
        fputs("<path d=\"", svg);
        const size_t count = draw_points(svg, t, r, 0, t->count, t->count / MOST_POINTS + 1);
        end_long_path(svg, (style){.colour = look.colour, .filled = true}, count);
        look.filled = false;
    }
    const size_t total = t->count + t->closed;
    for (size_t begin = 0; begin + 1 < total; begin += MOST_POINTS) {
        const size_t end = begin + MOST_POINTS + 1;
        fputs("<path d=\"", svg);
        end_long_path(svg, look, draw_points(svg, t, r, begin, end < total ? end : total, 1));
    }
}

/* Draws a trace with those before `end` that are joined to it. */
static void draw_line(FILE *svg, const trace *t, const trace *end, const ruler r[2]) {
    if (t->count > MOST_POINTS) {
        draw_line_in_pieces(svg, t, r);
        return;
    }
    fputs("<path d=\"", svg);
    size_t total = 0;
    for (const trace *part = t; part < end && (part == t || part->joined); part++) {
        const size_t count = draw_points(svg, part, r, 0, part->count, 1);
        fputs(count > 0 && part->closed ? "z" : "", svg);
        total += count;
    }
    end_long_path(svg, t->look, total);
}

static void draw_marks(FILE *svg, const trace *t, const ruler r[2]) {
    for (size_t begin = 0; begin < t->count; begin += MOST_POINTS) {
        fputs("<path d=\"", svg);
        size_t i = begin;
        for (; i < t->count && i < begin + MOST_POINTS; i++) {
            double pixel[2];
            if (locate(r, t->xy + 2 * i, pixel)) {
                fprintf(svg, "M%.1f %.1fh.01", pixel[0], pixel[1]);
            }
        }
        end_long_path(svg, mark_style(t->look), i - begin);
    }
}

/* Draws the title and the legend, and returns the room that is left. */
static box draw_heading(FILE *svg, const panel *p) {
    box room = {p->cell.left + 16, p->cell.top + 10, p->cell.right - 16, p->cell.bottom - 10};
    if (p->title != NULL) {
        draw_text(svg, room.left, room.top + 14, "font-size=\"14\" font-weight=\"600\" " INK,
                  p->title);
        room.top += 22;
    }
    double x = room.right; /* so that the first entry opens a line */
    for (size_t i = 0; i < p->count; i++) {
        const trace *t = &p->traces[i];
        if (t->label == NULL) {
            continue;
        }
        const double width = 24 + letter_width * (double)strlen(t->label);
        if (x + width > room.right) {
            x = room.left;
            room.top += line_height;
        }
        if (!t->look.no_line) {
            fprintf(svg, "<path d=\"M%.1f %.1fh16", x + 1, room.top - 8);
            end_path(svg, t->look);
        }
        if (t->look.marks) {
            fprintf(svg, "<path d=\"M%.1f %.1fh.01", x + 9, room.top - 8);
            end_path(svg, mark_style(t->look));
        }
        draw_text(svg, x + 23, room.top - 4, "", t->label);
        x += width + 12;
    }
    room.top += 4;
    return room;
}

static void place(ruler r[2], box room) {
    r[0].from = room.left;
    r[0].to = room.right;
    r[1].from = room.bottom;
    r[1].to = room.top;
}

static void draw_grid(FILE *svg, const ruler r[2], box room) {
    fputs("<path d=\"", svg);
    for (size_t i = 0; i < r[0].count; i++) {
        fprintf(svg, "M%.1f %.1fV%.1f", pixel_of(&r[0], r[0].ticks[i].level), room.top,
                room.bottom + 4);
    }
    for (size_t i = 0; i < r[1].count; i++) {
        fprintf(svg, "M%.1f %.1fH%.1f", room.left - 4, pixel_of(&r[1], r[1].ticks[i].level),
                room.right);
    }
    end_path(svg, (style){.colour = 0xE4E8ED, .width = 1});
    fprintf(svg, "<path d=\"M%.1f %.1fV%.1fH%.1f", room.left, room.top, room.bottom, room.right);
    end_path(svg, (style){.colour = 0x9AA5B1, .width = 1});
}

/* Returns the room that is left for the data. */
static box draw_axes(FILE *svg, const panel *p, ruler r[2], box room) {
    const box outer = room;
    room.bottom -= p->axes[0].label != NULL ? 36 : 20;
    ruler_add_ticks(&r[1], (room.bottom - room.top) / 45);
    double widest = 5;
    for (size_t i = 0; i < r[1].count; i++) {
        widest = fmax(widest, (double)strlen(r[1].ticks[i].label));
    }
    room.left += 8 + letter_width * widest + (p->axes[1].label != NULL ? line_height : 0);
    ruler_add_ticks(&r[0], (room.right - room.left) / 70);
    place(r, room);
    draw_grid(svg, r, room);

    for (size_t i = 0; i < r[0].count; i++) {
        draw_text(svg, pixel_of(&r[0], r[0].ticks[i].level), room.bottom + line_height,
                  "text-anchor=\"middle\"", r[0].ticks[i].label);
    }
    for (size_t i = 0; i < r[1].count; i++) {
        draw_text(svg, room.left - 7, pixel_of(&r[1], r[1].ticks[i].level) + 4,
                  "text-anchor=\"end\"", r[1].ticks[i].label);
    }
    draw_text(svg, (room.left + room.right) / 2, outer.bottom - 2, "text-anchor=\"middle\"",
              p->axes[0].label);
    draw_text(svg, -(room.top + room.bottom) / 2, outer.left + 9,
              "text-anchor=\"middle\" transform=\"rotate(-90)\"", p->axes[1].label);
    return room;
}

static box to_one_scale(ruler r[2], box room) {
    const double width = r[0].high - r[0].low;
    const double height = r[1].high - r[1].low;
    const double scale = fmin((room.right - room.left) / width, (room.bottom - room.top) / height);
    const double x = (room.left + room.right - scale * width) / 2;
    const double y = (room.top + room.bottom - scale * height) / 2;
    room = (box){x, y, x + scale * width, y + scale * height};
    place(r, room);
    return room;
}

static void draw_panel(FILE *svg, const panel *p, int number) {
    ruler r[2] = {ruler_fit(p, 0), ruler_fit(p, 1)};
    box room = draw_heading(svg, p);
    room = p->has_axes ? draw_axes(svg, p, r, room) : to_one_scale(r, room);
    fprintf(svg,
            "<clipPath id=\"c%d\"><rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"/>"
            "</clipPath>\n<g clip-path=\"url(#c%d)\">\n",
            number, room.left - 3, room.top - 3, room.right - room.left + 6,
            room.bottom - room.top + 6, number);
    for (size_t i = 0; i < p->count; i++) {
        if (!p->traces[i].look.no_line && !p->traces[i].joined) {
            draw_line(svg, &p->traces[i], p->traces + p->count, r);
        }
        if (p->traces[i].look.marks) {
            draw_marks(svg, &p->traces[i], r);
        }
    }
    fputs("</g>\n", svg);
}

void draw_panels(FILE *svg, const panel *first, int width, int height) {
    fprintf(svg,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d "
            "%d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"#52606d\" "
            "stroke-linejoin=\"round\" stroke-linecap=\"round\">\n"
            "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
            width, height, width, height);
    int number = 0;
    for (const panel *p = first; p != NULL; p = p->next) {
        draw_panel(svg, p, number++);
    }
    fputs("</svg>\n", svg);
}
