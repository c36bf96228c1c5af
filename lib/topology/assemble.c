/* A part is its outer ring less its holes, a feature is the union of its parts, and the region that
 * of the features. Each stage replaces the top of one pile of loops with the boundary of their sum.
 */
#include "topology/assemble.h"

#include "core/error.h"
#include "core/memory.h"
#include "topology/containment.h"
#include "topology/mend.h"
#include "topology/store.h"
#include "topology/winding.h"

typedef struct {
    polyflow_loops *loops; /* null if it is left out */
    size_t outer;          /* of its part */
    size_t next;           /* ring of its part, which starts with the outer one */
} member;

typedef struct {
    const polyflow_raw_ring *raw;
    member *members;
    bool repair;
    polyflow_list pile;    /* of polyflow_loop */
    polyflow_list numbers; /* of the ring that each loop came from */
    polyflow_list owned;   /* the polyflow_loops that the stages made */
} assembly;

static polyflow_status pile_up(assembly *a, polyflow_loop loop, size_t number) {
    TRY(polyflow_list_append(&a->pile, &loop));
    return polyflow_list_append(&a->numbers, &number);
}

static polyflow_status refuse(size_t number, const char *fault, vec2 place) {
    return FAILURE(POLYFLOW_ERROR_CROSSING,
                   "ring %zu (counted from 0) %s at (%.9g, %.9g); mend it, or pass POLYFLOW_REPAIR",
                   number, fault, place.x, place.y);
}

typedef enum {
    STAGE_PART,
    STAGE_FEATURE,
    STAGE_REGION
} stage;

/* A hole that runs along its outer ring is a bay, and no longer the hole that the caller meant. */
static polyflow_status check_sum(stage of, const polyflow_flaws *flaws, const size_t *numbers) {
    if (of != STAGE_REGION && flaws->overlap) {
        return refuse(numbers[flaws->loop],
                      of == STAGE_PART ? "puts a hole outside its part, or on another hole,"
                                       : "overlaps another part",
                      flaws->place);
    }
    const vec2 *ends = flaws->stretch;
    REQUIRE(of != STAGE_PART || !flaws->shared_edge || numbers[flaws->pair[0]] != numbers[0],
            POLYFLOW_ERROR_CROSSING,
            "ring %zu (counted from 0) is a hole, but runs along its outer ring from (%.9g, %.9g) "
            "to (%.9g, %.9g); mend it, or pass POLYFLOW_REPAIR",
            numbers[flaws->pair[1]], ends[0].x, ends[0].y, ends[1].x, ends[1].y);
    return POLYFLOW_OK;
}

/* Replaces the loops from `start` on. */
static polyflow_status sum_pile(assembly *a, size_t start, stage of) {
    const size_t *numbers = (const size_t *)a->numbers.items + start;
    polyflow_flaws flaws;
    polyflow_loops *sum = NULL;
    TRY(polyflow_checked_boundary((const polyflow_loop *)a->pile.items + start,
                                  a->pile.count - start, &flaws, &sum));
    if (polyflow_list_append(&a->owned, (const void *)&sum) != POLYFLOW_OK) {
        free(sum);
        return POLYFLOW_ERROR_MEMORY;
    }
    TRY(a->repair ? POLYFLOW_OK : check_sum(of, &flaws, numbers));
    for (size_t k = 0; k < sum->count; k++) {
        sum->source[k] = numbers[sum->source[k]];
    }
    a->pile.count = start;
    a->numbers.count = start;
    for (size_t k = 0; k < sum->count; k++) {
        TRY(pile_up(a, sum->each[k], sum->source[k]));
    }
    return POLYFLOW_OK;
}

static polyflow_status add_part(assembly *a, size_t outer) {
    const size_t start = a->pile.count;
    for (size_t r = outer; r != NO_INDEX; r = a->members[r].next) {
        polyflow_loops *loops = a->members[r].loops;
        if (r != outer) {
            polyflow_reverse_loops(loops);
        }
        for (size_t k = 0; k < loops->count; k++) {
            TRY(pile_up(a, loops->each[k], r));
        }
    }
    return a->members[outer].next != NO_INDEX ? sum_pile(a, start, STAGE_PART) : POLYFLOW_OK;
}

static polyflow_status follow_roles(assembly *a, size_t start, size_t end) {
    for (size_t r = start, outer = NO_INDEX; r < end; r++) {
        outer = a->raw[r].role == RING_OUTER ? r : outer;
        REQUIRE(outer != NO_INDEX, POLYFLOW_ERROR_RANGE,
                "ring %zu (counted from 0) is a hole, but no outer ring comes before it", r);
        a->members[r].outer = outer;
    }
    return POLYFLOW_OK;
}

