#include "solve/recursive_lu.h"

#include <string.h>

enum {
    PANEL = 16 /* columns; below this, matrix products gain nothing */
};

/* What lies below and to the right of an entry, with that entry. */
static polyflow_block from_entry(polyflow_block block, int row, int column, size_t entry_size) {
    const size_t offset = (size_t)column * (size_t)block.stride + (size_t)row;
    return (polyflow_block){(char *)block.entries + offset * entry_size, block.rows - row,
                            block.columns - column, block.stride};
}

static inline void swap_entries(char *column, const int *pivots, int count, size_t entry_size) {
    for (int i = 0; i < count; i++) {
        char *upper = column + (size_t)i * entry_size;
        char *lower = column + (size_t)(pivots[i] - 1) * entry_size;
        char kept[sizeof(double)];
        memcpy(kept, upper, entry_size);
        memmove(upper, lower, entry_size);
        memcpy(lower, kept, entry_size);
    }
}

/* Not laswp, which in OpenBLAS wakes every thread however small the block. */
static void swap_rows(polyflow_block block, const int *pivots, int count, size_t entry_size) {
    for (int j = 0; j < block.columns; j++) {
        char *column = from_entry(block, 0, j, entry_size).entries;
        /* A constant size turns the copies into plain moves. */
        if (entry_size == sizeof(float)) {
            swap_entries(column, pivots, count, sizeof(float));
        } else {
            swap_entries(column, pivots, count, sizeof(double));
        }
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth is log2(columns / PANEL) */
static bool factor(const polyflow_lu_kernels *kernels, polyflow_block block, int *pivots) {
    if (block.columns <= PANEL) {
        return kernels->factor_panel(block, pivots);
    }
    const size_t entry_size = kernels->entry_size;
    const int half = (block.columns / 2 + PANEL - 1) / PANEL * PANEL;
    polyflow_block left = block;
    left.columns = half;
    if (!factor(kernels, left, pivots)) {
        return false;
    }
    swap_rows(from_entry(block, 0, half, entry_size), pivots, half, entry_size);
    kernels->eliminate(block, half);

    const polyflow_block complement = from_entry(block, half, half, entry_size);
    if (!factor(kernels, complement, pivots + half)) {
        return false;
    }
    swap_rows(from_entry(left, half, 0, entry_size), pivots + half, complement.columns, entry_size);
    for (int i = half; i < block.columns; i++) {
        pivots[i] += half;
    }
    return true;
}

bool polyflow_recursive_lu(const polyflow_lu_kernels *kernels, int order, void *matrix,
                           int *pivots) {
    return factor(kernels, (polyflow_block){matrix, order, order, order}, pivots);
}
