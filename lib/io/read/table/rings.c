#include "io/read/table/rings.h"

#include "core/scalar.h"
#include "geometry/polygon.h"
#include "geometry/predicates.h"

enum {
    FEWEST_IN_LOOP = 10 /* the ends of a shorter run are always near each other */
};

static bool encloses_area(const polyflow_points *points, size_t begin, size_t end) {
    return end - begin >= 3 && polyflow_polygon_area(points->x + begin, end - begin) != 0;
}

/* One past the first return to point `begin`, with its duplicates; 0 if the rows never return. */
static size_t end_of_loop(const polyflow_points *points, size_t begin) {
    const vec2 *x = points->x;
    size_t i = begin + 1;
    while (i < points->count &&
           (same_point(x[i - 1], x[begin]) || !returns_to(x[begin], x[i - 1], x[i]))) {
        i++;
    }
    while (i + 1 < points->count && !points->place[i + 1].after_gap && same_point(x[i], x[i + 1])) {
        i++;
    }
    return i < points->count ? i + 1 : 0;
}

static bool are_closed_rings(const polyflow_points *points, size_t begin) {
    while (begin < points->count) {
        const size_t end = end_of_loop(points, begin);
        /* A part that comes back along its first edge hangs on a corridor, and is no ring. */
        if (end == 0 || !encloses_area(points, begin, end) ||
            same_point(points->x[begin + 1], points->x[end - 2])) {
            return false;
        }
        begin = end;
    }
    return true;
}

/* Where a ring starts after one that repeats its first point; 0 if none does. An outline may also
 * just touch itself at that point, and go on. */
static size_t after_closed_ring(const polyflow_points *points) {
    const size_t n = points->count;
    const size_t next = end_of_loop(points, 0);
    if (next == 0 || !encloses_area(points, 0, next) || !encloses_area(points, next, n)) {
        return 0;
    }
    if (points->place[next].after_gap && !points->place[next - 1].after_gap) {
        return next;
    }
    if (returns_to(points->x[0], points->x[n - 2], points->x[n - 1])) {
        return 0;
    }
    const double longest =
        larger(polyflow_longest_edge(points, 0, next), polyflow_longest_edge(points, next, n));
    const bool jumps = point_distance(points, next - 1, next) > 2 * longest;
    return jumps || are_closed_rings(points, next) ? next : 0;
}

static size_t end_of_block(const polyflow_points *points, size_t begin) {
    size_t end = begin + 1;
    while (end < points->count && !points->place[end].after_gap) {
        end++;
    }
    return end;
}

/* Whether the block's ends are about as near as its neighbouring points, and nearer than `jump`. */
static bool stands_alone(const polyflow_points *points, size_t begin, size_t end, double jump) {
    const double longest = polyflow_longest_edge(points, begin, end);
    return encloses_area(points, begin, end) && jump > longest &&
           point_distance(points, begin, end - 1) < smaller(jump, 2 * longest);
}

/* The same for rings that are set apart by a gap, and do not repeat their first point. */
static size_t after_open_ring(const polyflow_points *points) {
    const size_t next = end_of_block(points, 0);
    if (next == points->count) {
        return 0;
    }
    const double jump = point_distance(points, next - 1, next);
    const bool two = stands_alone(points, 0, next, jump) &&
                     stands_alone(points, next, end_of_block(points, next), jump);
    return two ? next : 0;
}

static size_t end_of_run(const polyflow_points *points, size_t begin, uint32_t column) {
    size_t end = begin + 1;
    while (end < points->count && (points->place[end].new_labels & column) == 0) {
        end++;
    }
    return end;
}

static bool is_loop(const polyflow_points *points, size_t begin, size_t end) {
    const double gap = point_distance(points, begin, end - 1);
    return end - begin >= FEWEST_IN_LOOP &&
           gap <= 1.5 * polyflow_longest_edge(points, begin, end) &&
           gap < 0.5 * point_distance(points, begin, (begin + end) / 2);
}