typedef struct {
    size_t count;
    polyflow_figure *figures;
    size_t *numbers;
    polyflow_containment *found;
} role_search;

static void lay_out_search(void *owner, polyflow_arena *arena) {
    role_search *search = owner;
    search->figures = TAKE(arena, search->count, polyflow_figure);
    search->numbers = TAKE(arena, search->count, size_t);
    search->found = TAKE(arena, search->count, polyflow_containment);
}

static polyflow_status take_roles(assembly *a, const role_search *search) {
    for (size_t k = 0; k < search->count; k++) {
        const polyflow_containment *found = &search->found[k];
        const size_t r = search->numbers[k];
        if (!a->repair && (found->crosses || found->repeats)) {
            return refuse(r, found->crosses ? "crosses another ring" : "repeats another ring",
                          found->place);
        }
        if (!found->repeats) {
            a->members[r].outer = found->depth % 2 == 0 ? r : search->numbers[found->outer];
        }
    }
    return POLYFLOW_OK;
}

static polyflow_status find_roles(assembly *a, size_t start, size_t end) {
    role_search prototype = {.count = end - start};
    role_search *search = polyflow_allocate_with_arrays(&prototype, sizeof *search, lay_out_search);
    if (search == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    search->count = 0;
    for (size_t r = start; r < end; r++) {
        const polyflow_loops *loops = a->members[r].loops;
        if (loops != NULL) {
            search->figures[search->count] = (polyflow_figure){loops->each, loops->count};
            search->numbers[search->count++] = r;
        }
    }
    polyflow_status status =
        polyflow_find_containment(search->figures, search->count, search->found);
    if (status == POLYFLOW_OK) {
        status = take_roles(a, search);
    }
    free(search);
    return status;
}

static void chain_holes(member *members, size_t start, size_t end) {
    for (size_t r = end; r-- > start;) {
        const size_t outer = members[r].outer;
        if (members[r].loops != NULL && outer != NO_INDEX && outer != r) {
            members[r].next = members[outer].next;
            members[outer].next = r;
        }
    }
}

static polyflow_status add_feature(assembly *a, size_t start, size_t end) {
    for (size_t r = start; r < end; r++) {
        a->members[r] = (member){NULL, NO_INDEX, NO_INDEX};
        TRY(polyflow_mend_ring(a->raw[r].points, r, a->repair, &a->members[r].loops));
    }
    TRY(a->raw[start].role == RING_UNKNOWN ? find_roles(a, start, end)
                                           : follow_roles(a, start, end));
    chain_holes(a->members, start, end);
    const size_t bottom = a->pile.count;
    size_t parts = 0;
    for (size_t r = start; r < end; r++) {
        if (a->members[r].outer == r && a->members[r].loops != NULL) {
            TRY(add_part(a, r));
            parts++;
        }
    }
    return parts > 1 ? sum_pile(a, bottom, STAGE_FEATURE) : POLYFLOW_OK;
}

static polyflow_status assemble(assembly *a, size_t count, polyflow_region **out) {
    TRY(polyflow_list_reserve(&a->pile, count));
    TRY(polyflow_list_reserve(&a->numbers, count));
    size_t features = 0;
    for (size_t start = 0, end = 0; start < count; start = end, features++) {
        while (end < count && a->raw[end].feature == a->raw[start].feature) {
            end++;
        }
        TRY(add_feature(a, start, end));
    }
    TRY(features > 1 ? sum_pile(a, 0, STAGE_REGION) : POLYFLOW_OK);
    return polyflow_region_store(a->pile.items, a->pile.count, out);
}

polyflow_status polyflow_region_assemble(const polyflow_raw_ring *rings, size_t count,
                                         unsigned flags, polyflow_region **out) {
    REQUIRE(flags <= POLYFLOW_REPAIR, POLYFLOW_ERROR_RANGE,
            "flags is %u, which is no sum of polyflow_region_flags", flags);
    assembly a = {.raw = rings,
                  .members = polyflow_allocate(count, sizeof(member)),
                  .repair = flags == POLYFLOW_REPAIR,
                  .pile = LIST_OF(polyflow_loop),
                  .numbers = LIST_OF(size_t),
                  .owned = LIST_OF(void *)};
    if (a.members == NULL) {
        return POLYFLOW_ERROR_MEMORY;
    }
    const polyflow_status status = assemble(&a, count, out);
    for (size_t r = 0; r < count; r++) {
        free(a.members[r].loops);
    }
    for (size_t k = 0; k < a.owned.count; k++) {
        free(((void **)a.owned.items)[k]);
    }
    free(a.members);
    free(a.pile.items);
    free(a.numbers.items);
    free(a.owned.items);
    return status;
}
