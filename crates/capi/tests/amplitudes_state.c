/* A host of hard functions that counts allocations, and forks after setting up. */
#include <assert.h>
#include <fiveparton.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocations.h"

enum { POINTS = 4, SCALES = 40 };

static const int32_t partons[POINTS][5] = {{21, 21, 21, 21, 21}, {2, 21, 2, 21, 21}, {2, -2, 2, -2, 21}, {1, 21, 1, 21, 21}};
static const int32_t helicities[POINTS][5] = {{0}, {0}, {0}, {1, -1, 1, -1, 1}};
static const double point[20] = {-16, 0, 0, -16, -101, 0, 0, 101, 33, 20, 8, -25, 51, -31, 14, -38, 33, 11, -22, -22};
static double scales[SCALES], points[POINTS][20];
static size_t processes[POINTS];

/* No result reaches 15 digits in double precision, so that target rescues them all. */
static fiveparton_amplitudes *make(int loops, int threads, int digits) {
    fiveparton_options *options;
    fiveparton_amplitudes *amplitudes;
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, FIVEPARTON_OPTION_LOOPS, loops, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_THREADS, threads, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_DIGITS, digits, NULL));
    assert(!fiveparton_amplitudes_new(options, &amplitudes, NULL));
    for (int p = 0; p < POINTS; p++) assert(!fiveparton_amplitudes_add_process(amplitudes, partons[p], helicities[p], &processes[p], NULL));
    assert(!fiveparton_amplitudes_add_remainder(amplitudes, "ggggg/mpmpp", NULL));
    fiveparton_options_free(options);
    return amplitudes;
}

/* Adds up some numbers of every call. */
static double evaluate(fiveparton_amplitudes *amplitudes, int is_double) {
    fiveparton_hard hard[POINTS + 1], many[SCALES];
    fiveparton_correlated_borns borns[POINTS + 1];
    fiveparton_remainders remainders[POINTS];
    assert(!fiveparton_amplitudes_hard(amplitudes, processes[0], points[0], scales[SCALES - 1], &hard[POINTS], sizeof *hard, NULL));
    assert(!fiveparton_amplitudes_hard_batch(amplitudes, POINTS, processes, points[0], scales, 1, hard, sizeof *hard, NULL));
    assert(!fiveparton_amplitudes_hard_batch(amplitudes, 1, processes, points[0], scales, SCALES, many, sizeof *hard, NULL));
    assert(!memcmp(&many[SCALES - 1].one_loop, &hard[POINTS].one_loop, sizeof hard->one_loop));
    assert(!fiveparton_amplitudes_correlated_borns(amplitudes, processes[1], points[1], &borns[POINTS], sizeof *borns, NULL));
    assert(!fiveparton_amplitudes_correlated_borns_batch(amplitudes, POINTS, processes, points[0], borns, sizeof *borns, NULL));
    assert(!fiveparton_amplitudes_remainders_batch(amplitudes, POINTS, points[0], scales, remainders, POINTS, sizeof *remainders, NULL));
    double sum = remainders[POINTS - 1].two_loop[0][0];
    for (int p = 0; p <= POINTS; p++) {
        assert((hard[p].status == FIVEPARTON_STATUS_DOUBLE) == is_double && (borns[p].status == FIVEPARTON_STATUS_DOUBLE) == is_double);
        assert(hard[p].born.value > 0);
        sum += hard[p].born.value + borns[p].pairs[1][3].value;
    }
    return sum;
}

static void calls_allocate_nothing(int loops, int threads, int digits) {
    fiveparton_amplitudes *amplitudes = make(loops, threads, digits), *clone;
    assert(allocations > 0 && !fiveparton_amplitudes_clone(amplitudes, &clone, NULL));
    const int before = allocations;
    assert(evaluate(amplitudes, digits < 15) == evaluate(clone, digits < 15) && allocations == before);
    fiveparton_amplitudes_free(amplitudes);
    fiveparton_amplitudes_free(clone);
}

static void a_child_inherits_it(int threads) {
    fiveparton_amplitudes *amplitudes = make(2, threads, 8);
    const double expected = evaluate(amplitudes, 1);
    const pid_t child = fork();
    alarm(120);
    assert(evaluate(amplitudes, 1) == expected);
    fiveparton_amplitudes_free(amplitudes);
    if (child == 0) _exit(0);
    int status;
    assert(waitpid(child, &status, 0) == child && status == 0);
}

int main(void) {
    for (int p = 0; p < POINTS; p++) memcpy(points[p], point, sizeof point);
    for (int s = 0; s < SCALES; s++) scales[s] = 10 + s;
    for (int loops = 0; loops <= 2; loops++) {
        calls_allocate_nothing(loops, 1, 8);
        calls_allocate_nothing(loops, 3, 15);
    }
    a_child_inherits_it(1);
    a_child_inherits_it(3);
    return 0;
}
