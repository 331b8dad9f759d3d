// The hard function of u g > u g g at full colour from C++: the Born, and the corrections of one and two loops.
#include <cstdio>
#include <fiveparton.hpp>

int main() {
    fiveparton::Amplitudes amplitudes(fiveparton::Options().signs(fiveparton::Signs::Physical).colour(fiveparton::Colour::Full));
    const size_t process = amplitudes.add_process({2, 21, 2, 21, 21});
    // (E, px, py, pz) of two incoming and three outgoing partons.
    const fiveparton::Momenta point = {{{140, 0, 0, 140}, {50, 0, 0, -50}, {30, 10, 20, 20}, {70, 60, 20, 30}, {90, -70, -40, 40}}};
    const fiveparton::Hard hard = amplitudes.hard(process, point, 100.0);
    std::printf("status %d\n", static_cast<int>(hard.status));
    std::printf("%.17g %.17g %.17g\n", hard.born.value, hard.one_loop.value, hard.two_loop.value);
}
