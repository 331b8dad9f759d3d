// The C++11 interface of fiveparton: handles that free themselves, std::complex, and exceptions.
// Each member is the function of fiveparton.h that it calls, and is described there.
// SPDX-License-Identifier: GPL-3.0-or-later
#ifndef FIVEPARTON_HPP
#define FIVEPARTON_HPP

#include "fiveparton.h"

#include <array>
#include <complex>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace fiveparton {

using Complex = std::complex<double>;

/// (E, px, py, pz) of legs 1 to 5.
using Momenta = std::array<std::array<double, 4>, 5>;
static_assert(sizeof(Momenta) == 20 * sizeof(double), "the library reads a point as 20 doubles");

/// Momenta of about 32 digits: each component is the sum of its two parts. Plain momenta convert to these.
struct ExtendedMomenta {
    ExtendedMomenta(const Momenta& leading_parts = Momenta(), const Momenta& trailing_parts = Momenta())
        : leading(leading_parts), trailing(trailing_parts) {}

    Momenta leading, trailing;
};

enum class Status : int32_t {
    Double = FIVEPARTON_STATUS_DOUBLE,
    Rescued = FIVEPARTON_STATUS_RESCUED,
    Unstable = FIVEPARTON_STATUS_UNSTABLE,
    Singular = FIVEPARTON_STATUS_SINGULAR,
    Invalid = FIVEPARTON_STATUS_INVALID,
};

enum class Precision : int32_t {
    Adaptive = FIVEPARTON_PRECISION_ADAPTIVE,
    Double = FIVEPARTON_PRECISION_DOUBLE,
    DoubleDouble = FIVEPARTON_PRECISION_DOUBLE_DOUBLE,
    Quad = FIVEPARTON_PRECISION_QUAD,
};

enum class Signs : int32_t { AllOutgoing = FIVEPARTON_SIGNS_ALL_OUTGOING, Physical = FIVEPARTON_SIGNS_PHYSICAL };
enum class Device : int32_t { Cpu = FIVEPARTON_DEVICE_CPU, Cuda = FIVEPARTON_DEVICE_CUDA };
enum class Colour : int32_t { Leading = FIVEPARTON_COLOUR_LEADING, Full = FIVEPARTON_COLOUR_FULL };
enum class Scheme : int32_t { MsBar = FIVEPARTON_SCHEME_MSBAR, Catani = FIVEPARTON_SCHEME_CATANI };

enum class Regularisation : int32_t {
    HooftVeltman = FIVEPARTON_REGULARISATION_HV,
    Conventional = FIVEPARTON_REGULARISATION_CDR,
    DimensionalReduction = FIVEPARTON_REGULARISATION_DRED,
};

enum class Prefactor : int32_t {
    InverseGamma = FIVEPARTON_PREFACTOR_INVERSE_GAMMA,
    Exponential = FIVEPARTON_PREFACTOR_EXPONENTIAL,
    Gamma = FIVEPARTON_PREFACTOR_GAMMA,
};

/// Whether every value of the point met the target.
inline bool is_accurate(Status status) { return status == Status::Double || status == Status::Rescued; }

inline std::string version() { return fiveparton_version(); }
inline int abi_version() { return fiveparton_abi_version(); }

/// What every failed call throws.
class Error : public std::runtime_error {
public:
    Error(fiveparton_code code, const char* message) : std::runtime_error(message), code_(code) {}

    /// One of FIVEPARTON_ERROR_*.
    fiveparton_code code() const { return code_; }

private:
    fiveparton_code code_;
};

namespace detail {

template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
    fiveparton_message message;
    const fiveparton_code code = function(arguments..., &message);
    if (code != FIVEPARTON_OK) throw Error(code, message.text);
}

template <class Result, class Function, class... Arguments>
Result ask(Function function, Arguments... arguments) {
    Result result;
    call(function, arguments..., &result);
    return result;
}

/// For a call that fills one struct, which C knows as `Plain`.
template <class Result, class Plain = Result, class Function, class... Arguments>
Result record(Function function, Arguments... arguments) {
    Result result;
    call(function, arguments..., reinterpret_cast<Plain*>(&result), sizeof result);
    return result;
}

