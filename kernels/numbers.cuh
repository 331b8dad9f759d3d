// Double-double balls and complex values with bounds: src/number and src/kernel/bounded.rs for the device.
// The operations are the same and in the same order, and must be compiled without contraction (--fmad=false).
#pragma once

#include "complex.cuh"

constexpr double DOUBLE_ROUNDOFF = 0x1p-53;
constexpr double PAIR_ROUNDOFF = 0x1p-102;
constexpr double UNDERFLOW_ERROR = 0x1p-1000;
constexpr double SQRT_2 = 1.4142135623730951;

DEVICE double infinity() { return __longlong_as_double(0x7ff0000000000000LL); }
// Turns NaN into infinity, so that a maximum cannot lose it.
DEVICE double or_infinity(double a) { return smaller(a, infinity()); }

struct Pair {
    double hi, lo;
};

DEVICE Pair normalised(double large, double small) {
    const double hi = large + small;
    return {hi, small - (hi - large)};
}

DEVICE Pair operator-(Pair a) { return {-a.hi, -a.lo}; }

DEVICE Pair operator+(Pair a, Pair b) {
    const double sum = a.hi + b.hi, from_b = sum - a.hi;
    return normalised(sum, ((a.hi - (sum - from_b)) + (b.hi - from_b)) + (a.lo + b.lo));
}

DEVICE Pair operator*(Pair a, Pair b) {
    const double product = a.hi * b.hi;
    return normalised(product, fma(a.lo, b.hi, fma(a.hi, b.lo, fma(a.hi, b.hi, -product))));
}

DEVICE Pair recip(Pair a) {
    const double estimate = 1.0 / a.hi;
    return normalised(estimate, fma(-a.lo, estimate, fma(-a.hi, estimate, 1.0)) * estimate);
}

struct Ball {
    Pair centre;
    double radius;
};

DEVICE double size(Pair a) { return fabs(a.hi); }
DEVICE Ball rounded(Pair centre, double size, double inherits) { return {centre, fma(size, PAIR_ROUNDOFF, inherits)}; }
DEVICE double relative_radius(Ball a) { return or_infinity(a.radius / size(a.centre)); }
DEVICE Ball operator-(Ball a) { return {-a.centre, a.radius}; }

DEVICE Ball operator+(Ball a, Ball b) {
    return rounded(a.centre + b.centre, size(a.centre) + size(b.centre), a.radius + b.radius);
}

DEVICE Ball operator-(Ball a, Ball b) { return a + -b; }

DEVICE Ball operator*(Ball a, Ball b) {
    const Pair centre = a.centre * b.centre;
    return rounded(centre, size(centre), fma(size(a.centre), b.radius, (size(b.centre) + b.radius) * a.radius));
}

DEVICE Ball recip(Ball a) {
    const Pair centre = recip(a.centre);
    return rounded(centre, size(centre), size(centre) * (a.radius / larger(size(a.centre) - a.radius, 0.0)));
}

DEVICE Ball root(Ball a) {
    const double estimate = sqrt(a.centre.hi);
    const double residual = fma(-estimate, estimate, a.centre.hi) + a.centre.lo;
    const Pair centre = normalised(estimate, residual / (estimate + estimate));
    return rounded(centre, size(centre), a.radius / size(centre));
}

struct Bounded {
    Complex value;
    double error;
};

DEVICE double relative_error(Bounded a) { return or_infinity(a.error / larger(size_below(a.value) - a.error, 0.0)); }

// Leaves a value that has overflowed no finite error: zero times a size that is not finite gives NaN.
DEVICE Bounded checked(Bounded a) { return {a.value, fma(size_above(a.value), 0.0, a.error)}; }

DEVICE Bounded product(Bounded a, Bounded b, double epsilon) {
    const double size_a = close_size_above(a.value), size_b = close_size_above(b.value);
    const double inherited = fma(size_a, b.error, fma(size_b + b.error, a.error, UNDERFLOW_ERROR));
    return {a.value * b.value, fma(size_a * size_b, epsilon + epsilon, inherited)};
}

DEVICE Bounded inverse(Bounded a, double epsilon) {
    const Complex value = recip(a.value);
    return {value, fma(close_size_above(value), fma(epsilon, 8.0, relative_error(a)), UNDERFLOW_ERROR)};
}
