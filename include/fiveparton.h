/* The C interface of fiveparton; docs/linking.md is its guide. SPDX-License-Identifier: GPL-3.0-or-later
 *
 * Written from crates/capi by: UPDATE_HEADER=1 cargo test -p fiveparton-capi --test header
 *
 * A call that can fail returns FIVEPARTON_OK or an error code, and on failure writes a message into
 * its last argument unless that is NULL. No call prints, exits or keeps state outside its handles.
 * A call that evaluates and fails leaves FIVEPARTON_STATUS_INVALID in the statuses that it did not reach.
 *
 * One thread at a time may use a handle, but any number may pass it as const at once. Any other call
 * gets FIVEPARTON_ERROR_BUSY, so give each thread its own evaluator.
 *
 * A point is 20 doubles: (E, px, py, pz) of legs 1 to 5. A complex value is two doubles, as in C99,
 * C++ and Fortran. A buffer comes with its length, counted in values. Indices count from 0, legs from 1.
 *
 * Where a call takes `trailing`, that is NULL or 20 more doubles. They are added to the momenta without
 * rounding, for points so deep in a limit that doubles no longer fix them. */

#ifndef FIVEPARTON_H
#define FIVEPARTON_H

#include <stddef.h>
#include <stdint.h>

// The ABI of this header. It changes only if old programs would break.
#define FIVEPARTON_ABI_VERSION 1

// The digits that every value must have, from 1 to 15. The default is 10 for sets, and 8 for amplitudes.
#define FIVEPARTON_OPTION_DIGITS 0

// One of FIVEPARTON_PRECISION_*.
#define FIVEPARTON_OPTION_PRECISION 1

// One of FIVEPARTON_SIGNS_*.
#define FIVEPARTON_OPTION_SIGNS 2

// The threads that share each batch. With the default of 1, none is started.
#define FIVEPARTON_OPTION_THREADS 3

// One of FIVEPARTON_DEVICE_*. Amplitudes need the CPU.
#define FIVEPARTON_OPTION_DEVICE 4

// One of FIVEPARTON_INSTRUCTIONS_*. The default is the fastest that the CPU has.
#define FIVEPARTON_OPTION_INSTRUCTIONS 5

// The loops in the hard function, from 0 to 2. The default is 2. Sets ignore this option and those below.
#define FIVEPARTON_OPTION_LOOPS 6

// Nf, the massless flavours in the hard function's loops, from 0 to 16. The default is 5.
#define FIVEPARTON_OPTION_FLAVOURS 7

// Nc, the number of colours. The default is 3.
#define FIVEPARTON_OPTION_COLOURS 8

// One of FIVEPARTON_SCHEME_*: how the infrared poles are subtracted.
#define FIVEPARTON_OPTION_SCHEME 9

// One of FIVEPARTON_REGULARISATION_*. It changes only the virtual correction.
#define FIVEPARTON_OPTION_REGULARISATION 10

// One of FIVEPARTON_PREFACTOR_*: what is taken out of the poles. It changes only the virtual correction.
#define FIVEPARTON_OPTION_PREFACTOR 11

// One of FIVEPARTON_COLOUR_*: which powers of Nc the two loops have. The Born and one loop always have all.
#define FIVEPARTON_OPTION_COLOUR 12

// The default: double precision, and higher for just the values that miss the target.
#define FIVEPARTON_PRECISION_ADAPTIVE 0

// Double precision alone.
#define FIVEPARTON_PRECISION_DOUBLE 1

// Double-double for every value.
#define FIVEPARTON_PRECISION_DOUBLE_DOUBLE 2

// IEEE quad for every value of a set, on x86-64 Linux. For amplitudes it is a sum of three doubles, anywhere.
#define FIVEPARTON_PRECISION_QUAD 3

// The default: the momenta sum to zero, so an incoming parton has negative energy.
#define FIVEPARTON_SIGNS_ALL_OUTGOING 0

// All energies are positive, and legs 1 and 2 are incoming.
#define FIVEPARTON_SIGNS_PHYSICAL 1

// The default.
#define FIVEPARTON_DEVICE_CPU 0

// The first CUDA device that the process can see.
#define FIVEPARTON_DEVICE_CUDA 1

// No vectors.
#define FIVEPARTON_INSTRUCTIONS_PORTABLE 0

// AVX2 with fused multiply-add.
#define FIVEPARTON_INSTRUCTIONS_AVX2 1

// AVX-512.
#define FIVEPARTON_INSTRUCTIONS_AVX512 2

// Advanced SIMD on 64-bit ARM.
#define FIVEPARTON_INSTRUCTIONS_NEON 3

// The default: only the poles, as Becher and Neubert do.
#define FIVEPARTON_SCHEME_MSBAR 0

// Catani's operators.
#define FIVEPARTON_SCHEME_CATANI 1

// The default: that of 't Hooft and Veltman.
#define FIVEPARTON_REGULARISATION_HV 0

// Conventional dimensional regularisation.
#define FIVEPARTON_REGULARISATION_CDR 1

