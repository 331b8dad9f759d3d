/* A host that counts allocations, forks after setting up, and enables a trap whose flag is already raised. */
#define _GNU_SOURCE
#include <assert.h>
#include <fenv.h>
#include <fiveparton.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocations.h"

enum { POINTS = 64, SIZE = 2 };

static double points[POINTS][20], expected[POINTS][SIZE][2];

static fiveparton_evaluator *make(int threads, int precision) {
    fiveparton_sets *sets;
    fiveparton_options *options;
    fiveparton_evaluator *evaluator;
    assert(!fiveparton_sets_new(&sets, NULL) && !fiveparton_sets_add_builtin(sets, "paper", NULL));
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, FIVEPARTON_OPTION_THREADS, threads, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_PRECISION, precision, NULL));
    assert(!fiveparton_evaluator_new(sets, options, &evaluator, NULL));
    fiveparton_options_free(options);
    fiveparton_sets_free(sets);
    return evaluator;
}

static void evaluate(fiveparton_evaluator *evaluator, double (*values)[SIZE][2]) {
    int32_t statuses[POINTS];
    assert(!fiveparton_evaluator_batch(evaluator, POINTS, points[0], values[0][0], POINTS * SIZE, NULL, 0, statuses, NULL));
}

static void *check(void *evaluator) {
    double found[POINTS][SIZE][2] = {0};
    const int before = allocations;
    evaluate(evaluator, found);
    assert(allocations == before && memcmp(found, expected, sizeof found) == 0);
    return NULL;
}

static void first_call_on_a_new_thread(void) {
    fiveparton_evaluator *evaluator = make(3, FIVEPARTON_PRECISION_ADAPTIVE);
    pthread_t thread;
    assert(!pthread_create(&thread, NULL, check, evaluator) && !pthread_join(thread, NULL));
    fiveparton_evaluator_free(evaluator);
}

static void blocks_grow_only_once(void) {
    fiveparton_evaluator *evaluator = make(3, FIVEPARTON_PRECISION_ADAPTIVE);
    fiveparton_blocks *blocks;
    int32_t statuses[POINTS];
    assert(!fiveparton_blocks_new(&blocks, NULL) && !fiveparton_evaluator_blocks(evaluator, POINTS, points[0], blocks, statuses, NULL));
    const int before = allocations;
    for (int count = 0; count <= POINTS; count++) assert(!fiveparton_evaluator_blocks(evaluator, count, points[0], blocks, statuses, NULL));
    assert(allocations == before);
    fiveparton_blocks_free(blocks);
    fiveparton_evaluator_free(evaluator);
}

/* The evaluator's threads are awake at the fork if the pause is short, and asleep if it is long. */
static void fork_after(int microseconds) {
    fiveparton_evaluator *evaluator = make(3, FIVEPARTON_PRECISION_ADAPTIVE), *clone;
    check(evaluator);
    usleep(microseconds);
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        check(evaluator);
        assert(!fiveparton_evaluator_clone(evaluator, &clone, NULL));
        fiveparton_evaluator_free(evaluator);
        check(clone);
        fiveparton_evaluator_free(clone);
        _exit(0);
    }
    int status;
    assert(waitpid(child, &status, 0) == child && status == 0);
    check(evaluator);
    fiveparton_evaluator_free(evaluator);
}

static void trap_that_is_due(void) {
#ifdef __x86_64__
    volatile long double zero = 0, invalid = zero / zero;
    (void)invalid;
    feenableexcept(FE_INVALID);
    for (int threads = 1; threads <= 2; threads++) {
        fiveparton_evaluator *evaluator = make(threads, FIVEPARTON_PRECISION_ADAPTIVE), *quad = make(threads, FIVEPARTON_PRECISION_QUAD);
        double values[POINTS][SIZE][2];
        check(evaluator);
        evaluate(quad, values);
        fiveparton_evaluator_free(evaluator);
        fiveparton_evaluator_free(quad);
    }
    /* These two read the state without setting the trap off. */
    unsigned short control, status;
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(control), "=m"(status));
    assert((status & FE_ALL_EXCEPT) == FE_INVALID && (~control & FE_ALL_EXCEPT) == FE_INVALID);
#endif
}

int main(void) {
    const double point[20] = {-140, 0, 0, -140, -50, 0, 0, 50, 30, 10, 20, 20, 70, 60, 20, 30, 90, -70, -40, 40};
    for (int index = 0; index < POINTS; index++) memcpy(points[index], point, sizeof point);
    fiveparton_evaluator *evaluator = make(1, FIVEPARTON_PRECISION_ADAPTIVE);
    evaluate(evaluator, expected);
    fiveparton_evaluator_free(evaluator);
    assert(expected[POINTS - 1][1][0] != 0);

    first_call_on_a_new_thread();
    blocks_grow_only_once();
    fork_after(0);
    fork_after(50000);
    trap_that_is_due();
    return 0;
}
