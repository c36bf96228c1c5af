/* Each family is moved as if it came first: it counts its work from zero, and its new ids from the
 * leader's last. The accounts are then settled in the families' order. */
#include "driver/region/crew.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/parallel.h"

#include <stdatomic.h>
#include <string.h>

/* What one thread has to itself. */
typedef struct {
    polyflow_stepper *stepper;
    polyflow_curve *curve;
    polyflow_pool pool;
    char message[MESSAGE_SIZE]; /* of the first family in order that failed here */
} hand;

struct polyflow_crew {
    int size;
    hand hands[];
};

typedef struct {
    polyflow_family *family;
    size_t vertices;
    polyflow_status status;
    uint64_t new_ids, counters[COUNTERS];
    double clear_until;
    const char *message;
} job;

typedef struct {
    const polyflow_worker *leader;
    polyflow_family_fn move;
    double t0, t1;
    job *jobs;
    job **queue;
    size_t count;
    atomic_size_t first_failure; /* later jobs are of no use */
} shift;

polyflow_status polyflow_crew_hire(polyflow_stepper *caller, const polyflow_region *region,
                                   polyflow_worker *leader) {
    const int size = polyflow_team_size(caller->threads, SIZE_MAX);
    if (size == 1) {
        return POLYFLOW_OK;
    }
    struct polyflow_crew *crew = polyflow_allocate(1, sizeof *crew + (size_t)size * sizeof(hand));
    TRY_MEMORY(crew != NULL);
    leader->crew = crew;
    crew->hands[0].stepper = leader->stepper;
    crew->hands[0].curve = leader->curve;
    for (crew->size = 1; crew->size < size; crew->size++) {
        hand *next = &crew->hands[crew->size];
        polyflow_worker helper;
        TRY(polyflow_worker_begin(caller, &next[-1].stepper->region.worker, region, &helper));
        next->stepper = helper.stepper;
        next->curve = helper.curve;
    }
    return POLYFLOW_OK;
}

void polyflow_crew_dismiss(polyflow_worker *leader) {
    for (int k = 1; leader->crew != NULL && k < leader->crew->size; k++) {
        polyflow_curve_destroy(leader->crew->hands[k].curve);
    }
    free(leader->crew);
    leader->crew = NULL;
}

/* Returns whether no job before this one is known to have failed. */
static bool note_failure(shift *work, size_t place) {
    size_t first = atomic_load(&work->first_failure);
    while (place < first && !atomic_compare_exchange_weak(&work->first_failure, &first, place)) {
    }
    return place < first;
}

static void do_job(void *context, size_t turn, int thread) {
    shift *work = context;
    job *own = work->queue[turn];
    const size_t place = (size_t)(own - work->jobs);
    if (place > atomic_load(&work->first_failure)) {
        return;
    }
    hand *mine = &work->leader->crew->hands[thread];
    polyflow_worker worker = *work->leader;
    worker.stepper = mine->stepper;
    worker.curve = mine->curve;
    worker.crew = NULL;
    memset(worker.stepper->clock.counters, 0, sizeof own->counters);
    own->status = work->move(&worker, &mine->pool, work->t0, work->t1, own->family);
    memcpy(own->counters, worker.stepper->clock.counters, sizeof own->counters);
    own->new_ids = worker.last_id - work->leader->last_id;
    own->clear_until = worker.clear_until;
    if (own->status != POLYFLOW_OK && note_failure(work, place)) {
        const char *message = polyflow_last_error();
        own->message = memcpy(mine->message, message, strlen(message) + 1);
    }
}

static int longest_first(const void *first, const void *second) {
    const size_t a = (*(job *const *)first)->vertices;
    const size_t b = (*(job *const *)second)->vertices;
    return (a < b) - (a > b);
}