inline void require(bool holds, const char* cause) {
    if (!holds) throw Error(FIVEPARTON_ERROR_ARGUMENT, cause);
}

template <class Handle>
using Owner = std::unique_ptr<Handle, void (*)(Handle*)>;

inline const double* doubles(const void* start) { return static_cast<const double*>(start); }
inline double* doubles(void* start) { return static_cast<double*>(start); }

}  // namespace detail

/// A list of sets. The members that change a set apply to the one added last.
class Sets {
public:
    Sets() : handle_(detail::ask<fiveparton_sets*>(fiveparton_sets_new), fiveparton_sets_free) {}

    Sets& add_builtins() { return change(fiveparton_sets_add_builtins); }
    Sets& add_builtin(const std::string& name) { return change(fiveparton_sets_add_builtin, name.c_str()); }
    Sets& add_builtins_under(const std::string& prefix) { return change(fiveparton_sets_add_builtins_under, prefix.c_str()); }
    Sets& add_file(const std::string& path) { return change(fiveparton_sets_add_file, path.c_str()); }
    Sets& add_text(const std::string& name, const std::string& text) {
        return change(fiveparton_sets_add_text, name.c_str(), text.c_str());
    }
    Sets& duplicate(size_t index) { return change(fiveparton_sets_duplicate, index); }

    Sets& permute(const std::array<int32_t, 5>& legs) { return change(fiveparton_sets_permute, count() - 1, legs.data()); }
    Sets& conjugate() { return change(fiveparton_sets_conjugate, count() - 1); }
    Sets& apply_matrix(const std::string& path) { return change(fiveparton_sets_apply_matrix, count() - 1, path.c_str()); }
    Sets& make_remainder() { return change(fiveparton_sets_make_remainder, count() - 1); }

    size_t count() const { return detail::ask<size_t>(fiveparton_sets_count, get()); }
    size_t size(size_t index) const { return detail::ask<size_t>(fiveparton_sets_size, get(), index); }
    size_t monomials(size_t index) const { return detail::ask<size_t>(fiveparton_sets_monomials, get(), index); }
    std::string name(size_t index) const { return detail::ask<const char*>(fiveparton_sets_name, get(), index); }
    std::string helicities(size_t index) const { return detail::ask<const char*>(fiveparton_sets_helicities, get(), index); }
    std::string label(size_t index, size_t function) const {
        return detail::ask<const char*>(fiveparton_sets_label, get(), index, function);
    }

    /// The handle, for the C interface.
    fiveparton_sets* get() const { return handle_.get(); }

private:
    template <class Function, class... Arguments>
    Sets& change(Function function, Arguments... arguments) {
        detail::call(function, get(), arguments...);
        return *this;
    }

    detail::Owner<fiveparton_sets> handle_;
};

class Options {
public:
    Options() : handle_(detail::ask<fiveparton_options*>(fiveparton_options_new), fiveparton_options_free) {}

    Options& digits(int digits) { return set(FIVEPARTON_OPTION_DIGITS, digits); }
    Options& precision(Precision precision) { return set(FIVEPARTON_OPTION_PRECISION, static_cast<int32_t>(precision)); }
    Options& signs(Signs signs) { return set(FIVEPARTON_OPTION_SIGNS, static_cast<int32_t>(signs)); }
    Options& threads(int threads) { return set(FIVEPARTON_OPTION_THREADS, threads); }
    Options& device(Device device) { return set(FIVEPARTON_OPTION_DEVICE, static_cast<int32_t>(device)); }

    Options& loops(int loops) { return set(FIVEPARTON_OPTION_LOOPS, loops); }
    Options& flavours(int flavours) { return set(FIVEPARTON_OPTION_FLAVOURS, flavours); }
    Options& colours(int colours) { return set(FIVEPARTON_OPTION_COLOURS, colours); }
    Options& colour(Colour colour) { return set(FIVEPARTON_OPTION_COLOUR, static_cast<int32_t>(colour)); }
    Options& scheme(Scheme scheme) { return set(FIVEPARTON_OPTION_SCHEME, static_cast<int32_t>(scheme)); }
    Options& regularisation(Regularisation choice) { return set(FIVEPARTON_OPTION_REGULARISATION, static_cast<int32_t>(choice)); }
    Options& prefactor(Prefactor prefactor) { return set(FIVEPARTON_OPTION_PREFACTOR, static_cast<int32_t>(prefactor)); }