// Dimensional reduction.
#define FIVEPARTON_REGULARISATION_DRED 2

// The default: (4 pi)^eps / Gamma(1 - eps).
#define FIVEPARTON_PREFACTOR_INVERSE_GAMMA 0

// (4 pi)^eps exp(-eps gamma_E).
#define FIVEPARTON_PREFACTOR_EXPONENTIAL 1

// (4 pi)^eps Gamma(1 + eps).
#define FIVEPARTON_PREFACTOR_GAMMA 2

// The default: two loops at leading colour alone.
#define FIVEPARTON_COLOUR_LEADING 0

// At full colour too, in the field `two_loop`.
#define FIVEPARTON_COLOUR_FULL 1

// All points.
#define FIVEPARTON_COUNTER_POINTS 0

// Points with FIVEPARTON_STATUS_DOUBLE.
#define FIVEPARTON_COUNTER_DOUBLE 1

// Points with FIVEPARTON_STATUS_RESCUED.
#define FIVEPARTON_COUNTER_RESCUED 2

// Points with FIVEPARTON_STATUS_UNSTABLE.
#define FIVEPARTON_COUNTER_UNSTABLE 3

// Points with FIVEPARTON_STATUS_SINGULAR.
#define FIVEPARTON_COUNTER_SINGULAR 4

// Points with FIVEPARTON_STATUS_INVALID.
#define FIVEPARTON_COUNTER_INVALID 5

// Values evaluated in double-double precision.
#define FIVEPARTON_COUNTER_DOUBLE_DOUBLE_VALUES 6

// Values evaluated in quad precision.
#define FIVEPARTON_COUNTER_QUAD_VALUES 7

// Points whose results came from the GPU, with no help from the CPU.
#define FIVEPARTON_COUNTER_GPU_POINTS 8

// Every value met the target in double precision.
#define FIVEPARTON_STATUS_DOUBLE 0

// Every value met the target, some of them in higher precision.
#define FIVEPARTON_STATUS_RESCUED 1

// Some value missed the target, as its bound shows. One that cannot be told from zero is 0 with the bound 1.
#define FIVEPARTON_STATUS_UNSTABLE 2

// An invariant or a denominator vanishes. Values are NaN and bounds infinite.
#define FIVEPARTON_STATUS_SINGULAR 3

// The momenta are zero, not finite, massive or unbalanced, or the scale is not positive and finite.
// Values are NaN and bounds infinite. The calls named check_point give the cause.
#define FIVEPARTON_STATUS_INVALID 4

// The number of points in a block.
#define FIVEPARTON_BLOCK_POINTS 8

// fiveparton_hard.
#define FIVEPARTON_RESULT_HARD 0

// fiveparton_correlated_borns.
#define FIVEPARTON_RESULT_CORRELATED_BORNS 1

// fiveparton_remainders.
#define FIVEPARTON_RESULT_REMAINDERS 2

// fiveparton_partial_remainders.
#define FIVEPARTON_RESULT_PARTIAL_REMAINDERS 3

// fiveparton_correlators.
#define FIVEPARTON_RESULT_CORRELATORS 4

// fiveparton_polynomials.
#define FIVEPARTON_RESULT_POLYNOMIALS 5

// fiveparton_colour_space.
#define FIVEPARTON_RESULT_COLOUR_SPACE 6

// fiveparton_channel.
#define FIVEPARTON_RESULT_CHANNEL 7

// fiveparton_amplitudes_hard_of_classes.
#define FIVEPARTON_PREPARE_CLASSES 0

// fiveparton_amplitudes_correlators.
#define FIVEPARTON_PREPARE_CORRELATORS 1

// fiveparton_amplitudes_polynomials.
#define FIVEPARTON_PREPARE_POLYNOMIALS 2

// The number of classes. Channels of one class have the same values at the same momenta.
#define FIVEPARTON_CLASSES 14

// Evaluates the hard functions and correlators of some processes, and the finite remainders of some amplitudes.
typedef struct fiveparton_amplitudes fiveparton_amplitudes;

// The results of the last batch, in blocks of FIVEPARTON_BLOCK_POINTS points. It grows to the largest batch.
typedef struct fiveparton_blocks fiveparton_blocks;

// Evaluates some sets, with all the memory that takes.
typedef struct fiveparton_evaluator fiveparton_evaluator;

// The choices for an evaluator of sets or of amplitudes.
typedef struct fiveparton_options fiveparton_options;

// A list of sets of functions. An evaluator made from it gives their values in this order.
typedef struct fiveparton_sets fiveparton_sets;

// FIVEPARTON_OK or one of FIVEPARTON_ERROR_*. Later releases may add errors.
typedef int32_t fiveparton_code;

// Receives the reason for a failure.
typedef struct {
  // UTF-8 that ends in NUL. A call that succeeds leaves it as it is.
  char text[1024];
} fiveparton_message;

