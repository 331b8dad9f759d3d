/* The hostile host again, with hard functions, correlated Borns and remainders. */
#include "hostile.h"

enum { SCALES = 2 };

typedef struct {
    fiveparton_hard hard[POINTS], batch[POINTS], scales[POINTS][SCALES];
    fiveparton_correlated_borns borns[POINTS], borns_batch[POINTS];
    fiveparton_remainders remainders[POINTS][2], remainders_batch[POINTS][2];
} Results;

static const int32_t partons[3][5] = {{21, 21, 21, 21, 21}, {2, 21, 2, 21, 21}, {2, 2, 2, 2, 21}};

/* Leaves out the padding behind each status. */
#define SAME(a, b, first) \
    ((a).status == (b).status && !memcmp(&(a).first, &(b).first, sizeof(a) - (size_t)((char *)&(a).first - (char *)&(a))))

static void evaluate(int instructions, int threads, Results *results) {
    fiveparton_options *options;
    fiveparton_amplitudes *amplitudes;
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, FIVEPARTON_OPTION_THREADS, threads, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_INSTRUCTIONS, instructions, NULL));
    /* So that the ordinary points are rescued, which takes the most stack. */
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_DIGITS, 14, NULL));
    const fiveparton_code code = fiveparton_amplitudes_new(options, &amplitudes, NULL);
    fiveparton_options_free(options);
    assert(code == FIVEPARTON_OK || code == FIVEPARTON_ERROR_UNAVAILABLE);
    if (code != FIVEPARTON_OK) return;

    size_t processes[POINTS];
    double scales[POINTS], pairs[POINTS][SCALES];
    memset(results, 0, sizeof *results);
    assert(!fiveparton_amplitudes_add_remainder(amplitudes, "ggggg/mpmpp", NULL));
    assert(!fiveparton_amplitudes_add_remainder(amplitudes, "uubddbg/pmmpp", NULL));
    for (int p = 0; p < POINTS; p++) {
        scales[p] = pairs[p][1] = 50 + p, pairs[p][0] = 0x1p-1060;
        assert(!fiveparton_amplitudes_add_process(amplitudes, partons[p % 3], NULL, &processes[p], NULL) && processes[p] == p % 3u);
        assert(!fiveparton_amplitudes_hard(amplitudes, processes[p], points[p], scales[p], &results->hard[p], sizeof(fiveparton_hard), NULL));
        assert(!fiveparton_amplitudes_correlated_borns(amplitudes, processes[p], points[p], &results->borns[p], sizeof *results->borns, NULL));
        assert(!fiveparton_amplitudes_remainders(amplitudes, points[p], scales[p], results->remainders[p], 2, sizeof(fiveparton_remainders), NULL));
    }
    assert(!fiveparton_amplitudes_hard_batch(amplitudes, POINTS, processes, points[0], scales, 1, results->batch, sizeof(fiveparton_hard), NULL));
    assert(!fiveparton_amplitudes_hard_batch(amplitudes, POINTS, processes, points[0], pairs[0], SCALES, results->scales[0],
                                             sizeof(fiveparton_hard), NULL));
    assert(!fiveparton_amplitudes_correlated_borns_batch(amplitudes, POINTS, processes, points[0], results->borns_batch, sizeof *results->borns, NULL));
    assert(!fiveparton_amplitudes_remainders_batch(amplitudes, POINTS, points[0], scales, results->remainders_batch[0], 2 * POINTS,
                                                   sizeof(fiveparton_remainders), NULL));
    fiveparton_amplitudes_free(amplitudes);
}

/* Every way of calling gives the bits of single calls in a friendly host. */
static void compare(const Results *found, const Results *expected) {
    for (int p = 0; p < POINTS; p++) {
        assert(SAME(found->hard[p], expected->hard[p], born) && SAME(found->batch[p], expected->hard[p], born));
        assert(SAME(found->scales[p][0], expected->scales[p][0], born) && SAME(found->scales[p][1], expected->hard[p], born));
        assert(SAME(found->borns[p], expected->borns[p], born) && SAME(found->borns_batch[p], expected->borns[p], born));
        for (int r = 0; r < 2; r++) {
            assert(SAME(found->remainders[p][r], expected->remainders[p][r], tree));
            assert(SAME(found->remainders_batch[p][r], expected->remainders[p][r], tree));
        }
    }
}

static void *check_floating_point(void *unused) {
    static Results expected, found;
    evaluate(FIVEPARTON_INSTRUCTIONS_PORTABLE, 1, &expected);
    assert(expected.hard[0].status == FIVEPARTON_STATUS_RESCUED && expected.hard[0].born.value > 0);
    assert(expected.hard[5].status == FIVEPARTON_STATUS_SINGULAR && expected.hard[7].status == FIVEPARTON_STATUS_INVALID);
    assert(isnan(expected.hard[7].one_loop.value) && isinf(expected.hard[7].one_loop.error));

    const State state = turn_hostile();
    for (int instructions = 0; instructions <= FIVEPARTON_INSTRUCTIONS_NEON; instructions++) {
        for (int threads = 1; threads <= 2; threads++) {
            evaluate(instructions, threads, &found);
            compare(&found, &expected);
            assert_unchanged(state);
        }
    }
    return unused;
}