    /// Any of FIVEPARTON_OPTION_*.
    Options& set(int32_t option, int32_t value) {
        detail::call(fiveparton_options_set, get(), option, value);
        return *this;
    }

    fiveparton_options* get() const { return handle_.get(); }

private:
    detail::Owner<fiveparton_options> handle_;
};

/// Function f at point p is at p * size() + f. Used again, it allocates nothing.
template <class Value>
struct BasicResults {
    std::vector<Value> values;
    std::vector<double> errors;
    std::vector<Status> statuses;
};

/// Each part is the sum of its two doubles.
struct ExtendedComplex {
    double re_hi, re_lo, im_hi, im_lo;
};

using Results = BasicResults<Complex>;
using ExtendedResults = BasicResults<ExtendedComplex>;

/// Addresses on the GPU.
struct DeviceResults {
    uint64_t values = 0, errors = 0;
    std::vector<Status> statuses;
};

/// One function at the points of a block.
struct BlockValue {
    double re[FIVEPARTON_BLOCK_POINTS], im[FIVEPARTON_BLOCK_POINTS];
};

/// Results in the layout that is fastest to fill. Used again, it allocates nothing.
class Blocks {
public:
    Blocks() : handle_(detail::ask<fiveparton_blocks*>(fiveparton_blocks_new), fiveparton_blocks_free) {}

    /// One for each point of the last batch.
    const std::vector<Status>& statuses() const { return statuses_; }

    /// Function f at point p is lane p % 8 of block(p / 8)[f].
    const BlockValue* block(size_t index) const { return blocks_.at(index); }

    /// Like a vector's [], this does not check its indices.
    Complex value(size_t point, size_t function) const {
        const BlockValue& lanes = blocks_[point / FIVEPARTON_BLOCK_POINTS][function];
        return {lanes.re[point % FIVEPARTON_BLOCK_POINTS], lanes.im[point % FIVEPARTON_BLOCK_POINTS]};
    }

    double worst_error(size_t point) const { return detail::ask<double>(fiveparton_blocks_worst_error, handle_.get(), point); }
    void errors(size_t point, std::vector<double>& errors) const {
        errors.resize(functions_);
        detail::call(fiveparton_blocks_errors, handle_.get(), point, errors.data(), errors.size());
    }

private:
    friend class Evaluator;

    void fill(fiveparton_evaluator* evaluator, const std::vector<Momenta>& points) {
        // If the call throws, no address of the last batch may remain.
        blocks_.clear();
        statuses_.resize(points.size());
        detail::call(fiveparton_evaluator_blocks, evaluator, points.size(), detail::doubles(points.data()), handle_.get(),
                     reinterpret_cast<int32_t*>(statuses_.data()));
        functions_ = detail::ask<size_t>(fiveparton_evaluator_size, evaluator);
        while (blocks_.size() * FIVEPARTON_BLOCK_POINTS < points.size()) {
            const double* values = detail::ask<const double*>(fiveparton_blocks_values, handle_.get(), blocks_.size());
            blocks_.push_back(reinterpret_cast<const BlockValue*>(values));
        }
    }

    detail::Owner<fiveparton_blocks> handle_;
    std::vector<const BlockValue*> blocks_;
    std::vector<Status> statuses_;
    size_t functions_ = 0;
};

/// For one thread at a time; a copy is another evaluator, for another thread.
class Evaluator {
public:
    explicit Evaluator(const Sets& sets, const Options& options = Options())
        : Evaluator(detail::ask<fiveparton_evaluator*>(fiveparton_evaluator_new, sets.get(), options.get())) {}
    Evaluator(const Evaluator& other) : Evaluator(detail::ask<fiveparton_evaluator*>(fiveparton_evaluator_clone, other.get())) {}
    Evaluator(Evaluator&&) = default;
    Evaluator& operator=(Evaluator other) {
        handle_.swap(other.handle_);
        return *this;
    }