// A number with an estimate of its absolute error. One that is absent is NaN, with an infinite error.
typedef struct {
  // The number.
  double value;
  // How far it may be from the exact one.
  double error;
} fiveparton_estimate;

// The hard function at one point and one scale mu, with x = alpha_s(mu) / 2 pi; docs/hard-function.md defines it.
//
// Later releases may append fields to this struct and the other results, so each call takes their sizeof: see
// fiveparton_result_size.
typedef struct {
  // One of FIVEPARTON_STATUS_*.
  int32_t status;
  // At full colour with g = 1, averaged over incoming spins and colours, with no factor for identical particles.
  fiveparton_estimate born;
  // c2, c1 and c0 in 2 Re(A0* A1) = born x prefactor (c2 / eps^2 + c1 / eps + c0), at full colour.
  fiveparton_estimate virtual_correction[3];
  // The finite term of order x over the Born, at full colour.
  fiveparton_estimate one_loop;
  // The same at leading colour.
  fiveparton_estimate leading_colour_one_loop;
  // The finite term of order x^2 over the Born, at leading colour.
  fiveparton_estimate leading_colour_two_loop;
  // The same at full colour. It is absent without FIVEPARTON_COLOUR_FULL.
  fiveparton_estimate two_loop;
  // The part of the Born with the highest power of Nc. It comes with one loop.
  fiveparton_estimate leading_colour_born;
} fiveparton_hard;

// The colour-correlated Borns at one point.
typedef struct {
  // One of FIVEPARTON_STATUS_*.
  int32_t status;
  // As in the hard function.
  fiveparton_estimate born;
  // The Born with the colour operator Ti.Tj inside, for legs i and j counted from 0. Each row sums to zero.
  fiveparton_estimate pairs[5][5];
} fiveparton_correlated_borns;

// A partonic channel of three-jet production.
typedef struct {
  // PDG codes in the order of the momenta, the two incoming ones first.
  int32_t partons[5];
  // Its class, counted from 0. It is -1 if the outgoing partons are in an order that no class has.
  int32_t class_index;
  // The factor 1/n! for n identical outgoing partons.
  double symmetry;
} fiveparton_channel;

// Correlators at full colour of the finite remainder R0 + x R1, with x = alpha_s(mu) / 2 pi; docs/nnlo.md defines them.
//
// All are summed and averaged as the Born is. Legs count from 0.
typedef struct {
  // One of FIVEPARTON_STATUS_*.
  int32_t status;
  // As in the hard function.
  fiveparton_estimate born;
  // Ti.Tj between R0 and R0.
  fiveparton_estimate born_pairs[5][5];
  // Twice the real part of Ti.Tj between R0 and R1.
  fiveparton_estimate loop_pairs[5][5];
  // The anticommutator of Ti.Tj and Tk.Tl between R0 and R0.
  fiveparton_estimate quadruples[5][5][5][5];
  // For each leg, the Born with the gluon's two upper Lorentz indices left open. A quark has zeros.
  fiveparton_estimate born_spin[5][4][4];
  // The same for twice the real part of R0 with R1.
  fiveparton_estimate loop_spin[5][4][4];
  // The square of R1, with the helicities that have no tree.
  fiveparton_estimate one_loop_squared;
} fiveparton_correlators;

// One correction over the Born, for any scale and any number of flavours.
typedef struct {
  // That of ln^k(mu^2 / s12) Nf^j is `coefficients[k][j]`.
  fiveparton_estimate coefficients[5][3];
} fiveparton_polynomial;

// The corrections of fiveparton_hard as polynomials. Each is absent where it is there.
typedef struct {
  // One of FIVEPARTON_STATUS_*.
  int32_t status;
  // As in the hard function.
  fiveparton_estimate born;
  // One loop at full colour.
  fiveparton_polynomial one_loop;
  // Two loops at full colour.
  fiveparton_polynomial two_loop;
  // One loop at leading colour.
  fiveparton_polynomial leading_colour_one_loop;
  // Two loops at leading colour.
  fiveparton_polynomial leading_colour_two_loop;
} fiveparton_polynomials;

// The sizes of a process's colour vectors; docs/nnlo.md defines them and their basis.
typedef struct {
  // The colour structures of the basis, which are the components of a vector.
  int32_t structures;
  // The helicity configurations, those without a tree too.
  int32_t configurations;
  // The vectors of a configuration: the tree R0, and a remainder for each of FIVEPARTON_OPTION_LOOPS.
  int32_t orders;
  // One over the incoming spins and colours. The Born is this times the sum of the squares of all R0.
  double average;
} fiveparton_colour_space;

// The complex terms of one helicity amplitude's finite remainder; docs/amplitudes.md defines them.
typedef struct {
  // One of FIVEPARTON_STATUS_*.
  int32_t status;
  // The tree, without i or couplings.
  double tree[2];
  // One loop, for each power of Nf/Nc.
  double one_loop[2][2];
  // Two loops, for each power of Nf/Nc.
  double two_loop[3][2];
  // The largest estimated error of a term, over the larger of that term and the tree.
  double error;
} fiveparton_remainders;

