// Partially pivoted row reduction of a complex matrix, as in arXiv:2010.14525, section 3.2.
//
// The matrix is stored by columns and becomes its LU factors. Each column takes the four kernels in
// turn; the stream orders them, so no kernel needs a barrier.
#include "complex.cuh"

// This mirrors src/row_reduction.rs.
struct Reduction {
    Complex* matrix;
    double* candidates;  // for each searcher, the largest size that it saw and the row of that
    unsigned* pivots;
    unsigned size, column, searchers, padding;

    DEVICE Complex& at(unsigned row, unsigned in_column) const { return matrix[(unsigned long long)in_column * size + row]; }
};

DEVICE unsigned thread_index() { return blockIdx.x * blockDim.x + threadIdx.x; }

// One thread a searcher.
extern "C" __global__ void search_pivot(Reduction job) {
    const unsigned searcher = thread_index();
    if (searcher >= job.searchers) return;
    double best = 0.0;
    unsigned best_row = job.column;
    for (unsigned row = job.column + searcher; row < job.size; row += job.searchers) {
        const double size = size_above(job.at(row, job.column));
        if (size > best) best = size, best_row = row;
    }
    job.candidates[2 * searcher] = best, job.candidates[2 * searcher + 1] = best_row;
}

// One thread a column.
extern "C" __global__ void exchange_rows(Reduction job) {
    const unsigned column = thread_index();
    if (column >= job.size) return;
    unsigned best = 0;
    for (unsigned searcher = 1; searcher < job.searchers; searcher++) {
        if (job.candidates[2 * searcher] > job.candidates[2 * best]) best = searcher;
    }
    const unsigned row = (unsigned)job.candidates[2 * best + 1];
    if (column == 0) job.pivots[job.column] = row;
    const Complex held = job.at(row, column);
    job.at(row, column) = job.at(job.column, column);
    job.at(job.column, column) = held;
}

// One thread a row below the pivot. A zero pivot has only zeros below it, and is left for the solver to report.
extern "C" __global__ void scale_column(Reduction job) {
    const unsigned row = job.column + 1 + thread_index();
    const Complex pivot = job.at(job.column, job.column);
    if (row < job.size && size_above(pivot) != 0.0) job.at(row, job.column) = job.at(row, job.column) * recip(pivot);
}

// One thread an entry below and right of the pivot; the grid's second index is the column.
extern "C" __global__ void eliminate(Reduction job) {
    const unsigned row = job.column + 1 + thread_index(), column = job.column + 1 + blockIdx.y;
    if (row < job.size) {
        job.at(row, column) = scaled_add(job.at(row, job.column) * job.at(job.column, column), -1.0, job.at(row, column));
    }
}