    size_t size() const { return detail::ask<size_t>(fiveparton_evaluator_size, get()); }
    uint64_t counter(int32_t counter) const { return detail::ask<uint64_t>(fiveparton_evaluator_counter, get(), counter); }

    Status evaluate(const Momenta& point, Results& results) {
        fill(results, 1, fiveparton_evaluator_point, detail::doubles(&point));
        return results.statuses[0];
    }

    Status evaluate(const Momenta& point, ExtendedResults& results) {
        fill(results, 1, fiveparton_evaluator_extended, detail::doubles(&point));
        return results.statuses[0];
    }

    void evaluate(const std::vector<Momenta>& points, Results& results) {
        fill(results, points.size(), fiveparton_evaluator_batch, points.size(), detail::doubles(points.data()));
    }

    void evaluate(const std::vector<Momenta>& points, Blocks& results) { results.fill(get(), points); }

    void evaluate(const std::vector<Momenta>& points, const std::vector<Complex>& monomials, Results& results) {
        fill(results, points.size(), fiveparton_evaluator_remainders, points.size(), detail::doubles(points.data()),
             detail::doubles(monomials.data()), monomials.size());
    }

    void evaluate(const std::vector<Momenta>& points, const std::vector<Complex>& monomials, DeviceResults& results) {
        results.statuses.resize(points.size());
        detail::call(fiveparton_evaluator_on_device, get(), points.size(), detail::doubles(points.data()),
                     detail::doubles(monomials.data()), monomials.size(), &results.values, &results.errors,
                     reinterpret_cast<int32_t*>(results.statuses.data()));
    }

    /// Throws the cause if the point is invalid.
    void check_point(const Momenta& point) const { detail::call(fiveparton_evaluator_check_point, get(), detail::doubles(&point)); }

    fiveparton_evaluator* get() const { return handle_.get(); }

private:
    explicit Evaluator(fiveparton_evaluator* handle) : handle_(handle, fiveparton_evaluator_free) {}

    template <class Value, class Function, class... Inputs>
    void fill(BasicResults<Value>& results, size_t points, Function function, Inputs... inputs) {
        const size_t length = points * size();
        results.values.resize(length);
        results.errors.resize(length);
        results.statuses.resize(points);
        detail::call(function, get(), inputs..., detail::doubles(results.values.data()), length, results.errors.data(), length,
                     reinterpret_cast<int32_t*>(results.statuses.data()));
    }

    detail::Owner<fiveparton_evaluator> handle_;
};

/// PDG codes in the order of the momenta, the incoming ones first.
using Partons = std::array<int32_t, 5>;

/// 1 or -1, or 0 for a leg that is summed.
using Helicities = std::array<int32_t, 5>;

using Estimate = fiveparton_estimate;

struct Hard {
    Status status;
    Estimate born, virtual_correction[3], one_loop, leading_colour_one_loop, leading_colour_two_loop, two_loop, leading_colour_born;
};

struct CorrelatedBorns {
    Status status;
    Estimate born, pairs[5][5];
};

struct Remainders {
    Status status;
    Complex tree, one_loop[2], two_loop[3];
    double error;
};

struct PartialRemainders {
    Status status;
    Complex terms[3][7][3];
    double error;

    /// The coefficient of (alpha_s / 4 pi)^loops Nc^nc Nf^nf. A power that does not occur gives zero.
    Complex term(int loops, int nc, int nf) const {
        return loops < 0 || loops > 2 || nc < -4 || nc > 2 || nf < 0 || nf > 2 ? Complex() : terms[loops][nc + 4][nf];
    }
};

struct Correlators {
    Status status;
    Estimate born, born_pairs[5][5], loop_pairs[5][5], quadruples[5][5][5][5], born_spin[5][4][4], loop_spin[5][4][4], one_loop_squared;
};

struct Polynomial {
    Estimate coefficients[5][3];

    double at(double logarithm, double flavours) const {
        return detail::ask<double>(fiveparton_polynomial_at, reinterpret_cast<const fiveparton_polynomial*>(this), logarithm, flavours);
    }
};

struct Polynomials {
    Status status;
    Estimate born;
    Polynomial one_loop, two_loop, leading_colour_one_loop, leading_colour_two_loop;
};