static polyflow_status plan(polyflow_pool *pool, polyflow_family *families, size_t count,
                            shift *work) {
    work->jobs = polyflow_pool_take(pool, work->count, sizeof(job));
    work->queue = polyflow_pool_take(pool, work->count, sizeof(job *));
    TRY_MEMORY(work->jobs != NULL && work->queue != NULL);
    size_t place = 0;
    for (polyflow_family *family = families; family < families + count; family++) {
        if (!family->cleared) {
            work->jobs[place] =
                (job){.family = family, .vertices = polyflow_total_of(family->before).n};
            work->queue[place] = &work->jobs[place];
            place++;
        }
    }
    qsort(work->queue, work->count, sizeof(job *), longest_first);
    return POLYFLOW_OK;
}

/* Ids above `last` are new, and make way for the `taken` that earlier families gave out. */
static uint64_t renumbered(uint64_t id, uint64_t last, uint64_t taken) {
    return id > last ? id + taken : id;
}

static polyflow_status renumber_list(polyflow_pool *pool, const uint64_t **list, size_t count,
                                     uint64_t last, uint64_t taken) {
    uint64_t *ids = polyflow_pool_take(pool, count, sizeof *ids);
    TRY_MEMORY(ids != NULL);
    for (size_t k = 0; k < count; k++) {
        ids[k] = renumbered((*list)[k], last, taken);
    }
    *list = ids;
    return POLYFLOW_OK;
}

static polyflow_status renumber(polyflow_pool *pool, polyflow_outcome *outcome, uint64_t last,
                                uint64_t taken) {
    for (size_t k = 0; k < outcome->rings.count; k++) {
        outcome->rings.each[k].id = renumbered(outcome->rings.each[k].id, last, taken);
    }
    for (size_t k = 0; k < outcome->event_count; k++) {
        polyflow_event *event = &outcome->events[k];
        TRY(renumber_list(pool, &event->parents, event->parent_count, last, taken));
        TRY(renumber_list(pool, &event->children, event->child_count, last, taken));
    }
    return POLYFLOW_OK;
}

static polyflow_status settle(polyflow_worker *leader, polyflow_pool *pool, const shift *work) {
    const uint64_t last = leader->last_id;
    for (const job *done = work->jobs; done < work->jobs + work->count; done++) {
        for (unsigned counter = 0; counter < COUNTERS; counter++) {
            leader->stepper->clock.counters[counter] += done->counters[counter];
        }
        if (done->status != POLYFLOW_OK) {
            leader->clear_until = done->clear_until;
            return FAILURE(done->status, "%s", done->message);
        }
        TRY(renumber(pool, &done->family->after, last, leader->last_id - last));
        leader->last_id += done->new_ids;
    }
    return POLYFLOW_OK;
}

static void work_shift(polyflow_worker *leader, polyflow_pool *pool, shift *work) {
    struct polyflow_crew *crew = leader->crew;
    const polyflow_flow *flow = leader->stepper->flow;
    const polyflow_clock clock = leader->stepper->clock;
    for (int k = 1; k < crew->size; k++) {
        polyflow_worker helper = {.stepper = crew->hands[k].stepper};
        polyflow_worker_share_area(&helper, !fixes_area(flow), flow->pressure);
    }
    atomic_init(&work->first_failure, work->count);
    polyflow_parallel_for(crew->size, work->count, do_job, work);
    leader->stepper->clock = clock;
    for (int k = 0; k < crew->size; k++) {
        polyflow_pool_absorb(pool, &crew->hands[k].pool);
    }
}

polyflow_status polyflow_crew_move(polyflow_worker *leader, polyflow_pool *pool,
                                   polyflow_family_fn move, double t0, double t1,
                                   polyflow_family *families, size_t count) {
    shift work = {.leader = leader, .move = move, .t0 = t0, .t1 = t1};
    for (size_t k = 0; k < count; k++) {
        work.count += !families[k].cleared;
    }
    if (leader->crew == NULL || work.count < 2) {
        for (size_t k = 0; k < count; k++) {
            TRY(families[k].cleared ? POLYFLOW_OK : move(leader, pool, t0, t1, &families[k]));
        }
        return POLYFLOW_OK;
    }
    TRY(plan(pool, families, count, &work));
    work_shift(leader, pool, &work);
    return settle(leader, pool, &work);
}
