// Runs a plan with one thread for each point and slice, a slice being the operations behind some of the outputs.
// All threads of a warp do the same operation, so nothing diverges.
//
// The plan is a table and the slots are in global memory. Straight-line code would spill its hundreds
// of live values anyway, and would have to be compiled for every set.
#include "kinematics.cuh"

// These mirror src/coefficients/gpu/table.rs.
enum Kind : unsigned {
    LOAD_REAL, LOAD_PHASE, LOAD_CONJUGATE, REAL_PRODUCT, PHASE_PRODUCT, MONOMIAL,
    SUM, COMBINATION, PRODUCT, INVERSE, PARAMETER, OUTPUT
};

struct Operation {
    unsigned kind, result, a, b;
    double factor;  // the sign of a load, or the roundings of a monomial or sum
};

struct Term {
    double constant;
    unsigned first, second, operand, padding;
};

struct Evaluation {
    const Operation* operations;
    const Term* terms;
    const unsigned *sandwich_parts, *slice_starts;
    double *inputs, *scratch, *values, *errors, *reports;
    double slack;
    unsigned points, input_rows, scratch_rows, outputs, used, padding;
};

DEVICE double weight(Column slots, const Term& term) { return slots[term.first] * slots[term.second] * term.constant; }

DEVICE Bounded sum(Column slots, const Term* term, const Term* end, double relative) {
    if (term == end) return {{-0.0, -0.0}, UNDERFLOW_ERROR};
    Complex value = slots.complex(term->operand) * weight(slots, *term);
    double size = size_below(value);
    while (++term != end) {
        const double real = weight(slots, *term);
        const Complex phase = slots.complex(term->operand);
        value = scaled_add(phase, real, value);
        size = fma(fabs(real), size_below(phase), size);
    }
    return {value, fma(size, relative, UNDERFLOW_ERROR)};
}

DEVICE Bounded combination(Column slots, const Term* term, const Term* end, double relative) {
    Bounded total = {{-0.0, -0.0}, UNDERFLOW_ERROR};
    for (; term != end; term++) {
        const double real = weight(slots, *term);
        const Bounded operand = slots.bounded(term->operand);
        total.value = scaled_add(operand.value, real, total.value);
        total.error = fma(fabs(real), fma(size_above(operand.value), relative, operand.error), total.error);
    }
    return total;
}

// The rows of a point's report.
enum : unsigned { INPUT_ERROR, SMALLEST, WORST, REPORT_ROWS };

// One thread a point: the brackets and invariants, which all slices then read.
extern "C" __global__ void prepare(Evaluation job) {
    const unsigned point = blockIdx.x * blockDim.x + threadIdx.x;
    if (point >= job.points) return;
    const Column input(job.inputs, job.input_rows, point), slots(job.scratch, job.scratch_rows, point);
    const Column report(job.reports, REPORT_ROWS, point);
    const Quality quality = compute_inputs(input, slots, job.used, job.sandwich_parts);
    report[INPUT_ERROR] = quality.error, report[SMALLEST] = quality.smallest, report[WORST] = 0.0;
}

// The grid's second index is the slice.
extern "C" __global__ void evaluate(Evaluation job) {
    const unsigned point = blockIdx.x * blockDim.x + threadIdx.x;
    if (point >= job.points) return;
    const Column input(job.inputs, job.input_rows, point), slots(job.scratch, job.scratch_rows, point);
    const Column values(job.values, 2 * job.outputs, point), errors(job.errors, job.outputs, point);
    const Column report(job.reports, REPORT_ROWS, point);

    const double epsilon = (DOUBLE_ROUNDOFF + report[INPUT_ERROR]) * job.slack;
    double worst = 0.0;
    for (unsigned index = job.slice_starts[blockIdx.y], end = job.slice_starts[blockIdx.y + 1]; index < end; index++) {
        const auto [kind, result, a, b, factor] = job.operations[index];
        switch (kind) {
            case LOAD_REAL: slots[result] = slots[a] * factor; break;
            case LOAD_PHASE: slots.set(result, slots.complex(a) * factor); break;
            // For real momenta [ji] is the conjugate of <ij>, with the sign of s_ij.
            case LOAD_CONJUGATE: slots.set(result, conjugate(slots.complex(a)) * (slots[b] < 0.0 ? -factor : factor)); break;
            case REAL_PRODUCT: slots[result] = slots[a] * slots[b]; break;
            case PHASE_PRODUCT: slots.set(result, slots.complex(a) * slots.complex(b)); break;
            case SUM: slots.set(result, sum(slots, job.terms + a, job.terms + b, epsilon * (factor * SQRT_2))); break;
            case COMBINATION: slots.set(result, combination(slots, job.terms + a, job.terms + b, epsilon * factor)); break;
            case PRODUCT: slots.set(result, product(slots.bounded(a), slots.bounded(b), epsilon)); break;
            case INVERSE: slots.set(result, inverse(slots.bounded(a), epsilon)); break;
            case PARAMETER: slots.set(result, Bounded{input.complex(a), 0.0}); break;
            case MONOMIAL:
            case OUTPUT: {
                const bool is_monomial = kind == MONOMIAL;
                const double error = is_monomial ? epsilon * factor : relative_error(checked(slots.bounded(a)));
                values.set(2 * result, is_monomial ? slots.complex(job.terms[a].operand) * weight(slots, job.terms[a]) : slots.complex(a));
                errors[result] = error;
                worst = larger(worst, or_infinity(error));
            }
        }
    }
    // Doubles that are not negative have the order of their bits.
    atomicMax(reinterpret_cast<long long*>(&report[WORST]), __double_as_longlong(worst));
}
