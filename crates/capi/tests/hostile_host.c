/* A host with traps on, flush-to-zero, another rounding mode, a small stack and wrong arguments. */
#include "hostile.h"

enum { SIZE = 3106 };

typedef struct {
    double values[POINTS][SIZE][2], errors[POINTS][SIZE];
    int32_t statuses[POINTS];
} Results;

/* The blocks hold the bits of the batch. */
static void compare_blocks(fiveparton_evaluator *evaluator, const Results *batch) {
    static double errors[SIZE];
    fiveparton_blocks *blocks;
    int32_t statuses[POINTS];
    assert(!fiveparton_blocks_new(&blocks, NULL) && !fiveparton_evaluator_blocks(evaluator, POINTS, points[0], blocks, statuses, NULL));
    assert(memcmp(statuses, batch->statuses, sizeof statuses) == 0);
    for (int point = 0; point < POINTS; point++) {
        const double *values;
        double worst;
        assert(!fiveparton_blocks_values(blocks, point / 8, &values, NULL) && (uintptr_t)values % 64 == 0);
        for (int part = 0; part < 2 * SIZE; part++)
            assert(memcmp(&values[8 * part + point % 8], &batch->values[point][part / 2][part % 2], sizeof(double)) == 0);
        assert(!fiveparton_blocks_errors(blocks, point, errors, SIZE, NULL) && !fiveparton_blocks_worst_error(blocks, point, &worst, NULL));
        assert(memcmp(errors, batch->errors[point], sizeof errors) == 0);
        double largest = 0;
        for (int f = 0; f < SIZE; f++) largest = errors[f] > largest ? errors[f] : largest;
        assert(worst == largest);
    }
    fiveparton_blocks_free(blocks);
}

/* Batches end in padded lanes; the last point is then evaluated alone as well. */
static void evaluate(int instructions, int threads, Results *results) {
    fiveparton_sets *sets;
    fiveparton_options *options;
    fiveparton_evaluator *evaluator;
    assert(!fiveparton_sets_new(&sets, NULL) && !fiveparton_sets_add_builtins(sets, NULL));
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, FIVEPARTON_OPTION_THREADS, threads, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_INSTRUCTIONS, instructions, NULL));
    const fiveparton_code code = fiveparton_evaluator_new(sets, options, &evaluator, NULL);
    assert(code == FIVEPARTON_OK || code == FIVEPARTON_ERROR_UNAVAILABLE);
    if (code == FIVEPARTON_OK) {
        memset(results, 0, sizeof *results);
        assert(!fiveparton_evaluator_batch(evaluator, POINTS, points[0], results->values[0][0], POINTS * SIZE, results->errors[0],
                                           POINTS * SIZE, results->statuses, NULL));
        compare_blocks(evaluator, results);
        assert(!fiveparton_evaluator_point(evaluator, points[3], results->values[3][0], SIZE, results->errors[3], SIZE,
                                           &results->statuses[3], NULL));
    }
    fiveparton_evaluator_free(evaluator);
    assert(!fiveparton_sets_add_text(sets, "inexact", "s12/3 + s23/10^150", NULL));
    fiveparton_options_free(options);
    fiveparton_sets_free(sets);
}

static void *check_floating_point(void *unused) {
    static Results expected, found;
    evaluate(FIVEPARTON_INSTRUCTIONS_PORTABLE, 1, &expected);
    assert(expected.statuses[0] == FIVEPARTON_STATUS_DOUBLE && expected.statuses[1] == FIVEPARTON_STATUS_UNSTABLE);
    assert(expected.statuses[5] == FIVEPARTON_STATUS_SINGULAR && expected.statuses[7] == FIVEPARTON_STATUS_INVALID);

    const State state = turn_hostile();
    for (int instructions = 0; instructions <= FIVEPARTON_INSTRUCTIONS_NEON; instructions++) {
        for (int threads = 1; threads <= 2; threads++) {
            evaluate(instructions, threads, &found);
            assert(memcmp(&found, &expected, sizeof found) == 0);
            assert_unchanged(state);
        }
    }
    return unused;
}

