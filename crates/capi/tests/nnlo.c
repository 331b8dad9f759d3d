/* Prints the results of the calls for an NNLO code, in the order that installed/nnlo.rs expects. */
#include <assert.h>
#include <fiveparton.h>
#include <stdio.h>

enum { STRUCTURES = 11, ENTRIES = STRUCTURES * STRUCTURES, CONFIGURATIONS = 4, COMPONENTS = 3 * STRUCTURES };

static void print(double number) { printf("%.17g\n", number); }

static void print_doubles(const void *start, size_t bytes) {
    for (size_t k = 0; k < bytes / sizeof(double); k++) print(((const double *)start)[k]);
}

#define PRINT(field) print_doubles(&(field), sizeof(field))

static void print_channel(fiveparton_channel channel) {
    for (int leg = 0; leg < 5; leg++) print(channel.partons[leg]);
    print(channel.class_index), print(channel.symmetry);
}

static void print_hard(fiveparton_hard hard) {
    print(hard.status), PRINT(hard.born), PRINT(hard.virtual_correction), PRINT(hard.one_loop);
    PRINT(hard.leading_colour_one_loop), PRINT(hard.leading_colour_two_loop), PRINT(hard.two_loop), PRINT(hard.leading_colour_born);
}

int main(void) {
    const double point[20] = {-140, 0, 0, -140, -50, 0, 0, 50, 30, 10, 20, 20, 70, 60, 20, 30, 90, -70, -40, 40};
    const double trailing[20] = {[9] = 1e-9}, scales[] = {100, 3};
    const int32_t partons[] = {2, 21, 2, 21, 21};
    fiveparton_options *options;
    fiveparton_amplitudes *a;
    size_t count, summed, polarised;
    assert(!fiveparton_options_new(&options, NULL) && !fiveparton_options_set(options, FIVEPARTON_OPTION_COLOUR, FIVEPARTON_COLOUR_FULL, NULL));
    assert(!fiveparton_amplitudes_new(options, &a, NULL) && !fiveparton_amplitudes_add_process(a, partons, NULL, &summed, NULL));
    assert(!fiveparton_amplitudes_add_process(a, partons, (int32_t[]){1, -1, 1, 0, 0}, &polarised, NULL));

    fiveparton_channel channels[276];
    assert(!fiveparton_channels_count(2, &count, NULL) && !fiveparton_channels_all(2, channels, 276, sizeof *channels, NULL));
    assert(!fiveparton_channel_of_class(13, &channels[count], sizeof *channels, NULL));
    assert(!fiveparton_channel_of_partons((int32_t[]){2, 21, 21, 21, 2}, &channels[count + 1], sizeof *channels, NULL));
    for (size_t k = 0; k < count + 2; k++) print_channel(channels[k]);

    double repaired[2][20];
    assert(!fiveparton_amplitudes_repair(a, point, trailing, repaired[0], repaired[1], NULL));
    PRINT(repaired);

    fiveparton_hard hard[2 + 2 * FIVEPARTON_CLASSES];
    assert(!fiveparton_amplitudes_hard_extended(a, summed, point, trailing, scales, 2, hard, sizeof *hard, NULL));
    assert(!fiveparton_amplitudes_hard_of_classes(a, point, NULL, scales, 2, hard + 2, 2 * FIVEPARTON_CLASSES, sizeof *hard, NULL));
    for (int k = 0; k < 2 + 2 * FIVEPARTON_CLASSES; k++) print_hard(hard[k]);

    fiveparton_correlators c;
    assert(!fiveparton_amplitudes_correlators(a, summed, point, trailing, 100, &c, sizeof c, NULL));
    print(c.status), PRINT(c.born), PRINT(c.born_pairs), PRINT(c.loop_pairs), PRINT(c.quadruples), PRINT(c.born_spin), PRINT(c.loop_spin);
    PRINT(c.one_loop_squared), PRINT(c.loop_spin[3][1][2]);

    fiveparton_polynomials p;
    double value;
    assert(!fiveparton_amplitudes_polynomials(a, summed, point, trailing, &p, sizeof p, NULL));
    assert(!fiveparton_polynomial_at(&p.two_loop, 0.5, 4, &value, NULL));
    print(p.status), PRINT(p.born), PRINT(p.one_loop), PRINT(p.two_loop), PRINT(p.leading_colour_one_loop), PRINT(p.leading_colour_two_loop);
    print(p.two_loop.coefficients[2][1].value), print(value);

    fiveparton_partial_remainders partials[2];
    assert(!fiveparton_amplitudes_add_partial(a, "ggggg/pppmm/tr12_tr345", NULL) && !fiveparton_amplitudes_add_partial(a, "uubggg/pmppm/q251_tr34", NULL));
    assert(!fiveparton_amplitudes_partial_count(a, &count, NULL));
    assert(!fiveparton_amplitudes_partial_remainders(a, point, trailing, 100, partials, count, sizeof *partials, NULL));
    print(partials[1].status), print(partials[1].error), PRINT(partials[1].terms), PRINT(partials[1].terms[2][-2 + 4][1]);

    fiveparton_colour_space space;
    const char *name;
    double metric[ENTRIES], charges[25 * ENTRIES], values[CONFIGURATIONS][COMPONENTS][2], errors[CONFIGURATIONS][COMPONENTS];
    int32_t helicities[CONFIGURATIONS][5], status;
    assert(!fiveparton_amplitudes_colour_space(a, polarised, &space, sizeof space, NULL));
    assert(space.structures == STRUCTURES && space.configurations == CONFIGURATIONS && space.orders == 3);
    assert(!fiveparton_amplitudes_colour_structure(a, polarised, 7, &name, NULL));
    assert(!fiveparton_amplitudes_colour_matrices(a, polarised, metric, ENTRIES, charges, 25 * ENTRIES, NULL));
    assert(!fiveparton_amplitudes_colour_helicities(a, polarised, helicities[0], CONFIGURATIONS, NULL));
    count = CONFIGURATIONS * COMPONENTS;
    assert(!fiveparton_amplitudes_colour_vectors(a, polarised, point, trailing, 100, values[0][0], count, errors[0], count, &status, NULL));
    print(space.average);
    while (*name) print(*name++);
    PRINT(metric), PRINT(charges), print(status);
    for (int h = 0; h < CONFIGURATIONS; h++) {
        for (int leg = 0; leg < 5; leg++) print(helicities[h][leg]);
        PRINT(values[h]), PRINT(errors[h]);
    }
    fiveparton_amplitudes_free(a);
    fiveparton_options_free(options);
    return 0;
}