static void refuses_option(int option, int value, const char *words) {
    fiveparton_options *options;
    fiveparton_amplitudes *amplitudes;
    assert(!fiveparton_options_new(&options, NULL));
    FAILS(fiveparton_options_set(options, option, value, &message) ?: fiveparton_amplitudes_new(options, &amplitudes, &message), ARGUMENT, words);
    fiveparton_options_free(options);
}

static void *check_arguments(void *unused) {
    refuses_option(FIVEPARTON_OPTION_LOOPS, 3, "loops must be 0, 1 or 2, not 3");
    refuses_option(FIVEPARTON_OPTION_FLAVOURS, -1, "no option 7 with the value -1");
    refuses_option(FIVEPARTON_OPTION_COLOURS, 0, "colours");
    refuses_option(FIVEPARTON_OPTION_PREFACTOR, 3, "no option 11 with the value 3");
    refuses_option(FIVEPARTON_OPTION_DEVICE, FIVEPARTON_DEVICE_CUDA, "FIVEPARTON_DEVICE_CPU");
    refuses_option(FIVEPARTON_OPTION_COLOUR, 3, "no option 12 with the value 3");

    fiveparton_amplitudes *a;
    fiveparton_hard hard[4];
    fiveparton_correlated_borns borns[2];
    fiveparton_remainders terms[2];
    size_t process;
    /* The sizes of the first release, which every later one must accept. */
    const size_t hard_size = 120, borns_size = 424, terms_size = 112;
    assert(!fiveparton_amplitudes_new(NULL, &a, NULL));
    FAILS(fiveparton_amplitudes_new(NULL, NULL, &message), ARGUMENT, "`result` is a null pointer");
    FAILS(fiveparton_amplitudes_hard(a, 0, good, 1, hard, hard_size, &message), ARGUMENT, "`process` is 0, but there are 0");
    FAILS(fiveparton_amplitudes_add_process(a, NULL, NULL, &process, &message), ARGUMENT, "`partons`");
    FAILS(fiveparton_amplitudes_add_process(a, partons[0], NULL, NULL, &message), ARGUMENT, "`process`");
    FAILS(fiveparton_amplitudes_add_process(a, (int32_t[]){2, 21, 1, 21, 21}, NULL, &process, &message), PROCESS, "not conserved");
    FAILS(fiveparton_amplitudes_add_process(a, (int32_t[]){21, 21, 21, 21, INT32_MIN}, NULL, &process, &message), PROCESS, "leg 5");
    FAILS(fiveparton_amplitudes_add_process(a, partons[0], (int32_t[]){1, 1, 2, 0, 0}, &process, &message), ARGUMENT, "leg 3");
    FAILS(fiveparton_amplitudes_add_remainder(a, "ggggg/mp", &message), ARGUMENT, "five helicities");
    assert(!fiveparton_amplitudes_remainders(a, good, 1, NULL, 0, terms_size, NULL));

    assert(!fiveparton_amplitudes_add_process(a, partons[0], NULL, &process, NULL) && process == 0);
    assert(!fiveparton_amplitudes_add_remainder(a, "ggggg/mpmpp", NULL));
    assert(!fiveparton_amplitudes_hard(a, 0, good, 1, hard, hard_size, NULL));
    assert(!fiveparton_amplitudes_correlated_borns(a, 0, good, borns, borns_size, NULL));
    assert(!fiveparton_amplitudes_hard_batch(a, 0, NULL, NULL, NULL, 1, NULL, hard_size, NULL));
    FAILS(fiveparton_amplitudes_hard(NULL, 0, good, 1, hard, hard_size, &message), ARGUMENT, "`amplitudes`");
    FAILS(fiveparton_amplitudes_hard(a, 0, NULL, 1, hard, hard_size, &message), ARGUMENT, "`momenta`");
    FAILS(fiveparton_amplitudes_hard(a, 0, good, 1, NULL, hard_size, &message), ARGUMENT, "`result`");

    const size_t known[] = {0, 0}, unknown[] = {0, 1};
    const double scales[] = {1, 1};
    FAILS(fiveparton_amplitudes_hard_batch(a, 2, unknown, points[0], scales, 1, hard, hard_size, &message), ARGUMENT, "point 1: `process` is 1");
    FAILS(fiveparton_amplitudes_hard_batch(a, 2, known, points[0], scales, 0, hard, hard_size, &message), ARGUMENT, "`scales_per_point`");
    FAILS(fiveparton_amplitudes_hard_batch(a, 2, known, points[0], scales, SIZE_MAX, hard, hard_size, &message), ARGUMENT, "impossible");
    FAILS(fiveparton_amplitudes_correlated_borns_batch(a, 2, unknown, points[0], borns, borns_size, &message), ARGUMENT, "point 1: `process`");
    FAILS(fiveparton_amplitudes_remainders_batch(a, 2, points[0], scales, terms, 1, terms_size, &message), BUFFER, "`results` holds 1");
    fiveparton_amplitudes_free(a);
    fiveparton_amplitudes_free(NULL);
    return unused;
}

int main(void) {
    make_points();
    on_small_stack(check_floating_point);
    on_small_stack(check_arguments);
    return 0;
}
