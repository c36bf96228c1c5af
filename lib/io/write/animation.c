/* Each frame is a group that SMIL shows in its turn, which works where scripts are not allowed. */
#include "io/write/animation.h"

#include "core/error.h"
#include "io/write/atomic_file.h"
#include "io/write/svg.h"

enum {
    GRID = 4, /* coordinates are whole numbers, with this many to a pixel */
    FRAME_MS = 80,
    PAUSE_MS = 1000 /* more for the first frame, and for the last */
};

static const double UNSEEN = 0.2; /* pixels between a vertex that is left out and what is drawn */

typedef struct {
    vec2 *x;
    size_t n;
} outline;

typedef struct polyflow_still {
    double time;
    outline *rings;
    size_t count;
} still;

static bool chord_fits(const polyflow_curve *ring, size_t first, size_t span, double gap) {
    const vec2 *x = ring->vertices;
    bool fits = first + span <= ring->size;
    for (size_t i = first + 1; fits && i < first + span; i++) {
        const vec2 miss = from_segment(x[first], x[(first + span) % ring->size], x[i]);
        fits = dot(miss, miss) <= square(gap);
    }
    return fits;
}

/* The end of a long chord that stays within `gap` of the ring, by doubling and then halving. */
static size_t end_of_chord(const polyflow_curve *ring, size_t first, double gap) {
    size_t span = 1;
    while (chord_fits(ring, first, 2 * span, gap)) {
        span *= 2;
    }
    for (size_t more = span / 2; more > 0; more /= 2) {
        span += chord_fits(ring, first, span + more, gap) ? more : 0;
    }
    return first + span;
}

/* The bounds only grow, so what cannot be seen now never will be. */
static polyflow_status keep_visible(polyflow_animation *animation, polyflow_pool *pool,
                                    const polyflow_curve *ring, outline *kept) {
    const double gap = UNSEEN * box_extent(animation->bounds) / SVG_SIDE;
    const vec2 shift = sub(ring->origin, animation->origin);
    size_t n = 0;
    for (size_t i = 0; i < ring->size; i = end_of_chord(ring, i, gap)) {
        n++;
    }
    *kept = (outline){polyflow_pool_take(pool, n, sizeof(vec2)), 0};
    TRY_MEMORY(kept->x != NULL);
    for (size_t i = 0; i < ring->size; i = end_of_chord(ring, i, gap)) {
        kept->x[kept->n++] = add(ring->vertices[i], shift);
    }
    return POLYFLOW_OK;
}

static void widen(polyflow_animation *animation, const polyflow_curve *ring) {
    animation->origin = animation->has_rings ? animation->origin : ring->origin;
    const vec2 shift = sub(ring->origin, animation->origin);
    const box own = box_around(ring->vertices, ring->size);
    const box bounds = {add(own.low, shift), add(own.high, shift)};
    animation->bounds = animation->has_rings ? box_union(animation->bounds, bounds) : bounds;
    animation->has_rings = true;
}

static polyflow_status add_frame(polyflow_animation *animation, polyflow_pool *pool,
                                 const polyflow_snapshot *snapshot) {
    const size_t count = rings_in(snapshot);
    outline *rings = polyflow_pool_take(pool, count, sizeof *rings);
    animation->frames =
        polyflow_pool_extend(pool, animation->frames, animation->count, sizeof(still));
    TRY_MEMORY(rings != NULL && animation->frames != NULL);
    for (size_t k = 0; k < count; k++) {
        widen(animation, ring_in(snapshot, k));
    }
    for (size_t k = 0; k < count; k++) {
        TRY(keep_visible(animation, pool, ring_in(snapshot, k), &rings[k]));
    }
    animation->frames[animation->count++] = (still){*snapshot->time, rings, count};
    return POLYFLOW_OK;
}

static vec2 on_grid(const polyflow_page *page, vec2 x) {
    const vec2 pixel = on_page(page, x);
    return (vec2){round(GRID * pixel.x), round(GRID * pixel.y)};
}

