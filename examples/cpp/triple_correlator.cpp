// A correlator from colour vectors: 2 Re <R0| f^abc Ti^a Tj^b Tk^c |R1> of u g > u g g, summed and averaged as the Born.
//
// With [T^a, T^b] = i f^abc T^c and three different legs, [Ti.Tj, Tj.Tk] = Ti^a Tk^c [Tj^a, Tj^c] = -i f^abc Ti^a Tj^b Tk^c.
// So the operator is i [Ti.Tj, Tj.Tk].
#include <cstdio>
#include <fiveparton.hpp>

using namespace fiveparton;

double triple(const ColourBasis& basis, const ColourVectors& amplitude, size_t i, size_t j, size_t k) {
    Complex commutator;
    for (const HelicityVectors& own : amplitude.helicities) {
        const ColourVector &tree = own.vectors[0], &loop = own.vectors[1];
        commutator += basis.product(tree, basis.charged(i, j, basis.charged(j, k, loop)));
        commutator -= basis.product(tree, basis.charged(j, k, basis.charged(i, j, loop)));
    }
    return 2 * basis.average * (Complex(0, 1) * commutator).real();
}

int main() {
    Amplitudes amplitudes(Options().signs(Signs::Physical).loops(1));
    const size_t process = amplitudes.add_process({2, 21, 2, 21, 21});
    const ColourBasis basis = amplitudes.colour_basis(process);

    const Momenta point = {{{140, 0, 0, 140}, {50, 0, 0, -50}, {30, 10, 20, 20}, {70, 60, 20, 30}, {90, -70, -40, 40}}};
    const ColourVectors amplitude = amplitudes.colour_vectors(process, point, 100.0);
    if (!is_accurate(amplitude.status)) return 1;
    // Colour is conserved, so these three add up to zero.
    for (size_t k = 2; k < 5; k++) std::printf("%.17g\n", triple(basis, amplitude, 0, 1, k));
}
