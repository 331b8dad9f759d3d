/* Reads cases, and prints for each the numbers of its hard function and of its correlated Borns, on one line.
 *
 * A case is a count of options, each option with its value, 5 PDG codes, 5 helicities, 20 physical momenta and a scale. */
#include <assert.h>
#include <fiveparton.h>
#include <stdio.h>

static int32_t integer(void) {
    int value;
    assert(scanf("%d", &value) == 1);
    return value;
}

static void print(fiveparton_estimate estimate) { printf(" %.17g %.17g", estimate.value, estimate.error); }

int main(void) {
    for (int count; scanf("%d", &count) == 1;) {
        fiveparton_options *options;
        assert(!fiveparton_options_new(&options, NULL));
        assert(!fiveparton_options_set(options, FIVEPARTON_OPTION_SIGNS, FIVEPARTON_SIGNS_PHYSICAL, NULL));
        while (count--) {
            const int32_t option = integer();
            assert(!fiveparton_options_set(options, option, integer(), NULL));
        }
        int32_t legs[10];
        double reals[21];
        for (int k = 0; k < 10; k++) legs[k] = integer();
        for (int k = 0; k < 21; k++) assert(scanf("%lf", &reals[k]) == 1);

        fiveparton_amplitudes *amplitudes;
        fiveparton_hard hard;
        fiveparton_correlated_borns borns;
        size_t process;
        assert(!fiveparton_amplitudes_new(options, &amplitudes, NULL));
        assert(!fiveparton_amplitudes_add_process(amplitudes, legs, legs + 5, &process, NULL));
        assert(!fiveparton_amplitudes_hard(amplitudes, process, reals, reals[20], &hard, sizeof hard, NULL));
        assert(!fiveparton_amplitudes_correlated_borns(amplitudes, process, reals, &borns, sizeof borns, NULL));
        printf("%d", hard.status);
        print(hard.born);
        for (int term = 0; term < 3; term++) print(hard.virtual_correction[term]);
        print(hard.one_loop), print(hard.leading_colour_one_loop), print(hard.leading_colour_two_loop);
        print(hard.two_loop), print(hard.leading_colour_born);
        printf(" %d", borns.status);
        print(borns.born);
        for (int k = 0; k < 25; k++) print(borns.pairs[k / 5][k % 5]);
        printf("\n");
        fiveparton_amplitudes_free(amplitudes);
        fiveparton_options_free(options);
    }
    return 0;
}