/* Steps between rounded points, so that no error adds up. A sign parts numbers as a space does. */
static void print_ring(FILE *file, const polyflow_page *page, outline ring) {
    vec2 pen = on_grid(page, ring.x[0]);
    const char *command = "l";
    fprintf(file, "M%d %d", (int)pen.x, (int)pen.y);
    for (size_t i = 1; i < ring.n; i++) {
        const vec2 step = sub(on_grid(page, ring.x[i]), pen);
        if (step.x != 0 || step.y != 0) {
            fprintf(file, "%s% d% d", command, (int)step.x, (int)step.y);
            command = "";
            pen = add(pen, step);
        }
    }
    fputs("z\n", file);
}

/* When frame k appears, or for k = count, when the loop starts again. */
static double start_ms(size_t k, size_t count) {
    return (double)k * FRAME_MS + (k > 0 ? PAUSE_MS : 0) + (k == count ? PAUSE_MS : 0);
}

static void print_turn(FILE *file, size_t k, size_t count) {
    const double loop = start_ms(count, count);
    fprintf(file,
            "<animate attributeName=\"visibility\" calcMode=\"discrete\" dur=\"%.0fms\" "
            "repeatCount=\"indefinite\" values=\"%svisible%s\" keyTimes=\"0",
            loop, k > 0 ? "hidden;" : "", k + 1 < count ? ";hidden" : "");
    if (k > 0) {
        fprintf(file, ";%.6f", start_ms(k, count) / loop);
    }
    if (k + 1 < count) {
        fprintf(file, ";%.6f", start_ms(k + 1, count) / loop);
    }
    fputs("\"/>\n", file);
}

static void print_frame(FILE *file, const polyflow_page *page, const still *frame) {
    fputs("<path d=\"", file);
    for (size_t k = 0; k < frame->count; k++) {
        print_ring(file, page, frame->rings[k]);
    }
    fprintf(file, "\"/>\n<text x=\"%d\" y=\"%.0f\" fill=\"" SVG_INK "\" stroke=\"none\">", GRID * 4,
            GRID * (page->size.y - 4));
    fprintf(file, "t = %.4g</text>\n", frame->time);
}

static polyflow_status print_animation(FILE *file, const void *content) {
    const polyflow_animation *animation = content;
    const polyflow_page page =
        polyflow_begin_svg(file, animation->has_rings ? animation->bounds : BLANK_SQUARE, NULL);
    fprintf(file,
            "<g transform=\"scale(%g)\" " SVG_FILL " fill-rule=\"evenodd\" stroke=\"" SVG_INK "\" "
            "stroke-width=\"%g\" stroke-linejoin=\"round\" stroke-linecap=\"round\" "
            "font-family=\"sans-serif\" font-size=\"%d\">\n",
            1.0 / GRID, GRID * 1.5, GRID * 14);
    for (size_t k = 0; k < animation->count; k++) {
        fputs(k == 0 ? "<g>\n" : "<g visibility=\"hidden\">\n", file);
        if (animation->count > 1) {
            print_turn(file, k, animation->count);
        }
        print_frame(file, &page, &animation->frames[k]);
        fputs("</g>\n", file);
    }
    fputs("</g>\n</svg>\n", file);
    return POLYFLOW_OK;
}

static polyflow_status save(const polyflow_animation *animation, const char *path) {
    polyflow_atomic_file atomic;
    TRY(polyflow_atomic_file_write(&atomic, path, print_animation, animation));
    return polyflow_atomic_file_commit(&atomic);
}

polyflow_status polyflow_animation_add(polyflow_animation *animation,
                                       const polyflow_snapshot *snapshot, const char *path) {
    polyflow_animation longer = *animation;
    polyflow_pool pool = {0};
    polyflow_status status = add_frame(&longer, &pool, snapshot);
    if (status == POLYFLOW_OK) {
        status = save(&longer, path);
    }
    if (status == POLYFLOW_OK) {
        *animation = longer;
        polyflow_pool_absorb(&animation->pool, &pool);
    }
    polyflow_pool_drain(&pool);
    return status;
}

void polyflow_animation_release(polyflow_animation *animation) {
    polyflow_pool_drain(&animation->pool);
}
