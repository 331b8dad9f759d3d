/* The hostile host again, with the calls for an NNLO code: its floating point, its stack, its allocations and its slips. */
#include "hostile.h"

#include "allocations.h"

enum { CLASSES = FIVEPARTON_CLASSES, COMPONENTS = 8 * 3 * 4, SCALES = 20 };

typedef struct {
    fiveparton_hard hard, classes[CLASSES];
    fiveparton_correlators correlators;
    fiveparton_polynomials polynomials;
    fiveparton_partial_remainders partial;
    fiveparton_remainders remainders;
    double values[COMPONENTS][2], repaired[2][20];
    int32_t status, repair;
} Results;

static const int32_t partons[5] = {2, 1, 2, 1, 21};
static const double trailing[20] = {[9] = 1e-17, [13] = 1e-320};

static fiveparton_amplitudes *make(int option, int value, int digits) {
    fiveparton_options *options;
    fiveparton_amplitudes *a;
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, option, value, NULL));
    assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_DIGITS, digits, NULL) && !fiveparton_amplitudes_new(options, &a, NULL));
    fiveparton_options_free(options);
    return a;
}

static void evaluate(fiveparton_amplitudes *a, const double *point, double scale, Results *r) {
    memset(r, 0, sizeof *r);
    const int before = allocations;
    assert(!fiveparton_amplitudes_hard_extended(a, 0, point, trailing, &scale, 1, &r->hard, sizeof r->hard, NULL));
    assert(!fiveparton_amplitudes_hard_of_classes(a, point, trailing, &scale, 1, r->classes, CLASSES, sizeof r->hard, NULL));
    assert(!fiveparton_amplitudes_correlators(a, 0, point, trailing, scale, &r->correlators, sizeof r->correlators, NULL));
    assert(!fiveparton_amplitudes_polynomials(a, 0, point, trailing, &r->polynomials, sizeof r->polynomials, NULL));
    assert(!fiveparton_amplitudes_partial_remainders(a, point, trailing, scale, &r->partial, 1, sizeof r->partial, NULL));
    assert(!fiveparton_amplitudes_remainders(a, point, scale, &r->remainders, 1, sizeof r->remainders, NULL));
    r->repair = fiveparton_amplitudes_repair(a, point, trailing, r->repaired[0], r->repaired[1], NULL);
    assert(allocations == before || r->repair == FIVEPARTON_ERROR_POINT);
    assert(!fiveparton_amplitudes_colour_vectors(a, 0, point, trailing, scale, r->values[0], COMPONENTS, NULL, 0, &r->status, NULL));
}

/* Leaves out the padding behind the status. */
#define SAME(field) (found.field.status == expected[p].field.status && !memcmp((char *)&found.field + 8, (char *)&expected[p].field + 8, sizeof found.field - 8))

static void *check_state(void *unused) {
    static Results expected[POINTS], found;
    /* So many digits have the ordinary points rescued, which takes the most stack. */
    fiveparton_amplitudes *a = make(FIVEPARTON_OPTION_COLOUR, FIVEPARTON_COLOUR_FULL, 12), *clone;
    assert(!fiveparton_amplitudes_prepare(a, FIVEPARTON_PREPARE_CORRELATORS, NULL));
    assert(!fiveparton_amplitudes_add_process(a, partons, NULL, &(size_t){0}, NULL));
    assert(!fiveparton_amplitudes_prepare(a, FIVEPARTON_PREPARE_POLYNOMIALS, NULL) && !fiveparton_amplitudes_prepare(a, FIVEPARTON_PREPARE_CLASSES, NULL));
    assert(!fiveparton_amplitudes_add_partial(a, "uubddbg/pmpmp/q23_q451", NULL) && !fiveparton_amplitudes_add_remainder(a, "uubddbg/pmpmp", NULL));
    assert(allocations > 0 && !fiveparton_amplitudes_clone(a, &clone, NULL));
    /* The points left out are good ones in other units, which only take time. */
    const int chosen[] = {0, 1, 4, 5, 6, 7, 8}, count = sizeof chosen / sizeof *chosen;
    for (int k = 0; k < count; k++) evaluate(a, points[chosen[k]], 50, &expected[chosen[k]]);
    assert(expected[0].hard.status == FIVEPARTON_STATUS_RESCUED && isfinite(expected[0].classes[0].two_loop.value));
    assert(expected[7].status == FIVEPARTON_STATUS_INVALID && expected[7].repair == FIVEPARTON_ERROR_POINT);

    evaluate(a, good, -1, &found);
    const int32_t statuses[] = {found.hard.status, found.classes[CLASSES - 1].status, found.correlators.status, found.partial.status, found.status};
    for (int k = 0; k < 5; k++) assert(statuses[k] == FIVEPARTON_STATUS_INVALID);
    assert(isnan(found.values[COMPONENTS - 1][1]) && isnan(found.correlators.one_loop_squared.value));

    const State state = turn_hostile();
    for (int k = 0; k < count; k++) {
        const int p = chosen[k];
        evaluate(clone, points[p], 50, &found);
        assert(SAME(hard) && SAME(correlators) && SAME(polynomials) && SAME(partial) && SAME(remainders));
        for (int c = 0; c < CLASSES; c++) assert(SAME(classes[c]));
        assert(!memcmp(found.values, expected[p].values, sizeof found - offsetof(Results, values)));
        assert_unchanged(state);
    }
    fiveparton_amplitudes_free(a);
    fiveparton_amplitudes_free(clone);
    return unused;
}

