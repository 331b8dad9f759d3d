// Prints the results of every C++ call for amplitudes, in the order that installed/amplitudes.rs expects.
#include "print.hpp"

int main() {
    Options options;
    options.loops(2).colour(Colour::Full).flavours(4).colours(5).scheme(Scheme::Catani);
    Amplitudes first(options.regularisation(Regularisation::DimensionalReduction).prefactor(Prefactor::Gamma));
    const size_t summed = first.add_process({2, 21, 2, 21, 21}), polarised = first.add_process({2, 21, 2, 21, 21}, {1, -1, 1, 0, 0});
    Amplitudes amplitudes = first.add_remainder("uubggg/pmpmp").add_remainder("ggggg/ppppp");
    const Momenta point = {{{-140, 0, 0, -140}, {-50, 0, 0, 50}, {30, 10, 20, 20}, {70, 60, 20, 30}, {90, -70, -40, 40}}};

    std::vector<Hard> hard;
    std::vector<CorrelatedBorns> borns;
    std::vector<Remainders> remainders;
    print(amplitudes.hard(summed, point, 100));
    amplitudes.hard({summed, polarised}, {point, point}, {1, 2, 3, 4}, hard);
    print(hard.at(2));
    print(amplitudes.correlated_borns(summed, point));
    amplitudes.correlated_borns({summed, polarised}, {point, point}, borns);
    print(borns.at(1));
    amplitudes.remainders(point, 100, remainders);
    print(remainders.at(1));
    amplitudes.remainders({point, point}, {1, 3}, remainders);
    print(remainders.at(2));

    amplitudes.check_point(point, 100);
    assert(result_size(FIVEPARTON_RESULT_HARD) == sizeof(Hard));
    refused(FIVEPARTON_ERROR_POINT, [&] { amplitudes.check_point(point, 0); });
    refused(FIVEPARTON_ERROR_POINT, [&] { Evaluator(Sets().add_builtin("paper")).check_point(Momenta()); });
    refused(FIVEPARTON_ERROR_PROCESS, [&] { amplitudes.add_process({21, 21, 6, -6, 21}); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { amplitudes.hard({summed}, {point, point}, {1, 2}, hard); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { amplitudes.hard({summed, summed}, {point, point}, {1, 2, 3}, hard); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { amplitudes.correlated_borns({summed}, {point, point}, borns); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { amplitudes.remainders({point, point}, {1}, remainders); });
}