// The finite remainders of the coefficient of one colour structure; docs/full-colour.md defines them.
typedef struct {
  // One of FIVEPARTON_STATUS_*.
  int32_t status;
  // The complex coefficient of (alpha_s / 4 pi)^l Nc^i Nf^j is `terms[l][i + 4][j]`. Most are zero.
  double terms[3][7][3][2];
  // The largest estimated error of a term, over the larger of that term and the largest with the fewest loops.
  double error;
} fiveparton_partial_remainders;

// Success.
#define FIVEPARTON_OK 0

// A pointer is null or misaligned, or an argument is out of range.
#define FIVEPARTON_ERROR_ARGUMENT 1

// A buffer is too short.
#define FIVEPARTON_ERROR_BUFFER 2

// No built-in set has the name.
#define FIVEPARTON_ERROR_UNKNOWN_SET 3

// A file could not be read.
#define FIVEPARTON_ERROR_FILE 4

// Expressions or a matrix are wrong.
#define FIVEPARTON_ERROR_DEFINITION 5

// This machine lacks the instructions, the precision, the threads, or a part of CUDA.
#define FIVEPARTON_ERROR_UNAVAILABLE 6

// The GPU failed or ran out of memory.
#define FIVEPARTON_ERROR_CUDA 7

// A fault of the library. Free the handle, and please report the message.
#define FIVEPARTON_ERROR_INTERNAL 8

// The partons are no five-parton process of massless QCD.
#define FIVEPARTON_ERROR_PROCESS 9

// Another thread is using the handle, so the call did nothing. Give each thread its own.
#define FIVEPARTON_ERROR_BUSY 10

// The point is invalid. Only the calls that check or repair a point fail so.
#define FIVEPARTON_ERROR_POINT 11

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The release of the library, such as "0.1.0".
const char *fiveparton_version(void);

// The ABI of the library, which should equal FIVEPARTON_ABI_VERSION.
int32_t fiveparton_abi_version(void);

// Makes an empty list.
fiveparton_code fiveparton_sets_new(fiveparton_sets **result, fiveparton_message *message);

// Frees a list; NULL is allowed. Evaluators that were made from it live on.
void fiveparton_sets_free(fiveparton_sets *sets);

// Appends the default sets: all that are built in, but for those below "lc" and "one_loop".
fiveparton_code fiveparton_sets_add_builtins(fiveparton_sets *sets, fiveparton_message *message);

// Appends one built-in set, such as "ggggg/mhv".
fiveparton_code fiveparton_sets_add_builtin(fiveparton_sets *sets,
                                            const char *name,
                                            fiveparton_message *message);

// Appends all built-in sets whose name is the prefix, or the prefix and a slash and more: "ggggg" gives three.
fiveparton_code fiveparton_sets_add_builtins_under(fiveparton_sets *sets,
                                                   const char *prefix,
                                                   fiveparton_message *message);

// Appends the set in a file of expressions, or one set for each file below a folder.
fiveparton_code fiveparton_sets_add_file(fiveparton_sets *sets,
                                         const char *path,
                                         fiveparton_message *message);

// Appends the set in a text of expressions.
fiveparton_code fiveparton_sets_add_text(fiveparton_sets *sets,
                                         const char *name,
                                         const char *text,
                                         fiveparton_message *message);

// Appends a copy of a set of the list, which costs far less than reading it again.
fiveparton_code fiveparton_sets_duplicate(fiveparton_sets *sets, size_t index, fiveparton_message *message);

// Replaces each function f of a set by f(p_a, p_b, p_c, p_d, p_e), where `legs` is {a, b, c, d, e}.
fiveparton_code fiveparton_sets_permute(fiveparton_sets *sets,
                                        size_t index,
                                        const int32_t *legs,
                                        fiveparton_message *message);

// Replaces a set by its parity conjugate, which exchanges the angle bracket of ij with the square bracket of ji.
fiveparton_code fiveparton_sets_conjugate(fiveparton_sets *sets,
                                          size_t index,
                                          fiveparton_message *message);

// Replaces a set by the columns of a matrix applied to it. The file has one `row column p/q` a line.
fiveparton_code fiveparton_sets_apply_matrix(fiveparton_sets *sets,
                                             size_t index,
                                             const char *path,
                                             fiveparton_message *message);

// Replaces a set by the one sum of its values times the monomials given to fiveparton_evaluator_remainders.
fiveparton_code fiveparton_sets_make_remainder(fiveparton_sets *sets,
                                               size_t index,
                                               fiveparton_message *message);

// The number of sets in the list.
fiveparton_code fiveparton_sets_count(const fiveparton_sets *sets,
                                      size_t *result,
                                      fiveparton_message *message);

// The number of values of a set at each point.
fiveparton_code fiveparton_sets_size(const fiveparton_sets *sets,
                                     size_t index,
                                     size_t *result,
                                     fiveparton_message *message);