static void *check_arguments(void *unused) {
    fiveparton_sets *sets;
    fiveparton_options *options;
    fiveparton_evaluator *evaluator;
    double values[8], errors[2];
    const char *text;
    int32_t status;
    assert(fiveparton_abi_version() == FIVEPARTON_ABI_VERSION && strchr(fiveparton_version(), '.'));
    assert(!fiveparton_sets_new(&sets, NULL) && !fiveparton_options_new(&options, NULL));
    FAILS(fiveparton_sets_new(NULL, &message), ARGUMENT, "`result` is a null pointer");
    FAILS(fiveparton_sets_add_builtin(sets, NULL, &message), ARGUMENT, "`name` is a null pointer");
    FAILS(fiveparton_sets_add_builtin(sets, "gluons", &message), UNKNOWN_SET, "ggggg/mhv");
    FAILS(fiveparton_sets_add_file(sets, "no such file", &message), FILE, "no such file");
    FAILS(fiveparton_sets_add_text(sets, "mine", "s12 + x", &message), DEFINITION, "mine:1:7: unknown symbol `x`");
    FAILS(fiveparton_sets_name(sets, 0, &text, &message), ARGUMENT, "`index` is 0, but there are 0");
    FAILS(fiveparton_options_set(options, 99, 1, &message), ARGUMENT, "no option 99");
    FAILS(fiveparton_evaluator_new(NULL, options, &evaluator, &message), ARGUMENT, "`sets`");
    assert(evaluator == NULL);

    /* A continued fraction, as deep as the limit allows. */
    char nested[700] = "";
    for (int level = 0; level < 99; level++) strcat(nested, "1/(2+");
    strcat(nested, "1");
    for (int level = 0; level < 99; level++) strcat(nested, ")");
    assert(!fiveparton_sets_add_text(sets, "deep", nested, NULL) && !fiveparton_sets_add_text(sets, "s", "{s12}", NULL));
    FAILS(fiveparton_sets_permute(sets, 0, (int32_t[]){1, 1, 2, 3, -4}, &message), ARGUMENT, "a permutation of 1 to 5");
    assert(!fiveparton_sets_make_remainder(sets, 1, NULL) && !fiveparton_evaluator_new(sets, options, &evaluator, NULL));
    FAILS(fiveparton_evaluator_point(evaluator, good, values, 2, NULL, 0, &status, &message), BUFFER, "`monomials` holds 0");
    assert(!fiveparton_evaluator_remainders(evaluator, 1, good, (double[]){0, 2}, 1, values, 2, NULL, 0, &status, NULL));
    assert(status == FIVEPARTON_STATUS_DOUBLE && values[2] == 0 && values[3] == 2 * 28000);
    fiveparton_evaluator_free(evaluator);
    fiveparton_sets_free(sets);

    assert(!fiveparton_sets_new(&sets, NULL) && !fiveparton_sets_add_text(sets, "s", "{s12/3, s34}", NULL));
    assert(!fiveparton_evaluator_new(sets, options, &evaluator, NULL));
    FAILS(fiveparton_evaluator_point(NULL, good, values, 2, errors, 2, &status, &message), ARGUMENT, "`evaluator`");
    FAILS(fiveparton_evaluator_point(evaluator, NULL, values, 2, errors, 2, &status, &message), ARGUMENT, "`momenta`");
    FAILS(fiveparton_evaluator_point(evaluator, good, NULL, 2, errors, 2, &status, &message), ARGUMENT, "`values`");
    FAILS(fiveparton_evaluator_point(evaluator, good, values, 2, NULL, 2, &status, &message), ARGUMENT, "`errors`");
    FAILS(fiveparton_evaluator_point(evaluator, good, values, 2, errors, 2, NULL, &message), ARGUMENT, "`statuses`");
    FAILS(fiveparton_evaluator_point(evaluator, good, values, 1, errors, 2, &status, &message), BUFFER, "`values` holds 1");
    FAILS(fiveparton_evaluator_point(evaluator, good, values, 2, errors, 1, &status, &message), BUFFER, "`errors` holds 1");
    FAILS(fiveparton_evaluator_batch(evaluator, SIZE_MAX, good, values, 2, errors, 2, &status, &message), ARGUMENT, "impossible");
    assert(!fiveparton_evaluator_extended(evaluator, good, values, 2, errors, 2, &status, NULL));
    assert(fabs(fma(3, values[0], -28000) + 3 * values[1]) < 1e-22 && values[1] != 0 && errors[0] < 1e-26);

    fiveparton_blocks *blocks;
    const double *block;
    assert(!fiveparton_blocks_new(&blocks, NULL));
    FAILS(fiveparton_blocks_values(blocks, 0, &block, &message), ARGUMENT, "`block` is 0, but there are 0");
    FAILS(fiveparton_evaluator_blocks(evaluator, 1, good, NULL, &status, &message), ARGUMENT, "`blocks`");
    assert(!fiveparton_evaluator_blocks(evaluator, 1, good, blocks, &status, NULL));
    FAILS(fiveparton_blocks_values(blocks, SIZE_MAX, &block, &message), ARGUMENT, "but there are 1");
    FAILS(fiveparton_blocks_worst_error(blocks, 1, errors, &message), ARGUMENT, "`point` is 1, but there are 1");
    FAILS(fiveparton_blocks_errors(blocks, 0, errors, 1, &message), BUFFER, "`errors` holds 1 entries, but 2");
    fiveparton_blocks_free(blocks);
    fiveparton_evaluator_free(evaluator);
    fiveparton_options_free(options);
    fiveparton_sets_free(sets);
    return unused;
}

int main(void) {
    make_points();
    on_small_stack(check_floating_point);
    on_small_stack(check_arguments);
    return 0;
}
