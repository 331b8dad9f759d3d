/* The hard function of u g > u g g at full colour from C: cc hard.c $(pkg-config --cflags --libs fiveparton) -o hard */
#include <fiveparton.h>
#include <stdio.h>

int main(void) {
    /* (E, px, py, pz) of each parton. By default all count as outgoing, so the two beams are negated. */
    const double momenta[20] = {-140, 0, 0, -140, -50, 0, 0, 50, 30, 10, 20, 20, 70, 60, 20, 30, 90, -70, -40, 40};
    fiveparton_options *options = NULL;
    fiveparton_amplitudes *amplitudes = NULL;
    fiveparton_message message;
    fiveparton_hard hard;
    size_t process;
    const int failed = fiveparton_options_new(&options, &message) ||
                       fiveparton_options_set(options, FIVEPARTON_OPTION_COLOUR, FIVEPARTON_COLOUR_FULL, &message) ||
                       fiveparton_amplitudes_new(options, &amplitudes, &message) ||
                       fiveparton_amplitudes_add_process(amplitudes, (int32_t[]){2, 21, 2, 21, 21}, NULL, &process, &message) ||
                       fiveparton_amplitudes_hard(amplitudes, process, momenta, 100.0, &hard, sizeof hard, &message);
    if (failed) fprintf(stderr, "%s\n", message.text);
    else printf("status %d\n%.17g %.17g %.17g\n", hard.status, hard.born.value, hard.one_loop.value, hard.two_loop.value);
    fiveparton_amplitudes_free(amplitudes);
    fiveparton_options_free(options);
    return failed;
}