// The number of monomials that a remainder takes at each point; 0 for any other set.
fiveparton_code fiveparton_sets_monomials(const fiveparton_sets *sets,
                                          size_t index,
                                          size_t *result,
                                          fiveparton_message *message);

// The name of a set. Like the two texts below, it lasts until the list is changed or freed.
fiveparton_code fiveparton_sets_name(const fiveparton_sets *sets,
                                     size_t index,
                                     const char **result,
                                     fiveparton_message *message);

// The helicities of legs 1 to 5, such as "+++--"; empty if the set has none.
fiveparton_code fiveparton_sets_helicities(const fiveparton_sets *sets,
                                           size_t index,
                                           const char **result,
                                           fiveparton_message *message);

// The label of one function of a set.
fiveparton_code fiveparton_sets_label(const fiveparton_sets *sets,
                                      size_t index,
                                      size_t function,
                                      const char **result,
                                      fiveparton_message *message);

// Makes options with the defaults.
fiveparton_code fiveparton_options_new(fiveparton_options **result, fiveparton_message *message);

// Frees options; NULL is allowed.
void fiveparton_options_free(fiveparton_options *options);

// Sets one of FIVEPARTON_OPTION_*. The range of a count, such as digits, is checked when an evaluator is made.
fiveparton_code fiveparton_options_set(fiveparton_options *options,
                                       int32_t option,
                                       int32_t value,
                                       fiveparton_message *message);

// Makes an evaluator for a list of sets. `options` may be NULL, for the defaults.
fiveparton_code fiveparton_evaluator_new(const fiveparton_sets *sets,
                                         const fiveparton_options *options,
                                         fiveparton_evaluator **result,
                                         fiveparton_message *message);

// Makes another evaluator with the same sets and options, for another thread. Its counters start at zero.
fiveparton_code fiveparton_evaluator_clone(const fiveparton_evaluator *evaluator,
                                           fiveparton_evaluator **result,
                                           fiveparton_message *message);

// Frees an evaluator; NULL is allowed.
void fiveparton_evaluator_free(fiveparton_evaluator *evaluator);

// The number of values at each point: those of all its sets.
fiveparton_code fiveparton_evaluator_size(const fiveparton_evaluator *evaluator,
                                          size_t *result,
                                          fiveparton_message *message);

// One of FIVEPARTON_COUNTER_*, over all points so far.
fiveparton_code fiveparton_evaluator_counter(const fiveparton_evaluator *evaluator,
                                             int32_t counter,
                                             uint64_t *result,
                                             fiveparton_message *message);

// Evaluates one point into complex `values`, the bounds on their relative `errors`, and one of FIVEPARTON_STATUS_*.
//
// Here and below, `errors` may be NULL with a length of 0. A bad point is no failure: it gets its status.
fiveparton_code fiveparton_evaluator_point(fiveparton_evaluator *evaluator,
                                           const double *momenta,
                                           double *values,
                                           size_t values_length,
                                           double *errors,
                                           size_t errors_length,
                                           int32_t *status,
                                           fiveparton_message *message);

// Evaluates `count` points, with as many statuses. Function f at point p is value number p * size + f.
//
// Batches of 8 or 16 points a thread are fastest, since their results stay in the cache.
fiveparton_code fiveparton_evaluator_batch(fiveparton_evaluator *evaluator,
                                           size_t count,
                                           const double *momenta,
                                           double *values,
                                           size_t values_length,
                                           double *errors,
                                           size_t errors_length,
                                           int32_t *statuses,
                                           fiveparton_message *message);

// Like fiveparton_evaluator_batch, where some sets are remainders.
//
// `monomials` holds, point after point, the complex monomials of those sets in a row.
fiveparton_code fiveparton_evaluator_remainders(fiveparton_evaluator *evaluator,
                                                size_t count,
                                                const double *momenta,
                                                const double *monomials,
                                                size_t monomials_length,
                                                double *values,
                                                size_t values_length,
                                                double *errors,
                                                size_t errors_length,
                                                int32_t *statuses,
                                                fiveparton_message *message);

// Evaluates one point on the CPU to about 28 digits.
//
// A value is four doubles: the high and low parts of its real part, then those of its imaginary part.
fiveparton_code fiveparton_evaluator_extended(fiveparton_evaluator *evaluator,
                                              const double *momenta,
                                              double *values,
                                              size_t values_length,
                                              double *errors,
                                              size_t errors_length,
                                              int32_t *status,
                                              fiveparton_message *message);

// Evaluates `count` points on the GPU, and gives the device addresses of their values and bounds.
//
// These last until the evaluator is used again. With n values a point, function f at point p has
// its real part at values[(p / 8 * 2 * n + 2 * f) * 8 + p % 8], its imaginary part 8 further on, and
// its bound at errors[(p / 8 * n + f) * 8 + p % 8]. Without remainders, `monomials` is NULL with a length of 0.
fiveparton_code fiveparton_evaluator_on_device(fiveparton_evaluator *evaluator,
                                               size_t count,
                                               const double *momenta,
                                               const double *monomials,
                                               size_t monomials_length,
                                               uint64_t *values,
                                               uint64_t *errors,
                                               int32_t *statuses,
                                               fiveparton_message *message);

