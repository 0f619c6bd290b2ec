/* Small symmetric matrices. Only the upper triangle counts, and rows are width doubles apart,
 * where width is a multiple of LANES. */
#ifndef EVOLVE_DENSE_H
#define EVOLVE_DENSE_H

#include "evolve/lanes.h"

/* Add to the 4 × 4·tiles entries at row i and column j. */
KERNEL void gram_tiles(double *matrix, int width, const double *left, const double *right,
                       int count, int i, int j, int tiles)
{
    lanes sum[2][LANES];
    UNROLLED
    for (int k = 0; k < LANES * tiles; k++)
        sum[k / LANES][k % LANES] = AT(matrix + (i + k % LANES) * width + j + k / LANES * LANES);
    for (int r = 0; r < count; r++, left += width, right += width) {
        UNROLLED
        for (int k = 0; k < LANES * tiles; k++)
            sum[k % tiles][k / tiles] += left[i + k / tiles] * AT(right + j + k % tiles * LANES);
    }
    UNROLLED
    for (int k = 0; k < LANES * tiles; k++)
        AT(matrix + (i + k % LANES) * width + j + k / LANES * LANES) = sum[k / LANES][k % LANES];
}

/* matrix += leftᵀ·right, in its first size rows and columns. Both have count rows. */
KERNEL void gram_add(double *matrix, int size, int width, const double *left, const double *right,
                     int count)
{
    for (int i = 0; i < size; i += LANES) {
        int j = i;
        for (; j + LANES < size; j += 2 * LANES)
            gram_tiles(matrix, width, left, right, count, i, j, 2);
        if (j < size)
            gram_tiles(matrix, width, left, right, count, i, j, 1);
    }
}

/* Factor the matrix as Uᵀ·D·U in place, with 1/D on the diagonal and D·U above it. False if it is
 * not positive definite. */
KERNEL bool cholesky(double *matrix, int size, int width)
{
    for (int k = 0; k < size; k++) {
        double *pivot = matrix + k * width;
        if (!(pivot[k] > 0))
            return false;
        const double inverse = 1 / pivot[k];
        for (int i = k + 1; i < size; i++) {
            const int first = i / LANES * LANES;
            row_add(matrix + i * width + first, -pivot[i] * inverse, pivot + first, size - first);
        }
        pivot[k] = inverse;
    }
    return true;
}

/* Solve with those factors, in place. */
KERNEL void cholesky_solve(double *x, const double *matrix, int size, int width)
{
    for (int k = 0; k < size; k++) {
        const double *row = matrix + k * width;
        const double factor = x[k] * row[k];
        for (int i = k + 1; i < size; i++)
            x[i] -= factor * row[i];
    }
    for (int k = size - 1; k >= 0; k--) {
        x[k] *= matrix[k * width + k];
        for (int i = k - 1; i >= 0; i--)
            x[i] -= x[k] * matrix[i * width + k];
    }
}

#endif
