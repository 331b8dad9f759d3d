/* Prints some of the host's own arithmetic, which must not depend on whether or how fiveparton is linked. */
#include <complex.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#ifdef WITH_FIVEPARTON
#include <fiveparton.h>
#endif

int main(void) {
#ifdef WITH_FIVEPARTON
    if (fiveparton_abi_version() != FIVEPARTON_ABI_VERSION) return 1;
#endif
    for (int step = 1; step <= 1000; step++) {
        volatile double complex above = 0.37 * step + 1.1 * I, below = 2.3 - 0.11 * step * I;
        volatile double x = 0.731 * step;
        const double complex quotient = above / below, product = above * below;
        printf("%a %a %a %a %a\n", creal(quotient), cimag(quotient), creal(product), cbrt(x), fmod(x, 0.3));
    }
    volatile double negative = -1;
    errno = 0;
    volatile double root = sqrt(negative);
    printf("errno %d for %f\n", errno, root);
    return 0;
}
