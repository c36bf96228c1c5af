#include "io/read/table/first_row.h"

#include "core/error.h"
#include "core/scalar.h"

enum {
    FEWEST_FOR_SPACING = 10 /* fewer rows do not show how far apart the points should be */
};

static const double pixel_diagonal = 1.5;

typedef enum {
    IS_VERTEX,
    IS_COUNT,
    IS_DOUBTFUL
} verdict;

/* How the first row lies to the rows below it. */
typedef struct {
    size_t rows;
    double reach; /* from it to the nearer of their two ends */
    double step;  /* their longest edge */
    double gap;   /* between their ends */
    bool closed;  /* they end on their first point */
} setting;

static setting setting_of(const polyflow_points *points, size_t end) {
    const vec2 *x = points->x;
    return (setting){.rows = end - 1,
                     .reach =
                         smaller(point_distance(points, 0, 1), point_distance(points, 0, end - 1)),
                     .step = polyflow_longest_edge(points, 1, end),
                     .gap = point_distance(points, 1, end - 1),
                     .closed = end > 4 && returns_to(x[1], x[end - 2], x[end - 1])};
}

/* Past the rows that row i counts in this column; 0 if it holds no such count. */
static size_t end_of_counted(const polyflow_points *points, size_t i, size_t column) {
    const double count = column == 0 ? points->x[i].x : points->x[i].y;
    const bool fits = count >= 3 && count < (double)(points->count - i) && count == floor(count);
    return fits ? i + 1 + (size_t)count : 0;
}

/* Whether each count leads to the next, and the last to the end of the table. */
static bool counts_add_up(const polyflow_points *points, size_t column) {
    size_t i = 0;
    do {
        i = end_of_counted(points, i, column);
    } while (i > 0 && i < points->count);
    return i > 0;
}

static void drop_counts(polyflow_points *points, size_t column) {
    size_t kept = 0;
    for (size_t i = 0; i < points->count;) {
        const size_t end = end_of_counted(points, i, column);
        points->place[i + 1].starts = i > 0 ? RING_BY_HEADING : SAME_RING;
        for (i++; i < end; i++) {
            points->x[kept] = points->x[i];
            points->place[kept++] = points->place[i];
        }
    }
    points->count = kept;
}

/* The rows make a ring without the first, which as a vertex would be the tip of a thin spike. */
static bool is_spike(setting s) {
    if (s.closed) {
        return s.reach > 2 * s.step;
    }
    if (s.rows >= FEWEST_FOR_SPACING && s.gap <= 1.5 * s.step) {
        return s.reach > 4 * s.step;
    }
    return s.rows > 3 &&
           s.reach > 20 * larger(s.step, s.gap); /* thinner than a wedge of 3 degrees */
}

/* Less than a spike, but enough against numbers that have another meaning. */
static bool is_out_of_line(setting s) {
    if (s.rows >= FEWEST_FOR_SPACING) {
        const double least =
            s.gap <= 1.5 * s.step ? s.step : 4 * s.gap; /* spares a sector's centre */
        return s.reach > least || (s.closed && s.reach > pixel_diagonal);
    }
    return s.closed ? s.reach > 0 : s.rows >= 3 && s.reach > 2 * larger(s.step, s.gap);
}

static verdict judge_count(setting s) {
    /* A traced outline may start on a whisker of pixels, which is no longer than its other edges.
     */
    const bool above_ring = s.closed && s.reach > (s.rows < FEWEST_FOR_SPACING ? 0 : s.step);
    if (above_ring || is_spike(s)) {
        return IS_COUNT;
    }
    return is_out_of_line(s) ? IS_DOUBTFUL : IS_VERTEX;
}

/* Counts of two airfoil surfaces that are wrong, or stand above something else. */
static bool resembles_two_counts(const polyflow_points *points, setting s) {
    const vec2 first = points->x[0];
    if (first.x < 2 || first.y < 2 || first.x != floor(first.x) || first.y != floor(first.y) ||
        s.rows < FEWEST_FOR_SPACING || point_distance(points, 0, 1) <= 4 * s.step) {
        return false;
    }
    return (points->place[1].after_gap && !points->place[2].after_gap) ||
           first.x == (double)s.rows || first.x + first.y == (double)s.rows;
}

static polyflow_status refuse(const polyflow_points *points, const char *other_meaning) {
    return FAILURE(POLYFLOW_ERROR_FORMAT,
                   "line %u: %.15g and %.15g lie apart from the outline below, and look like %s; "
                   "remove the line, or put the header x y above it if it is a point",
                   (unsigned)points->place[0].line, points->x[0].x, points->x[0].y, other_meaning);
}

polyflow_status polyflow_judge_first_row(polyflow_points *points) {
    if (points->count < 4) {
        return POLYFLOW_OK;
    }
    for (size_t column = 0; column < 2; column++) {
        if (!counts_add_up(points, column)) {
            continue;
        }
        const verdict found = judge_count(setting_of(points, end_of_counted(points, 0, column)));
        if (found == IS_COUNT) {
            drop_counts(points, column);
            return POLYFLOW_OK;
        }
        if (found == IS_DOUBTFUL) {
            return refuse(points, "a count of its rows");
        }
    }
    const setting s = setting_of(points, points->count);
    if (resembles_two_counts(points, s)) {
        return refuse(points, "counts, but not of two airfoil surfaces of those sizes");
    }
    if (points->x[0].x == 0 && points->x[0].y == 1 && is_out_of_line(s)) {
        return refuse(points, "the header that pandas gives unnamed columns");
    }
    return is_spike(s) ? refuse(points, "a title, or a count that does not fit") : POLYFLOW_OK;
}
