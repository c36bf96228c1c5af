#include "driver/contact.h"

static polyflow_status check_contact(const polyflow_shape *shape, const polyflow_state *state,
                                     bool with_itself) {
    size_t edges[2];
    if (with_itself && polyflow_contact_find(shape->work->contact, state->x, state->n, edges) !=
                           POLYFLOW_CONTACT_NONE) {
        return POLYFLOW_STOP_CONTACT;
    }
    return polyflow_flow_admits(shape->flow, state->x, state->n, shape->origin);
}

bool polyflow_makes_contact(const polyflow_shape *shape, const polyflow_state *state) {
    return check_contact(shape, state, stops_at_contact(shape)) != POLYFLOW_OK;
}

polyflow_status polyflow_check_start(const polyflow_shape *shape) {
    return check_contact(shape, &shape->now, stops_at_contact(shape) && !shape->known_simple);
}

bool polyflow_pass_into_contact(polyflow_shape *shape) {
    shape->next.touches =
        shape->passes_contact && check_contact(shape, &shape->next, false) == POLYFLOW_OK;
    return shape->next.touches;
}

static bool crosses(const polyflow_shape *shape, const polyflow_state *state) {
    size_t edges[2];
    return polyflow_contact_find(shape->work->contact, state->x, state->n, edges) ==
           POLYFLOW_CONTACT_CROSS;
}

bool polyflow_tangles(const polyflow_shape *shape, const polyflow_state *from,
                      const polyflow_state *to) {
    return (from->sharp || to->sharp) && crosses(shape, to) && !crosses(shape, from);
}