static int is_close(fiveparton_estimate a, fiveparton_estimate b) { return fabs(a.value - b.value) <= a.error + b.error && a.error < 1e-6 * fabs(a.value); }

/* More scales than one evaluation takes, and then with a bad one among them. */
static void channels_have_the_values_of_their_classes(void) {
    static fiveparton_hard classes[CLASSES][SCALES], hard;
    fiveparton_amplitudes *a = make(FIVEPARTON_OPTION_LOOPS, 1, 8);
    fiveparton_channel channels[276];
    double scales[SCALES];
    assert(!fiveparton_channels_all(5, channels, 276, sizeof *channels, NULL));
    for (int bad = -1; bad <= 3; bad += 4) {
        for (int s = 0; s < SCALES; s++) scales[s] = s == bad ? 0 : 10 + s;
        assert(!fiveparton_amplitudes_hard_of_classes(a, good, NULL, scales, SCALES, classes[0], CLASSES * SCALES, sizeof hard, NULL));
        for (size_t k = 0, process; k < 276; k++) {
            const int s = k % SCALES;
            const fiveparton_hard *own = &classes[channels[k].class_index][s];
            assert(!fiveparton_amplitudes_add_process(a, channels[k].partons, NULL, &process, NULL) && process == k);
            assert(!fiveparton_amplitudes_hard(a, process, good, scales[s], &hard, sizeof hard, NULL));
            assert(s == bad ? own->status == FIVEPARTON_STATUS_INVALID : is_close(own->born, hard.born) && is_close(own->one_loop, hard.one_loop));
        }
    }
    fiveparton_amplitudes_free(a);
}

static void repair_keeps_the_signs(void) {
    fiveparton_amplitudes *a = make(FIVEPARTON_OPTION_SIGNS, FIVEPARTON_SIGNS_PHYSICAL, 8);
    double physical[20], repaired[2][20];
    for (int k = 0; k < 20; k++) physical[k] = k < 8 ? -good[k] : good[k];
    physical[8] += 1e-7;
    assert(!fiveparton_amplitudes_repair(a, physical, NULL, repaired[0], repaired[1], NULL));
    for (int k = 0; k < 20; k++) assert(repaired[0][k] == (k < 8 ? -good[k] : good[k]));
    FAILS(fiveparton_amplitudes_repair(a, good, NULL, repaired[0], repaired[1], &message), POINT, "outgoing");
    FAILS(fiveparton_amplitudes_repair(a, physical, NULL, repaired[0], NULL, &message), ARGUMENT, "`repaired_trailing`");
    fiveparton_amplitudes_free(a);
}

