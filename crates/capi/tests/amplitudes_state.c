/* A host of hard functions that counts allocations, and forks after setting up. */
#include <assert.h>
#include <fiveparton.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocations.h"

enum { POINTS = 4 };

static const int32_t partons[POINTS][5] = {{21, 21, 21, 21, 21}, {2, 21, 2, 21, 21}, {2, -2, 2, -2, 21}, {1, 21, 1, 21, 21}};
static const int32_t helicities[POINTS][5] = {{0}, {0}, {0}, {1, -1, 1, -1, 1}};
static const double point[20] = {-16, 0, 0, -16, -101, 0, 0, 101, 33, 20, 8, -25, 51, -31, 14, -38, 33, 11, -22, -22};
static const double scales[POINTS] = {10, 20, 30, 40};
static double points[POINTS][20];
static size_t processes[POINTS];

static fiveparton_amplitudes *make(int loops, int threads) {
    fiveparton_options *options;
    fiveparton_amplitudes *amplitudes;
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, FIVEPARTON_OPTION_LOOPS, loops, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_THREADS, threads, NULL));
    assert(!fiveparton_amplitudes_new(options, &amplitudes, NULL));
    for (int p = 0; p < POINTS; p++) assert(!fiveparton_amplitudes_add_process(amplitudes, partons[p], helicities[p], &processes[p], NULL));
    fiveparton_options_free(options);
    return amplitudes;
}

/* Adds up some numbers of every call. */
static double evaluate(fiveparton_amplitudes *amplitudes) {
    fiveparton_hard hard[POINTS + 1];
    fiveparton_correlated_borns borns[POINTS + 1];
    assert(!fiveparton_amplitudes_hard(amplitudes, processes[1], points[1], 1, &hard[POINTS], sizeof *hard, NULL));
    assert(!fiveparton_amplitudes_hard_batch(amplitudes, POINTS, processes, points[0], scales, 1, hard, sizeof *hard, NULL));
    assert(!fiveparton_amplitudes_correlated_borns(amplitudes, processes[1], points[1], &borns[POINTS], sizeof *borns, NULL));
    assert(!fiveparton_amplitudes_correlated_borns_batch(amplitudes, POINTS, processes, points[0], borns, sizeof *borns, NULL));
    double sum = 0;
    for (int p = 0; p <= POINTS; p++) {
        assert(hard[p].status == FIVEPARTON_STATUS_DOUBLE && hard[p].born.value > 0 && borns[p].status == FIVEPARTON_STATUS_DOUBLE);
        sum += hard[p].born.value + borns[p].pairs[1][3].value;
    }
    return sum;
}

static void calls_allocate_nothing(int loops) {
    fiveparton_amplitudes *amplitudes = make(loops, 1), *clone;
    assert(allocations > 0 && !fiveparton_amplitudes_clone(amplitudes, &clone, NULL));
    /* Two loops enlarge a buffer to the longest path of integration so far. */
    if (loops == 2) evaluate(amplitudes), evaluate(clone);
    const int before = allocations;
    assert(evaluate(amplitudes) == evaluate(clone) && allocations == before);
    fiveparton_amplitudes_free(amplitudes);
    fiveparton_amplitudes_free(clone);
}

static void a_child_inherits_it(int threads) {
    fiveparton_amplitudes *amplitudes = make(2, threads);
    const double expected = evaluate(amplitudes);
    const pid_t child = fork();
    alarm(120);
    assert(evaluate(amplitudes) == expected);
    fiveparton_amplitudes_free(amplitudes);
    if (child == 0) _exit(0);
    int status;
    assert(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    for (int p = 0; p < POINTS; p++) memcpy(points[p], point, sizeof point);
    for (int loops = 0; loops <= 2; loops++) calls_allocate_nothing(loops);
    a_child_inherits_it(1);
    a_child_inherits_it(3);
    return 0;
}
