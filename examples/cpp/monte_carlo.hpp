// A toy Monte Carlo in shares, each with its own seed, so that the result does not depend on who computes which.
#pragma once

#include <cmath>
#include <cstdio>
#include <fiveparton.hpp>
#include <random>

constexpr int SHARES = 16, BATCHES_IN_SHARE = 40, POINTS_IN_BATCH = 8;

// Two jets at random; the third balances them, and the beams carry their total.
inline fiveparton::Momenta random_event(std::mt19937_64& random) {
    std::uniform_real_distribution<double> component(-500, 500);
    fiveparton::Momenta p = {};
    for (int jet = 2; jet < 5; jet++) {
        for (int axis = 1; axis < 4; axis++) p[jet][axis] = jet == 4 && axis < 3 ? -p[2][axis] - p[3][axis] : component(random);
        p[jet][0] = std::sqrt(p[jet][1] * p[jet][1] + p[jet][2] * p[jet][2] + p[jet][3] * p[jet][3]);
        p[0][0] -= (p[jet][0] + p[jet][3]) / 2;
        p[1][0] -= (p[jet][0] - p[jet][3]) / 2;
    }
    p[0][3] = p[0][0];
    p[1][3] = -p[1][0];
    return p;
}

// The mean of log10 |r| over the functions and the points of one share.
inline double share_mean(fiveparton::Evaluator& evaluator, int share) {
    std::mt19937_64 random(share);
    std::vector<fiveparton::Momenta> points(POINTS_IN_BATCH);
    fiveparton::Blocks results;
    const size_t size = evaluator.size();
    double sum = 0, count = 0;
    for (int batch = 0; batch < BATCHES_IN_SHARE; batch++) {
        for (auto& point : points) point = random_event(random);
        evaluator.evaluate(points, results);
        for (size_t point = 0; point < points.size(); point++) {
            if (!fiveparton::is_accurate(results.statuses()[point])) continue;
            for (size_t f = 0; f < size; f++, count++) sum += std::log10(std::abs(results.value(point, f)));
        }
    }
    return sum / count;
}

inline void print_mean(const std::vector<double>& share_means) {
    double sum = 0;
    for (double mean : share_means) sum += mean;
    std::printf("mean of log10 |r|: %.17g\n", sum / SHARES);
}