struct Channel {
    Partons partons;
    int32_t class_index;
    double symmetry;

    static std::vector<Channel> all(int flavours) {
        std::vector<Channel> channels(detail::ask<size_t>(fiveparton_channels_count, flavours));
        detail::call(fiveparton_channels_all, flavours, reinterpret_cast<fiveparton_channel*>(channels.data()), channels.size(), sizeof(Channel));
        return channels;
    }

    static Channel of_class(size_t index) { return detail::record<Channel, fiveparton_channel>(fiveparton_channel_of_class, index); }
    static Channel of_partons(const Partons& partons) {
        return detail::record<Channel, fiveparton_channel>(fiveparton_channel_of_partons, partons.data());
    }
};

/// The components of a vector in a ColourBasis.
using ColourVector = std::vector<Complex>;

/// The matrices are square, and stand row after row.
struct ColourBasis {
    std::vector<std::string> structures;
    std::vector<double> metric, charges[5][5];
    double average;

    /// Ti.Tj |ket>, for legs counted from 0.
    ColourVector charged(size_t i, size_t j, const ColourVector& ket) const {
        detail::require(i < 5 && j < 5, "the legs count from 0 to 4");
        return times(charges[i][j], ket);
    }

    /// <bra|ket>, summed over colours.
    Complex product(const ColourVector& bra, const ColourVector& ket) const {
        detail::require(bra.size() == ket.size(), "the vectors must be of one basis");
        const ColourVector lowered = times(metric, ket);
        Complex sum;
        for (size_t m = 0; m < bra.size(); m++) sum += std::conj(bra[m]) * lowered[m];
        return sum;
    }

private:
    static ColourVector times(const std::vector<double>& matrix, const ColourVector& ket) {
        const size_t size = ket.size();
        detail::require(size * size == matrix.size(), "the vector must be of this basis");
        ColourVector result(size);
        for (size_t entry = 0; entry < matrix.size(); entry++) result[entry / size] += matrix[entry] * ket[entry % size];
        return result;
    }
};

/// vectors[l] is the tree for l = 0, and otherwise the remainder of l loops.
struct HelicityVectors {
    Helicities helicities;
    std::vector<ColourVector> vectors;
    std::vector<std::vector<double>> errors;
};

struct ColourVectors {
    Status status;
    std::vector<HelicityVectors> helicities;
};

static_assert(sizeof(Hard) == sizeof(fiveparton_hard) && sizeof(CorrelatedBorns) == sizeof(fiveparton_correlated_borns) &&
                  sizeof(Remainders) == sizeof(fiveparton_remainders) && sizeof(PartialRemainders) == sizeof(fiveparton_partial_remainders) &&
                  sizeof(Correlators) == sizeof(fiveparton_correlators) && sizeof(Polynomials) == sizeof(fiveparton_polynomials) &&
                  sizeof(Channel) == sizeof(fiveparton_channel),
              "the library fills these as the structs of fiveparton.h");

/// The bytes that the library knows of a struct, named by one of FIVEPARTON_RESULT_*. Fields beyond them are NaN.
inline size_t result_size(int32_t kind) { return detail::ask<size_t>(fiveparton_result_size, kind); }

/// For one thread at a time; a copy is another evaluator with the same processes, for another thread.
class Amplitudes {
public:
    explicit Amplitudes(const Options& options = Options())
        : handle_(detail::ask<fiveparton_amplitudes*>(fiveparton_amplitudes_new, options.get()), fiveparton_amplitudes_free) {}
    Amplitudes(const Amplitudes& other)
        : handle_(detail::ask<fiveparton_amplitudes*>(fiveparton_amplitudes_clone, other.get()), fiveparton_amplitudes_free) {}
    Amplitudes(Amplitudes&&) = default;
    Amplitudes& operator=(Amplitudes other) {
        handle_.swap(other.handle_);
        return *this;
    }

    size_t add_process(const Partons& partons, const Helicities& helicities = Helicities()) {
        return detail::ask<size_t>(fiveparton_amplitudes_add_process, get(), partons.data(), helicities.data());
    }

