// Prints the results of the calls for an NNLO code, in the order that installed/nnlo.rs expects.
#include "print.hpp"

void print(const Channel& channel) { print(channel.partons), print(channel.class_index), print(channel.symmetry); }

int main() {
    Amplitudes first(Options().colour(Colour::Full));
    const size_t summed = first.add_process({2, 21, 2, 21, 21}), polarised = first.add_process({2, 21, 2, 21, 21}, {1, -1, 1, 0, 0});
    Amplitudes a = first.add_partial("ggggg/pppmm/tr12_tr345").add_partial("uubggg/pmppm/q251_tr34").prepare(FIVEPARTON_PREPARE_CORRELATORS);
    const Momenta plain = {{{-140, 0, 0, -140}, {-50, 0, 0, 50}, {30, 10, 20, 20}, {70, 60, 20, 30}, {90, -70, -40, 40}}};
    ExtendedMomenta point = plain;
    point.trailing[2][1] = 1e-9;

    for (const Channel& channel : Channel::all(2)) print(channel);
    print(Channel::of_class(13)), print(Channel::of_partons({2, 21, 21, 21, 2}));
    print(a.repair(point).leading), print(a.repair(point).trailing);

    std::vector<Hard> hard;
    a.hard_extended(summed, point, {100, 3}, hard);
    for (const Hard& own : hard) print(own);
    a.hard_of_classes(plain, {100, 3}, hard);
    for (const Hard& own : hard) print(own);

    const Correlators c = a.correlators(summed, point, 100);
    print(c.status), print(c.born), print(c.born_pairs), print(c.loop_pairs), print(c.quadruples), print(c.born_spin), print(c.loop_spin);
    print(c.one_loop_squared), print(c.loop_spin[3][1][2]);

    const Polynomials p = a.polynomials(summed, point);
    print(p.status), print(p.born);
    for (const Polynomial& own : {p.one_loop, p.two_loop, p.leading_colour_one_loop, p.leading_colour_two_loop}) print(own.coefficients);
    print(p.two_loop.coefficients[2][1].value), print(p.two_loop.at(0.5, 4));

    std::vector<PartialRemainders> partials;
    a.partial_remainders(point, 100, partials);
    print(partials.at(1).status), print(partials[1].error), print(partials[1].terms), print(partials[1].term(2, -2, 1));
    assert(partials[1].term(3, 0, 0) == Complex() && partials[1].term(2, -5, 0) == Complex());

    const ColourBasis basis = a.colour_basis(polarised);
    print(basis.average);
    for (const char character : basis.structures.at(7)) print(character);
    print(basis.metric), print(basis.charges);
    const ColourVectors vectors = a.colour_vectors(polarised, point, 100);
    print(vectors.status);
    for (const HelicityVectors& own : vectors.helicities) print(own.helicities), print(own.vectors), print(own.errors);

    const ColourVector& tree = vectors.helicities[0].vectors[0];
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { basis.charged(0, 5, tree); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { basis.charged(0, 1, ColourVector(4)); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { basis.product(ColourVector(4), tree); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { a.colour_vectors(2, point, 100); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { a.add_partial("ggggg/pppmm"); });
    refused(FIVEPARTON_ERROR_ARGUMENT, [&] { Channel::all(6); });
    refused(FIVEPARTON_ERROR_POINT, [&] { a.repair(Momenta{{{{1, 0, 0, 0}}}}); });
}