// Makes a place for results that holds no points yet.
fiveparton_code fiveparton_blocks_new(fiveparton_blocks **result, fiveparton_message *message);

// Frees the results; NULL is allowed.
void fiveparton_blocks_free(fiveparton_blocks *blocks);

// Evaluates `count` points into `blocks`, with as many statuses. This is the fastest call, since nothing is transposed.
//
// No set may be a remainder.
fiveparton_code fiveparton_evaluator_blocks(fiveparton_evaluator *evaluator,
                                            size_t count,
                                            const double *momenta,
                                            fiveparton_blocks *blocks,
                                            int32_t *statuses,
                                            fiveparton_message *message);

// The values of one block, aligned to 64 bytes. They last until `blocks` is filled again or freed.
//
// Point p is in block p / 8. There, function f has its real part at [16 * f + p % 8], and its imaginary
// part 8 further on. The places beyond the last point hold nothing of meaning.
fiveparton_code fiveparton_blocks_values(const fiveparton_blocks *blocks,
                                         size_t block,
                                         const double **result,
                                         fiveparton_message *message);

// The bounds on the relative errors of all values at one point.
fiveparton_code fiveparton_blocks_errors(const fiveparton_blocks *blocks,
                                         size_t point,
                                         double *errors,
                                         size_t errors_length,
                                         fiveparton_message *message);

// The largest of those bounds, which is known without going through them.
fiveparton_code fiveparton_blocks_worst_error(const fiveparton_blocks *blocks,
                                              size_t point,
                                              double *result,
                                              fiveparton_message *message);

// The bytes that this library knows of the struct named by one of FIVEPARTON_RESULT_*.
//
// Releases only append fields, and each call takes the sizeof of ONE of the caller's structs. A shorter struct
// gets the fields that it has. In a longer one, every bit beyond this size is set, so a double there is NaN.
fiveparton_code fiveparton_result_size(int32_t kind,
                                       size_t *result,
                                       fiveparton_message *message);

// Makes an evaluator of amplitudes with no processes yet. `options` may be NULL, for the defaults.
fiveparton_code fiveparton_amplitudes_new(const fiveparton_options *options,
                                          fiveparton_amplitudes **result,
                                          fiveparton_message *message);

// Makes another with the same options, processes and remainders, for another thread. The two share their tables.
fiveparton_code fiveparton_amplitudes_clone(const fiveparton_amplitudes *amplitudes,
                                            fiveparton_amplitudes **result,
                                            fiveparton_message *message);

// Frees an evaluator of amplitudes; NULL is allowed.
void fiveparton_amplitudes_free(fiveparton_amplitudes *amplitudes);

// Prepares a process, and gives the number by which the calls below know it. Added again, it gets the same number.
//
// `partons` holds five PDG codes in the order of the momenta, the two incoming ones first. `helicities` holds
// their physical helicities, 1 or -1, or 0 for a leg that is summed. NULL sums them all.
//
// Processes that differ only in the names of their quarks, or by charge conjugation, share their work: asked for
// the hard function at the momenta and the scales of the last call for any of them, they return its results.
fiveparton_code fiveparton_amplitudes_add_process(fiveparton_amplitudes *amplitudes,
                                                  const int32_t *partons,
                                                  const int32_t *helicities,
                                                  size_t *process,
                                                  fiveparton_message *message);

// Prepares the call named by one of FIVEPARTON_PREPARE_*, for all present and later processes, and for clones.
//
// That call then allocates nothing. Without this it works as well, but prepares itself when it first meets a process.
fiveparton_code fiveparton_amplitudes_prepare(fiveparton_amplitudes *amplitudes,
                                              int32_t call,
                                              fiveparton_message *message);

// Appends a helicity amplitude, such as "ggggg/mpmpp", to those that fiveparton_amplitudes_remainders gives.
fiveparton_code fiveparton_amplitudes_add_remainder(fiveparton_amplitudes *amplitudes,
                                                    const char *name,
                                                    fiveparton_message *message);

// The number of remainders that were added.
fiveparton_code fiveparton_amplitudes_remainder_count(const fiveparton_amplitudes *amplitudes,
                                                      size_t *result,
                                                      fiveparton_message *message);

// Appends a partial amplitude, such as "ggggg/pppmm/tr12_tr345", to those that
// fiveparton_amplitudes_partial_remainders gives.
fiveparton_code fiveparton_amplitudes_add_partial(fiveparton_amplitudes *amplitudes,
                                                  const char *name,
                                                  fiveparton_message *message);

// The number of partial amplitudes that were added.
fiveparton_code fiveparton_amplitudes_partial_count(const fiveparton_amplitudes *amplitudes,
                                                    size_t *result,
                                                    fiveparton_message *message);