    Amplitudes& add_remainder(const std::string& name) {
        detail::call(fiveparton_amplitudes_add_remainder, get(), name.c_str());
        return *this;
    }

    size_t remainder_count() const { return detail::ask<size_t>(fiveparton_amplitudes_remainder_count, get()); }

    Amplitudes& add_partial(const std::string& name) {
        detail::call(fiveparton_amplitudes_add_partial, get(), name.c_str());
        return *this;
    }

    size_t partial_count() const { return detail::ask<size_t>(fiveparton_amplitudes_partial_count, get()); }

    /// Any of FIVEPARTON_PREPARE_*.
    Amplitudes& prepare(int32_t call) {
        detail::call(fiveparton_amplitudes_prepare, get(), call);
        return *this;
    }

    Hard hard(size_t process, const Momenta& point, double scale) {
        return detail::record<Hard, fiveparton_hard>(fiveparton_amplitudes_hard, get(), process, detail::doubles(&point), scale);
    }

    /// Each point has one process, and an equal share of the scales.
    void hard(const std::vector<size_t>& processes, const std::vector<Momenta>& points, const std::vector<double>& scales,
              std::vector<Hard>& results) {
        const size_t share = points.empty() ? 1 : scales.size() / points.size();
        detail::require(processes.size() == points.size(), "each point needs one process");
        detail::require(scales.size() == share * points.size() && share > 0, "each point needs the same number of scales, at least one");
        results.resize(scales.size());
        detail::call(fiveparton_amplitudes_hard_batch, get(), points.size(), processes.data(), detail::doubles(points.data()),
                     scales.data(), share, reinterpret_cast<fiveparton_hard*>(results.data()), sizeof(Hard));
    }

    void hard_extended(size_t process, const ExtendedMomenta& point, const std::vector<double>& scales, std::vector<Hard>& results) {
        results.resize(scales.size());
        detail::call(fiveparton_amplitudes_hard_extended, get(), process, detail::doubles(&point.leading), detail::doubles(&point.trailing),
                     scales.data(), scales.size(), reinterpret_cast<fiveparton_hard*>(results.data()), sizeof(Hard));
    }

    /// Class c at scale s is results[c * scales.size() + s].
    void hard_of_classes(const ExtendedMomenta& point, const std::vector<double>& scales, std::vector<Hard>& results) {
        results.resize(FIVEPARTON_CLASSES * scales.size());
        detail::call(fiveparton_amplitudes_hard_of_classes, get(), detail::doubles(&point.leading), detail::doubles(&point.trailing),
                     scales.data(), scales.size(), reinterpret_cast<fiveparton_hard*>(results.data()), results.size(), sizeof(Hard));
    }

    Polynomials polynomials(size_t process, const ExtendedMomenta& point) {
        return detail::record<Polynomials, fiveparton_polynomials>(fiveparton_amplitudes_polynomials, get(), process,
                                                                   detail::doubles(&point.leading), detail::doubles(&point.trailing));
    }

    Correlators correlators(size_t process, const ExtendedMomenta& point, double scale) {
        return detail::record<Correlators, fiveparton_correlators>(fiveparton_amplitudes_correlators, get(), process,
                                                                   detail::doubles(&point.leading), detail::doubles(&point.trailing), scale);
    }

    /// The names and the matrices of the process's colour space.
    ColourBasis colour_basis(size_t process) {
        const fiveparton_colour_space space = colour_space(process);
        const size_t size = space.structures, entries = size * size;
        ColourBasis basis;
        basis.average = space.average;
        for (size_t index = 0; index < size; index++)
            basis.structures.push_back(detail::ask<const char*>(fiveparton_amplitudes_colour_structure, get(), process, index));
        basis.metric.resize(entries);
        std::vector<double> charges(25 * entries);
        detail::call(fiveparton_amplitudes_colour_matrices, get(), process, basis.metric.data(), entries, charges.data(), charges.size());
        for (size_t pair = 0; pair < 25; pair++)
            basis.charges[pair / 5][pair % 5].assign(charges.data() + pair * entries, charges.data() + (pair + 1) * entries);
        return basis;
    }

