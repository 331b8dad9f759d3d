/* What the hostile hosts share: awkward points, floating-point settings and stacks, and a check of messages. */
#define _GNU_SOURCE
#include <assert.h>
#include <fenv.h>
#include <fiveparton.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

enum { POINTS = 11 };

static double points[POINTS][20];
static const double good[20] = {-140, 0, 0, -140, -50, 0, 0, 50, 30, 10, 20, 20, 70, 60, 20, 30, 90, -70, -40, 40};
static const double collinear[20] = {-15, 0, 0, -15, -15, 0, 0, 15, 5, 3, 0, 4, 10, 6, 0, 8, 15, -9, 0, -12};
static const double planar[20] = {-21, 0, 0, -21, -14, 0, 0, 14, 5, 3, 0, 4, 13, 12, 0, -5, 17, -15, 0, 8};

static void make_points(void) {
    /* The smallest unit makes the momenta subnormal and the values overflow. */
    const double units[POINTS] = {1, 0x1p-1040, 0x1p-900, 0x1p+1016, 0, 1, 1, 1, 1, 1, 1e-3};
    for (int point = 0; point < POINTS; point++)
        for (int k = 0; k < 20; k++) points[point][k] = units[point] * good[k];
    memcpy(points[5], collinear, sizeof collinear);
    memcpy(points[6], planar, sizeof planar);
    points[7][9] = __builtin_nans("");
    points[8][0] = -INFINITY;
    points[9][1] = 1e-310;
}

typedef struct {
    int traps;
    unsigned control;
} State;

static State current_state(void) {
#ifdef __x86_64__
    return (State){fegetexcept(), _mm_getcsr()};
#else
    return (State){fegetexcept(), 0};
#endif
}

static State turn_hostile(void) {
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW | FE_INEXACT);
    fesetround(FE_UPWARD);
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040); /* flush to zero and denormals as zero, as -ffast-math sets them */
#endif
    return current_state();
}

static void assert_unchanged(State before) {
    const State now = current_state();
    assert(now.traps == before.traps && now.control == before.control && fegetround() == FE_UPWARD && !fetestexcept(FE_ALL_EXCEPT));
}

static fiveparton_message message;
#define FAILS(call, code, words) assert((call) == FIVEPARTON_ERROR_##code && strstr(message.text, words))

static void on_small_stack(void *(*check)(void *)) {
    pthread_attr_t attributes;
    pthread_t thread;
    assert(!pthread_attr_init(&attributes) && !pthread_attr_setstacksize(&attributes, 512 << 10));
    assert(!pthread_create(&thread, &attributes, check, NULL) && !pthread_join(thread, NULL));
}