// The hard function of a process at one point, at the scale mu in the unit of the momenta.
//
// `result_size` is sizeof(fiveparton_hard), and likewise below. A bad point or scale is no failure: it gets its status.
// The point is invalid unless legs 1 and 2 are the incoming ones.
fiveparton_code fiveparton_amplitudes_hard(fiveparton_amplitudes *amplitudes,
                                           size_t process,
                                           const double *momenta,
                                           double scale,
                                           fiveparton_hard *result,
                                           size_t result_size,
                                           fiveparton_message *message);

// The same for `count` points, each with its own process and `scales_per_point` scales.
//
// Scale s of point p, and its result, are number p * scales_per_point + s. Several cost little more than one.
fiveparton_code fiveparton_amplitudes_hard_batch(fiveparton_amplitudes *amplitudes,
                                                 size_t count,
                                                 const size_t *processes,
                                                 const double *momenta,
                                                 const double *scales,
                                                 size_t scales_per_point,
                                                 fiveparton_hard *results,
                                                 size_t result_size,
                                                 fiveparton_message *message);

// The hard function of a process at one point that may have trailing parts, with one result for each scale.
fiveparton_code fiveparton_amplitudes_hard_extended(fiveparton_amplitudes *amplitudes,
                                                    size_t process,
                                                    const double *momenta,
                                                    const double *trailing,
                                                    const double *scales,
                                                    size_t scale_count,
                                                    fiveparton_hard *results,
                                                    size_t result_size,
                                                    fiveparton_message *message);

// The hard functions of all FIVEPARTON_CLASSES classes at one point, which share most of their work.
//
// Class c at scale s is result c * scale_count + s, and `results_length` counts structs. No process need be added.
// The first call allocates, unless FIVEPARTON_PREPARE_CLASSES was prepared.
fiveparton_code fiveparton_amplitudes_hard_of_classes(fiveparton_amplitudes *amplitudes,
                                                      const double *momenta,
                                                      const double *trailing,
                                                      const double *scales,
                                                      size_t scale_count,
                                                      fiveparton_hard *results,
                                                      size_t results_length,
                                                      size_t result_size,
                                                      fiveparton_message *message);

// The colour-correlated Borns of a process at one point.
fiveparton_code fiveparton_amplitudes_correlated_borns(fiveparton_amplitudes *amplitudes,
                                                       size_t process,
                                                       const double *momenta,
                                                       fiveparton_correlated_borns *result,
                                                       size_t result_size,
                                                       fiveparton_message *message);

// The same for `count` points, each with its own process, into as many results.
fiveparton_code fiveparton_amplitudes_correlated_borns_batch(fiveparton_amplitudes *amplitudes,
                                                             size_t count,
                                                             const size_t *processes,
                                                             const double *momenta,
                                                             fiveparton_correlated_borns *results,
                                                             size_t result_size,
                                                             fiveparton_message *message);

// The number of channels with quarks of so many flavours, from 0 to 5. Five give 276. This call and the next allocate.
fiveparton_code fiveparton_channels_count(int32_t flavours,
                                          size_t *result,
                                          fiveparton_message *message);

// Those channels, class after class: each ordered pair of incoming partons with each unordered set of outgoing ones.
//
// `results_length` counts structs.
fiveparton_code fiveparton_channels_all(int32_t flavours,
                                        fiveparton_channel *results,
                                        size_t results_length,
                                        size_t result_size,
                                        fiveparton_message *message);

// The first channel of a class.
fiveparton_code fiveparton_channel_of_class(size_t index,
                                            fiveparton_channel *result,
                                            size_t result_size,
                                            fiveparton_message *message);

// The channel of five PDG codes, for its class and its symmetry factor.
fiveparton_code fiveparton_channel_of_partons(const int32_t *partons,
                                              fiveparton_channel *result,
                                              size_t result_size,
                                              fiveparton_message *message);

// The correlators of a process at one point and the scale mu. They have one loop, whatever FIVEPARTON_OPTION_LOOPS says.
//
// The first call for a process allocates, unless FIVEPARTON_PREPARE_CORRELATORS was prepared.
fiveparton_code fiveparton_amplitudes_correlators(fiveparton_amplitudes *amplitudes,
                                                  size_t process,
                                                  const double *momenta,
                                                  const double *trailing,
                                                  double scale,
                                                  fiveparton_correlators *result,
                                                  size_t result_size,
                                                  fiveparton_message *message);

// The polynomials of a process at one point, so that mu and Nf can be varied afterwards.
//
// The first call for a process allocates, unless FIVEPARTON_PREPARE_POLYNOMIALS was prepared.
fiveparton_code fiveparton_amplitudes_polynomials(fiveparton_amplitudes *amplitudes,
                                                  size_t process,
                                                  const double *momenta,
                                                  const double *trailing,
                                                  fiveparton_polynomials *result,
                                                  size_t result_size,
                                                  fiveparton_message *message);

// The value of a polynomial for the logarithm ln(mu^2 / s12) and a number of flavours.
fiveparton_code fiveparton_polynomial_at(const fiveparton_polynomial *polynomial,
                                         double logarithm,
                                         double flavours,
                                         double *result,
                                         fiveparton_message *message);