    ColourVectors colour_vectors(size_t process, const ExtendedMomenta& point, double scale) {
        const fiveparton_colour_space space = colour_space(process);
        const size_t size = space.structures, length = size * space.orders * space.configurations;
        std::vector<Helicities> configurations(space.configurations);
        std::vector<Complex> values(length);
        std::vector<double> errors(length);
        ColourVectors result;
        detail::call(fiveparton_amplitudes_colour_helicities, get(), process, reinterpret_cast<int32_t*>(configurations.data()),
                     configurations.size());
        detail::call(fiveparton_amplitudes_colour_vectors, get(), process, detail::doubles(&point.leading), detail::doubles(&point.trailing),
                     scale, detail::doubles(values.data()), length, errors.data(), length, reinterpret_cast<int32_t*>(&result.status));
        size_t start = 0;
        for (const Helicities& helicities : configurations) {
            result.helicities.push_back({helicities, {}, {}});
            for (int order = 0; order < space.orders; order++, start += size) {
                result.helicities.back().vectors.emplace_back(values.data() + start, values.data() + start + size);
                result.helicities.back().errors.emplace_back(errors.data() + start, errors.data() + start + size);
            }
        }
        return result;
    }

    CorrelatedBorns correlated_borns(size_t process, const Momenta& point) {
        return detail::record<CorrelatedBorns, fiveparton_correlated_borns>(fiveparton_amplitudes_correlated_borns, get(), process,
                                                                            detail::doubles(&point));
    }

    void correlated_borns(const std::vector<size_t>& processes, const std::vector<Momenta>& points, std::vector<CorrelatedBorns>& results) {
        detail::require(processes.size() == points.size(), "each point needs one process");
        results.resize(points.size());
        detail::call(fiveparton_amplitudes_correlated_borns_batch, get(), points.size(), processes.data(), detail::doubles(points.data()),
                     reinterpret_cast<fiveparton_correlated_borns*>(results.data()), sizeof(CorrelatedBorns));
    }

    void remainders(const Momenta& point, double scale, std::vector<Remainders>& results) {
        results.resize(remainder_count());
        detail::call(fiveparton_amplitudes_remainders, get(), detail::doubles(&point), scale,
                     reinterpret_cast<fiveparton_remainders*>(results.data()), results.size(), sizeof(Remainders));
    }

    void remainders(const std::vector<Momenta>& points, const std::vector<double>& scales, std::vector<Remainders>& results) {
        detail::require(scales.size() == points.size(), "each point needs one scale");
        results.resize(points.size() * remainder_count());
        detail::call(fiveparton_amplitudes_remainders_batch, get(), points.size(), detail::doubles(points.data()), scales.data(),
                     reinterpret_cast<fiveparton_remainders*>(results.data()), results.size(), sizeof(Remainders));
    }

    void partial_remainders(const ExtendedMomenta& point, double scale, std::vector<PartialRemainders>& results) {
        results.resize(partial_count());
        detail::call(fiveparton_amplitudes_partial_remainders, get(), detail::doubles(&point.leading), detail::doubles(&point.trailing), scale,
                     reinterpret_cast<fiveparton_partial_remainders*>(results.data()), results.size(), sizeof(PartialRemainders));
    }

    /// The point that is evaluated in place of this one. Throws the cause if that is invalid.
    ExtendedMomenta repair(const ExtendedMomenta& point) const {
        ExtendedMomenta repaired;
        detail::call(fiveparton_amplitudes_repair, get(), detail::doubles(&point.leading), detail::doubles(&point.trailing),
                     detail::doubles(&repaired.leading), detail::doubles(&repaired.trailing));
        return repaired;
    }

    /// Throws the cause if the point is invalid.
    void check_point(const Momenta& point, double scale) const {
        detail::call(fiveparton_amplitudes_check_point, get(), detail::doubles(&point), scale);
    }

    fiveparton_amplitudes* get() const { return handle_.get(); }

private:
    fiveparton_colour_space colour_space(size_t process) {
        return detail::record<fiveparton_colour_space>(fiveparton_amplitudes_colour_space, get(), process);
    }

    detail::Owner<fiveparton_amplitudes> handle_;
};

}  // namespace fiveparton

#endif
