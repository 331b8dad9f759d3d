// From a point's frame to its brackets and invariants: src/kinematics for the device.
#pragma once
#include "numbers.cuh"

constexpr unsigned LANES = 8, LEGS = 5, BRACKETS = 10, SANDWICHES = 15;

// Rows of a point's input and of its scratch memory; src/coefficients/gpu/table.rs has the same numbers.
enum : unsigned { MOMENTA = 0, LEG_OF_PART = 15, IS_NEGATIVE = 20, UNIT = 25 };
enum : unsigned { INVARIANTS = 0, BRACKET_ROWS = 54, SPINORS = 102, PAIR_BALLS = 147 };

// One point's numbers in a buffer of blocks. A row holds 8 points side by side, so a warp reads whole sectors.
struct Column {
    double* first;

    DEVICE Column(double* buffer, unsigned rows, unsigned point)
        : first(buffer + (unsigned long long)(point / LANES) * rows * LANES + point % LANES) {}

    DEVICE double& operator[](unsigned row) const { return first[(unsigned long long)row * LANES]; }
    DEVICE Complex complex(unsigned row) const { return {(*this)[row], (*this)[row + 1]}; }
    DEVICE Bounded bounded(unsigned row) const { return {complex(row), (*this)[row + 2]}; }
    DEVICE Ball ball(unsigned row) const { return {{(*this)[row], (*this)[row + 1]}, (*this)[row + 2]}; }
    DEVICE void set(unsigned row, Complex a) const { (*this)[row] = a.re, (*this)[row + 1] = a.im; }
    DEVICE void set(unsigned row, Bounded a) const { set(row, a.value), (*this)[row + 2] = a.error; }
    DEVICE void set(unsigned row, Ball a) const { set(row, Bounded{{a.centre.hi, a.centre.lo}, a.radius}); }
};

struct LightCone {
    Ball plus, minus, x, y;
};

DEVICE LightCone massless(Ball x, Ball y, Ball transverse, Ball large, bool backward) {
    const Ball small = transverse * recip(large);
    return {backward ? small : large, backward ? large : small, x, y};
}

DEVICE LightCone on_shell(Ball x, Ball y, Ball z) {
    const Ball transverse = x * x + y * y;
    const bool backward = z.centre.hi < 0.0;
    return massless(x, y, transverse, root(transverse + z * z) + (backward ? -z : z), backward);
}

// Stores lambda = (sqrt(p+), (px + i py)/sqrt(p+)) under the leg that plays this part.
DEVICE void store_spinor(Column input, Column scratch, unsigned part, LightCone p) {
    const unsigned row = SPINORS + 9 * (unsigned)input[LEG_OF_PART + part];
    const bool along_minus_z = size(p.plus.centre) + p.plus.radius < UNDERFLOW_ERROR;
    const Ball upper = root(along_minus_z ? p.minus : p.plus), inverse = recip(upper), zero = {};
    scratch.set(row, along_minus_z ? zero : upper);
    scratch.set(row + 3, along_minus_z ? upper : p.x * inverse);
    scratch.set(row + 6, along_minus_z ? zero : p.y * inverse);
}

DEVICE Ball given(Column input, unsigned part, unsigned axis) {
    return {Pair{input[MOMENTA + 3 * part + axis], 0.0} * Pair{input[UNIT + 1], 0.0}, 0.0};
}

