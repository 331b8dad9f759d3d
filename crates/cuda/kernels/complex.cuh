// Complex doubles. Each fused multiply-add is written out, so that a CPU can give the same bits.
#pragma once

#define DEVICE __device__ __forceinline__

DEVICE double larger(double a, double b) { return a > b ? a : b; }
DEVICE double smaller(double a, double b) { return a < b ? a : b; }

struct Complex {
    double re, im;
};

DEVICE Complex operator*(Complex a, double b) { return {a.re * b, a.im * b}; }
DEVICE Complex operator*(Complex a, Complex b) { return {fma(a.re, b.re, -(a.im * b.im)), fma(a.re, b.im, a.im * b.re)}; }
DEVICE Complex scaled_add(Complex a, double b, Complex c) { return {fma(a.re, b, c.re), fma(a.im, b, c.im)}; }
DEVICE Complex conjugate(Complex a) { return {a.re, -a.im}; }
DEVICE double size_below(Complex a) { return larger(fabs(a.re), fabs(a.im)); }
DEVICE double size_above(Complex a) { return fabs(a.re) + fabs(a.im); }
DEVICE double close_size_above(Complex a) { return fma(smaller(fabs(a.re), fabs(a.im)), 0.4143, size_below(a)); }

// Scaling first keeps the squared modulus in range.
DEVICE Complex recip(Complex a) {
    const double scale = 1.0 / size_below(a);
    const Complex scaled = a * scale;
    return conjugate(scaled) * (1.0 / fma(scaled.re, scaled.re, scaled.im * scaled.im) * scale);
}