/* A label may also name the sides of one ring. Those join up better than each closes by itself. */
static bool labels_rings(const polyflow_points *points, uint32_t column, bool by_name) {
    const size_t n = points->count;
    size_t rings = 0;
    size_t strays = 0;
    size_t apart = 0;
    double to_close = 0;
    double to_join = 0;
    bool all_loops = true;
    for (size_t begin = 0, end = 0; begin < n; begin = end) {
        end = end_of_run(points, begin, column);
        if (!encloses_area(points, begin, end)) {
            strays += end - begin;
            continue;
        }
        rings++;
        const double gap = point_distance(points, begin, end - 1);
        const double jump = point_distance(points, end - 1, end % n);
        to_close += gap;
        to_join += jump;
        apart += gap < jump;
        all_loops = all_loops && is_loop(points, begin, end);
    }
    const bool lie_apart = 2 * apart >= rings && to_close < 0.75 * to_join;
    return rings > 1 && strays <= n / 10 && (by_name || all_loops || lie_apart);
}

static void mark_labelled_rings(polyflow_points *points, uint32_t ring_labels) {
    uint32_t changing = 0;
    for (size_t i = 1; i < points->count; i++) {
        changing |= points->place[i].new_labels;
    }
    uint32_t columns = 0;
    for (uint32_t column = 1; column != 0; column <<= 1U) {
        if ((changing & column) != 0 && labels_rings(points, column, (ring_labels & column) != 0)) {
            columns |= column;
        }
    }
    for (size_t i = 1; i < points->count; i++) {
        points->place[i].starts =
            (points->place[i].new_labels & columns) != 0 ? RING_BY_LABEL : SAME_RING;
    }
}

static bool is_closed(const polyflow_points *points, size_t begin, size_t end) {
    return end - begin > 3 && returns_to(points->x[begin], points->x[end - 2], points->x[end - 1]);
}

/* Marks rings for as long as they close, and returns where the first starts that does not. */
static size_t mark_closed_rings(polyflow_points *points) {
    size_t begin = 0;
    for (size_t block_end = 0; begin < points->count;) {
        points->place[begin].starts = begin > 0 ? RING_BY_SHAPE : points->place[0].starts;
        block_end = block_end > begin ? block_end : end_of_block(points, begin);
        const size_t end =
            is_closed(points, begin, block_end) ? block_end : end_of_loop(points, begin);
        /* A return in the midst of a later block is another ring that touches this one. */
        if (end == 0 || (end > block_end && end < points->count && !points->place[end].after_gap)) {
            break;
        }
        begin = end;
    }
    return begin;
}

static void mark_blocks(polyflow_points *points, size_t from) {
    for (size_t i = from + 1; i < points->count; i++) {
        points->place[i].starts = points->place[i].after_gap ? RING_BY_SHAPE : SAME_RING;
    }
}

/* The first two rings show how all of them end. */
static void mark_by_shape(polyflow_points *points) {
    const size_t second = end_of_block(points, 0);
    const bool closed_blocks = second < points->count && is_closed(points, 0, second) &&
                               is_closed(points, second, end_of_block(points, second));
    if (closed_blocks || after_closed_ring(points) > 0) {
        mark_blocks(points, mark_closed_rings(points));
    } else if (after_open_ring(points) > 0) {
        mark_blocks(points, 0);
    }
}

void polyflow_mark_rings(polyflow_points *points, uint32_t ring_labels) {
    if (end_of_ring(points, 0) < points->count) {
        return;
    }
    mark_labelled_rings(points, ring_labels);
    /* One label may stand for a polygon with its holes. */
    for (size_t begin = 0, end = 0; begin < points->count; begin = end) {
        end = end_of_ring(points, begin);
        mark_by_shape(&(polyflow_points){
            .count = end - begin, .x = points->x + begin, .place = points->place + begin});
    }
}