static void *check_arguments(void *unused) {
    static Results r;
    fiveparton_amplitudes *a = make(FIVEPARTON_OPTION_LOOPS, 1, 8);
    fiveparton_channel channel;
    fiveparton_colour_space space;
    const size_t size = sizeof r.hard;
    const double one = 1, *misaligned = (const double *)((const char *)good + 1);
    const char *name;
    size_t number;
    FAILS(fiveparton_channels_count(-1, &number, &message), ARGUMENT, "from 0 to 5, not -1");
    FAILS(fiveparton_channels_count(6, &number, &message), ARGUMENT, "from 0 to 5, not 6");
    FAILS(fiveparton_channels_all(5, &channel, 1, sizeof channel, &message), BUFFER, "276 are needed");
    FAILS(fiveparton_channel_of_class(CLASSES, &channel, sizeof channel, &message), ARGUMENT, "`index` is 14");
    FAILS(fiveparton_channel_of_partons((int32_t[]){2, 21, 1, 21, 21}, &channel, sizeof channel, &message), PROCESS, "not conserved");
    FAILS(fiveparton_amplitudes_prepare(a, 3, &message), ARGUMENT, "no call 3");
    FAILS(fiveparton_amplitudes_add_partial(a, "ggggg/pppmm/tr12", &message), ARGUMENT, "tr12_tr345");
    FAILS(fiveparton_amplitudes_correlators(a, 0, good, NULL, 1, &r.correlators, sizeof r.correlators, &message), ARGUMENT, "`process` is 0");
    FAILS(fiveparton_amplitudes_colour_space(a, 0, &space, sizeof space, &message), ARGUMENT, "`process` is 0");
    assert(!fiveparton_amplitudes_partial_remainders(a, good, NULL, 1, NULL, 0, sizeof r.partial, NULL));
    assert(!fiveparton_amplitudes_hard_of_classes(a, good, NULL, NULL, 0, NULL, 0, size, NULL));

    assert(!fiveparton_amplitudes_add_process(a, partons, NULL, &number, NULL) && !fiveparton_amplitudes_add_partial(a, "uubddbg/pmpmp/q23_q451", NULL));
    FAILS(fiveparton_amplitudes_hard_extended(a, 0, good, misaligned, &one, 1, &r.hard, size, &message), ARGUMENT, "`trailing` is misaligned");
    FAILS(fiveparton_amplitudes_hard_extended(a, 0, good, NULL, NULL, 1, &r.hard, size, &message), ARGUMENT, "`scales`");
    FAILS(fiveparton_amplitudes_hard_of_classes(a, good, NULL, &one, 1, r.classes, CLASSES - 1, size, &message), BUFFER, "14 are needed");
    FAILS(fiveparton_amplitudes_hard_of_classes(a, good, NULL, &one, SIZE_MAX, r.classes, CLASSES, size, &message), BUFFER, "`results`");
    FAILS(fiveparton_amplitudes_polynomials(a, 0, NULL, NULL, &r.polynomials, sizeof r.polynomials, &message), ARGUMENT, "`momenta`");
    FAILS(fiveparton_amplitudes_correlators(a, 0, good, NULL, 1, &r.correlators, sizeof(void *), &message), ARGUMENT, "`result_size`");
    FAILS(fiveparton_polynomial_at(NULL, 0, 5, r.repaired[0], &message), ARGUMENT, "`polynomial`");
    FAILS(fiveparton_amplitudes_partial_remainders(a, good, NULL, 1, NULL, 0, sizeof r.partial, &message), BUFFER, "1 are needed");
    FAILS(fiveparton_amplitudes_colour_structure(a, 0, 4, &name, &message), ARGUMENT, "`index` is 4, but there are 4");
    FAILS(fiveparton_amplitudes_colour_matrices(a, 0, r.repaired[0], 16, r.values[0], 16, &message), BUFFER, "`charges` holds 16");
    FAILS(fiveparton_amplitudes_colour_helicities(a, 0, channel.partons, 1, &message), BUFFER, "8 are needed");
    FAILS(fiveparton_amplitudes_colour_vectors(a, 0, good, NULL, 1, r.values[0], 63, NULL, 0, &r.status, &message), BUFFER, "64 are needed");
    FAILS(fiveparton_amplitudes_colour_vectors(a, 0, good, NULL, 1, r.values[0], 64, r.repaired[0], 20, &r.status, &message), BUFFER, "`errors`");
    assert(r.status == FIVEPARTON_STATUS_INVALID);

    /* A shorter struct gets the fields that it has, and what was not asked for is absent. */
    r.correlators.born_pairs[0][0].value = 7;
    assert(!fiveparton_amplitudes_correlators(a, 0, good, NULL, 1, &r.correlators, offsetof(fiveparton_correlators, born_pairs), NULL));
    assert(r.correlators.born.value > 0 && r.correlators.born_pairs[0][0].value == 7);
    assert(!fiveparton_amplitudes_polynomials(a, 0, good, NULL, &r.polynomials, sizeof r.polynomials, NULL));
    assert(isfinite(r.polynomials.one_loop.coefficients[0][0].value) && isnan(r.polynomials.two_loop.coefficients[0][0].value));
    assert(!fiveparton_amplitudes_hard_extended(a, 0, good, (double[20]){[9] = NAN}, &one, 1, &r.hard, size, NULL));
    assert(r.hard.status == FIVEPARTON_STATUS_INVALID);
    const size_t sizes[] = {sizeof r.partial, sizeof r.correlators, sizeof r.polynomials, sizeof space, sizeof channel};
    for (int k = 0; k < 5; k++) assert(!fiveparton_result_size(FIVEPARTON_RESULT_PARTIAL_REMAINDERS + k, &number, NULL) && number == sizes[k]);
    fiveparton_amplitudes_free(a);
    return unused;
}

int main(void) {
    make_points();
    channels_have_the_values_of_their_classes();
    repair_keeps_the_signs();
    on_small_stack(check_arguments);
    on_small_stack(check_state);
    return 0;
}