// The repair of docs/accuracy.md.
DEVICE void store_spinors(Column input, Column scratch) {
    const Ball x = given(input, 3, 0) + given(input, 4, 0), y = given(input, 3, 1) + given(input, 4, 1);
    const LightCone hardest = on_shell(x - (given(input, 1, 0) + given(input, 2, 0)),
                                       y - (given(input, 1, 1) + given(input, 2, 1)), given(input, 0, 2));
    store_spinor(input, scratch, 0, hardest);
    Ball plus = hardest.plus, minus = hardest.minus;
    for (unsigned part = 1; part < 3; part++) {
        const LightCone jet = on_shell(given(input, part, 0), given(input, part, 1), given(input, part, 2));
        store_spinor(input, scratch, part, jet);
        plus = plus + jet.plus, minus = minus + jet.minus;
    }
    LightCone beam = on_shell(given(input, 3, 0), given(input, 3, 1), given(input, 3, 2));
    const Ball transverse = x * beam.x + y * beam.y;
    const Ball twice_dot = plus * beam.minus + minus * beam.plus - (transverse + transverse);
    const Ball stretch = (plus * minus - (x * x + y * y)) * recip(twice_dot);
    beam = {beam.plus * stretch, beam.minus * stretch, beam.x * stretch, beam.y * stretch};
    store_spinor(input, scratch, 3, beam);

    const Ball last_x = x - beam.x, last_y = y - beam.y;
    const bool backward = given(input, 4, 2).centre.hi < 0.0;
    const Ball large = backward ? minus - beam.minus : plus - beam.plus;
    store_spinor(input, scratch, 4, massless(last_x, last_y, last_x * last_x + last_y * last_y, large, backward));
}

struct Quality {
    double error, smallest;
};

// Fills the rows of the plan's inputs. Bit k of `used` is set if invariant k is read.
DEVICE Quality compute_inputs(Column input, Column scratch, unsigned used, const unsigned* sandwich_parts) {
    store_spinors(input, scratch);
    Quality quality = {0.0, 1.0};
    unsigned index = 0;
    for (unsigned i = 0; i < LEGS; i++) {
        for (unsigned j = i + 1; j < LEGS; j++, index++) {
            const unsigned left = SPINORS + 9 * i, right = SPINORS + 9 * j;
            const Ball re = scratch.ball(left + 3) * scratch.ball(right) - scratch.ball(left) * scratch.ball(right + 3);
            const Ball im = scratch.ball(left + 6) * scratch.ball(right) - scratch.ball(left) * scratch.ball(right + 6);
            const Ball norm = re * re + im * im;
            // The spinor of a negative energy is i times that of the reversed momentum.
            const double negatives = input[IS_NEGATIVE + i] + input[IS_NEGATIVE + j];
            const Pair a = negatives == 0.0 ? re.centre : negatives == 1.0 ? -im.centre : -re.centre;
            const Pair b = negatives == 0.0 ? im.centre : negatives == 1.0 ? re.centre : -im.centre;
            const Pair inverse = recip(norm.centre);
            const double sign = negatives == 1.0 ? -1.0 : 1.0;
            scratch.set(PAIR_BALLS + 3 * index, negatives == 1.0 ? -norm : norm);
            scratch.set(INVARIANTS + 2 * index, Complex{norm.centre.hi, inverse.hi} * sign);
            scratch.set(BRACKET_ROWS + 4 * index, Complex{a.hi, b.hi});
            scratch.set(BRACKET_ROWS + 4 * index + 2, Complex{(a * inverse).hi, (-b * inverse).hi});
            if (used >> index & 1) {
                const double error = or_infinity((re.radius + im.radius) / size_below({a.hi, b.hi}));
                quality = {larger(quality.error, error + relative_radius(norm)), smaller(quality.smallest, size(norm.centre))};
            }
        }
    }
    for (const unsigned* parts = sandwich_parts; index < BRACKETS + SANDWICHES; index++, parts += 2) {
        if (used >> index & 1) {
            const Ball sum = scratch.ball(PAIR_BALLS + 3 * parts[0]) + scratch.ball(PAIR_BALLS + 3 * parts[1]);
            scratch.set(INVARIANTS + 2 * index, Complex{sum.centre.hi, recip(sum.centre).hi});
            quality = {larger(quality.error, relative_radius(sum)), smaller(quality.smallest, size(sum.centre))};
        }
    }
    // The exact inputs follow: the unit, 1, and as phases i and 1.
    scratch.set(INVARIANTS + 2 * index, input.complex(UNIT));
    scratch.set(INVARIANTS + 2 * index + 2, Complex{1.0, 1.0});
    scratch.set(BRACKET_ROWS + 4 * BRACKETS, Complex{0.0, 1.0});
    scratch.set(BRACKET_ROWS + 4 * BRACKETS + 4, Complex{1.0, 0.0});
    return {quality.error + 2.0 * PAIR_ROUNDOFF, quality.smallest};
}
