// What the C++ tests share: printing results as numbers, and expecting errors.
#include <cassert>
#include <cstdio>
#include <fiveparton.hpp>

using namespace fiveparton;

void print(double number) { std::printf("%.17g\n", number); }
void print(Status status) { print(static_cast<int>(status)); }
void print(Estimate estimate) { print(estimate.value), print(estimate.error); }
void print(Complex term) { print(term.real()), print(term.imag()); }

template <class Item>
void print(const std::vector<Item>& items) {
    for (const Item& item : items) print(item);
}

template <class Item, size_t N>
void print(const std::array<Item, N>& items) {
    for (const Item& item : items) print(item);
}

template <class Item, size_t N>
void print(const Item (&items)[N]) {
    for (const Item& item : items) print(item);
}

void print(const Hard& hard) {
    print(hard.status), print(hard.born), print(hard.virtual_correction), print(hard.one_loop);
    print(hard.leading_colour_one_loop), print(hard.leading_colour_two_loop), print(hard.two_loop), print(hard.leading_colour_born);
}

void print(const CorrelatedBorns& borns) { print(borns.status), print(borns.born), print(borns.pairs); }
void print(const Remainders& r) { print(r.status), print(r.tree), print(r.one_loop), print(r.two_loop), print(r.error); }

template <class Call>
void refused(fiveparton_code code, Call call) {
    try {
        call();
        assert(false);
    } catch (const Error& error) {
        assert(error.code() == code);
    }
}
