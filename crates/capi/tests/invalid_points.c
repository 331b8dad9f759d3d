/* A bad point or scale spoils only its own result, and the host can ask for the cause. */
#include "hostile.h"

static fiveparton_amplitudes *amplitudes;

static int is_void(const fiveparton_hard *hard) {
    return hard->status == FIVEPARTON_STATUS_INVALID && isnan(hard->born.value) && isinf(hard->born.error);
}

static void bad_scales(double bad) {
    const size_t processes[3] = {0};
    const double scales[3] = {100, bad, 100};
    double momenta[3][20];
    fiveparton_hard right, hard[3] = {{0}};
    fiveparton_remainders terms[3] = {{0}};
    for (int p = 0; p < 3; p++) memcpy(momenta[p], good, sizeof good);
    assert(!fiveparton_amplitudes_hard(amplitudes, 0, good, 100, &right, sizeof right, NULL));
    assert(!fiveparton_amplitudes_hard(amplitudes, 0, good, bad, hard, sizeof *hard, NULL) && is_void(hard));
    /* One point with three scales, and three points with one each. */
    for (size_t count = 1; count <= 3; count += 2) {
        memset(hard, 0, sizeof hard);
        assert(!fiveparton_amplitudes_hard_batch(amplitudes, count, processes, momenta[0], scales, 3 / count, hard, sizeof *hard, NULL));
        assert(is_void(&hard[1]));
        for (int p = 0; p < 3; p += 2) assert(hard[p].leading_colour_two_loop.value == right.leading_colour_two_loop.value);
    }
    assert(!fiveparton_amplitudes_remainders_batch(amplitudes, 3, momenta[0], scales, terms, 3, sizeof *terms, NULL));
    assert(terms[1].status == FIVEPARTON_STATUS_INVALID && isnan(terms[1].tree[0]) && isinf(terms[1].error));
    assert(terms[2].status == FIVEPARTON_STATUS_DOUBLE && terms[2].two_loop[0][0] == terms[0].two_loop[0][0]);
    FAILS(fiveparton_amplitudes_check_point(amplitudes, good, bad, &message), POINT, "the scale must be positive");
}

static void causes(void) {
    fiveparton_sets *sets;
    fiveparton_evaluator *evaluator;
    fiveparton_hard hard;
    double physical[20], spoilt[20];
    for (int k = 0; k < 20; k++) physical[k] = k < 8 ? -good[k] : good[k], spoilt[k] = k == 9 ? NAN : good[k];
    assert(!fiveparton_sets_new(&sets, NULL) && !fiveparton_sets_add_builtin(sets, "paper", NULL));
    assert(!fiveparton_evaluator_new(sets, NULL, &evaluator, NULL));
    assert(!fiveparton_amplitudes_check_point(amplitudes, good, 1, NULL) && !fiveparton_evaluator_check_point(evaluator, good, NULL));

    assert(!fiveparton_amplitudes_hard(amplitudes, 0, physical, 100, &hard, sizeof hard, NULL) && is_void(&hard));
    FAILS(fiveparton_amplitudes_check_point(amplitudes, physical, 100, &message), POINT, "physical signs");
    FAILS(fiveparton_evaluator_check_point(evaluator, physical, &message), POINT, "physical signs");
    assert(!fiveparton_amplitudes_hard(amplitudes, 0, spoilt, NAN, &hard, sizeof hard, NULL) && is_void(&hard));
    FAILS(fiveparton_amplitudes_check_point(amplitudes, spoilt, NAN, &message), POINT, "momentum 3 is not finite");
    FAILS(fiveparton_evaluator_check_point(evaluator, NULL, &message), ARGUMENT, "`momenta`");
}

int main(void) {
    assert(!fiveparton_amplitudes_new(NULL, &amplitudes, NULL) && !fiveparton_amplitudes_add_remainder(amplitudes, "ggggg/mpmpp", NULL));
    assert(!fiveparton_amplitudes_add_process(amplitudes, (int32_t[]){2, 21, 2, 21, 21}, NULL, &(size_t){0}, NULL));
    bad_scales(NAN), bad_scales(INFINITY), bad_scales(0), bad_scales(-1);
    causes();

    /* After a failure no result looks good. */
    fiveparton_hard hard = {0};
    FAILS(fiveparton_amplitudes_hard(amplitudes, 7, good, 100, &hard, sizeof hard, &message), ARGUMENT, "`process` is 7");
    assert(is_void(&hard));
    return 0;
}