// The sizes of the buffers that the four calls below fill for a process. All five may allocate.
fiveparton_code fiveparton_amplitudes_colour_space(fiveparton_amplitudes *amplitudes,
                                                   size_t process,
                                                   fiveparton_colour_space *result,
                                                   size_t result_size,
                                                   fiveparton_message *message);

// The name of one colour structure, such as "q341_tr25". The text lasts as long as the handle.
fiveparton_code fiveparton_amplitudes_colour_structure(fiveparton_amplitudes *amplitudes,
                                                       size_t process,
                                                       size_t index,
                                                       const char **result,
                                                       fiveparton_message *message);

// The metric of the n structures, n * n doubles, and the matrices of Ti.Tj, 25 * n * n doubles.
//
// The product of two vectors is the sum of `conj(a[m]) metric[m * n + k] b[k]`. For legs i and j counted from 0,
// component m of Ti.Tj b is the sum of `charges[((5 * i + j) * n + m) * n + k] b[k]`.
fiveparton_code fiveparton_amplitudes_colour_matrices(fiveparton_amplitudes *amplitudes,
                                                      size_t process,
                                                      double *metric,
                                                      size_t metric_length,
                                                      double *charges,
                                                      size_t charges_length,
                                                      fiveparton_message *message);

// The five physical helicities of each configuration. `configurations_length` counts configurations.
fiveparton_code fiveparton_amplitudes_colour_helicities(fiveparton_amplitudes *amplitudes,
                                                        size_t process,
                                                        int32_t *configurations,
                                                        size_t configurations_length,
                                                        fiveparton_message *message);

// The finite remainder R0 + x R1 + x^2 R2 of each configuration at full colour, with g = 1 and x = alpha_s(mu) / 2 pi.
//
// Component m of order l of configuration h is the complex value (h * orders + l) * structures + m. `errors` gets
// the absolute error of each, or is NULL with a length of 0. This call allocates at every point.
fiveparton_code fiveparton_amplitudes_colour_vectors(fiveparton_amplitudes *amplitudes,
                                                     size_t process,
                                                     const double *momenta,
                                                     const double *trailing,
                                                     double scale,
                                                     double *values,
                                                     size_t values_length,
                                                     double *errors,
                                                     size_t errors_length,
                                                     int32_t *status,
                                                     fiveparton_message *message);

// The remainders that were added, in that order, at one point and the scale mu. Any two legs may be incoming.
//
// `results_length` counts structs. They have both loops, whatever FIVEPARTON_OPTION_LOOPS says.
fiveparton_code fiveparton_amplitudes_remainders(fiveparton_amplitudes *amplitudes,
                                                 const double *momenta,
                                                 double scale,
                                                 fiveparton_remainders *results,
                                                 size_t results_length,
                                                 size_t result_size,
                                                 fiveparton_message *message);

// The same for `count` points, each with its own scale. With n remainders, number r at point p is result p * n + r.
fiveparton_code fiveparton_amplitudes_remainders_batch(fiveparton_amplitudes *amplitudes,
                                                       size_t count,
                                                       const double *momenta,
                                                       const double *scales,
                                                       fiveparton_remainders *results,
                                                       size_t results_length,
                                                       size_t result_size,
                                                       fiveparton_message *message);

// The remainders of the partial amplitudes that were added, in that order. Any two legs may be incoming.
//
// `results_length` counts structs. They have both loops and every power of Nc, whatever the options say.
fiveparton_code fiveparton_amplitudes_partial_remainders(fiveparton_amplitudes *amplitudes,
                                                         const double *momenta,
                                                         const double *trailing,
                                                         double scale,
                                                         fiveparton_partial_remainders *results,
                                                         size_t results_length,
                                                         size_t result_size,
                                                         fiveparton_message *message);

// The point that is evaluated in place of this one: on shell and conserved to about 32 digits, with the same signs.
//
// Each of its 20 components is the sum of `repaired` and `repaired_trailing`. An invalid point has none, and fails
// with FIVEPARTON_ERROR_POINT.
fiveparton_code fiveparton_amplitudes_repair(const fiveparton_amplitudes *amplitudes,
                                             const double *momenta,
                                             const double *trailing,
                                             double *repaired,
                                             double *repaired_trailing,
                                             fiveparton_message *message);

// Fails with FIVEPARTON_ERROR_POINT and the cause, if the hard function calls this point invalid.
//
// It serves remainders too, though they allow any two legs to be incoming. For correlated Borns, give the scale 1.
fiveparton_code fiveparton_amplitudes_check_point(const fiveparton_amplitudes *amplitudes,
                                                  const double *momenta,
                                                  double scale,
                                                  fiveparton_message *message);

// The same for an evaluator of sets.
fiveparton_code fiveparton_evaluator_check_point(const fiveparton_evaluator *evaluator,
                                                 const double *momenta,
                                                 fiveparton_message *message);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FIVEPARTON_H */
