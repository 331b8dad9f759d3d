"""Prints the speed baselines: the published formulas of antares-results as careful C++.

Brackets and their inverses are given for free, each term is one complex product, and nothing is checked.
The code is scalar, unless it is compiled with -DVECTOR: then it takes as many points at once as a register holds.
"""

from __future__ import annotations

import importlib
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

SETS = [
    "ggggg.all_plus",
    "ggggg.single_minus",
    "ggggg.mhv",
    "uubggg.single_minus",
    "uubggg.mhv",
    "uubddbg.mhv",
]
ROWS_IN_FUNCTION = 100
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
FACTOR = re.compile(r"(⟨\d\|\d⟩|\[\d\|\d\]|⟨\d\|\(?\d[+-]\d\)?\|\d\]|tr5_\d{4}|\d+(?:/\d+)?)([⁰¹²³⁴⁵⁶⁷⁸⁹]*)")
NUMBERS = """#ifndef VECTOR
#include <complex>
using C = std::complex<double>;
#else
#if defined(__AVX512F__)
typedef double D __attribute__((vector_size(64)));
#elif defined(__AVX__)
typedef double D __attribute__((vector_size(32)));
#else
typedef double D __attribute__((vector_size(16)));
#endif
#define INLINE inline __attribute__((always_inline))
struct C {
  D re, im;
  INLINE C(D re, D im) : re(re), im(im) {}
  INLINE C(double re) : re(D{} + re), im(D{}) {}
};
INLINE C operator*(C a, C b) { return C(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re); }
INLINE C operator*(double a, C b) { return C(a * b.re, a * b.im); }
INLINE C operator+(C a, C b) { return C(a.re + b.re, a.im + b.im); }
#endif
#define EXPORT extern "C" __attribute__((visibility("default")))"""

# Each input by its name, with legs counted from 0: A01 is ⟨01⟩, B01 is [01], +0123 is ⟨0|1+2|3], and T is tr5.
slots: dict[str, int] = {}


@dataclass
class Polynomial:
    """Each term is a coefficient and the slots of its factors."""

    terms: list[tuple[float, tuple[int, ...]]]

    def __pos__(self) -> Polynomial:
        return self

    def __neg__(self) -> Polynomial:
        return Polynomial([(-coefficient, factors) for coefficient, factors in self.terms])

    def __add__(self, other: Polynomial) -> Polynomial:
        return Polynomial(self.terms + other.terms)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __call__(self, other: Polynomial) -> Polynomial:
        """The product, so that Python reads `(a)(b)` as a physicist does."""
        return Polynomial([(c * d, f + g) for c, f in self.terms for d, g in other.terms])


def factor(text: str, image: str) -> Polynomial:
    """A number, or a bracket with its legs relabelled and put in their standard order."""
    if text[0].isdigit():
        numerator, _, denominator = text.partition("/")
        return Polynomial([(int(numerator) / int(denominator or 1), ())])
    legs = [image.index(digit) for digit in re.findall(r"\d", text.removeprefix("tr5"))]
    if text.startswith("tr5"):
        legs.append(10 - sum(legs))
        kind, legs, negative = "T", [], sum(a > b for a, b in itertools.combinations(legs, 2)) % 2 == 1
    elif len(legs) == 2:
        kind, legs, negative = "B" if text[0] == "[" else "A", sorted(legs), legs[0] > legs[1]
    elif legs[0] == legs[3] and "+" in text:
        pair, rest = sorted(legs[1:3]), sorted(set(range(5)) - set(legs))
        kind, legs, negative = "+", [legs[0], *min(pair, rest), legs[0]], pair > rest
    else:
        kind, negative = "+" if "+" in text else "-", False
    name = kind + "".join(map(str, legs))
    return Polynomial([(-1 if negative else 1, (slots.setdefault(name, len(slots)),))])


def polynomial(text: str, image: str) -> Polynomial:
    def spelled(match: re.Match[str]) -> str:
        return f"(factor({match[1]!r}, {image!r}))" * int(match[2].translate(SUPERSCRIPTS) or 1)

    result: Polynomial = eval(FACTOR.sub(spelled, text))
    return result


def products(generator: list[str], image: str) -> Iterator[str]:
    for fraction in generator:
        numerator, denominator = fraction.split(")/(")
        ((scale, below),) = polynomial(f"({denominator}", image).terms
        for coefficient, above in polynomial(f"{numerator})", image).terms:
            top = "*".join(f"v[{2 * slot}]" for slot in above) or "C(1)"
            bottom = "*".join(f"v[{2 * slot + 1}]" for slot in below)
            yield f"({coefficient / scale!r})*({top})*({bottom})"


def rows() -> Iterator[str]:
    generator: list[str] = []
    for name in SETS:
        for entry in importlib.import_module(f"antares_results.jjj.{name}").lTerms:
            if not isinstance(entry, tuple):
                generator = str(entry.explicit_representation()).splitlines()
            yield "+".join(products(generator, entry[0] if isinstance(entry, tuple) else "12345"))


def main() -> None:
    all_rows = list(rows())
    starts = range(0, len(all_rows), ROWS_IN_FUNCTION)
    print(NUMBERS)
    for start in starts:
        print(f"__attribute__((noinline)) void part{start}(const C* __restrict v, C* __restrict r) {{")
        for index, row in enumerate(all_rows[start : start + ROWS_IN_FUNCTION], start):
            print(f"  r[{index}] = {row};")
        print("}")
    print(f"""EXPORT const char* baseline_inputs() {{ return "{" ".join(slots)}"; }}
EXPORT int baseline_outputs() {{ return {len(all_rows)}; }}
EXPORT int baseline_lanes() {{ return sizeof(C) / sizeof(double[2]); }}
// Each input in v is followed by its inverse.
EXPORT void baseline(const C* v, C* r) {{ {" ".join(f"part{start}(v, r);" for start in starts)} }}""")


if __name__ == "__main__":
    main()
