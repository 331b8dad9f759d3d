! The Fortran 2008 interface of fiveparton. Compile this file with your program, since module files differ
! between compilers. SPDX-License-Identifier: GPL-3.0-or-later
!
! Written from the C header by: UPDATE_HEADER=1 cargo test -p fiveparton-capi --test header
!
! The procedures are those of fiveparton.h, and are described there. Handles are type(c_ptr). Indices of
! sets, functions, blocks and points count from 0.
! Strings go in through fiveparton_c_string and come out through fiveparton_string.
! Where C allows NULL, the argument is optional. `trailing` has moved to the end, before `message`.
! An array has C's indices in the reverse order. With n colour structures, the colour vectors are values(n, orders,
! configurations), and (Ti.Tj b)(m) is the sum over k of charges(k, m, j, i) b(k).
! c_f_pointer makes the result of fiveparton_blocks_values doubles of the shape [FIVEPARTON_BLOCK_POINTS, 2, size].
module fiveparton
  use, intrinsic :: iso_c_binding
  implicit none

  integer(c_int32_t), parameter :: FIVEPARTON_MODULE_ABI_VERSION = 1
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_DIGITS = 0
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_PRECISION = 1
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_SIGNS = 2
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_THREADS = 3
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_DEVICE = 4
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_INSTRUCTIONS = 5
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_LOOPS = 6
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_FLAVOURS = 7
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_COLOURS = 8
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_SCHEME = 9
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_REGULARISATION = 10
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_PREFACTOR = 11
  integer(c_int32_t), parameter :: FIVEPARTON_OPTION_COLOUR = 12
  integer(c_int32_t), parameter :: FIVEPARTON_PRECISION_ADAPTIVE = 0
  integer(c_int32_t), parameter :: FIVEPARTON_PRECISION_DOUBLE = 1
  integer(c_int32_t), parameter :: FIVEPARTON_PRECISION_DOUBLE_DOUBLE = 2
  integer(c_int32_t), parameter :: FIVEPARTON_PRECISION_QUAD = 3
  integer(c_int32_t), parameter :: FIVEPARTON_SIGNS_ALL_OUTGOING = 0
  integer(c_int32_t), parameter :: FIVEPARTON_SIGNS_PHYSICAL = 1
  integer(c_int32_t), parameter :: FIVEPARTON_DEVICE_CPU = 0
  integer(c_int32_t), parameter :: FIVEPARTON_DEVICE_CUDA = 1
  integer(c_int32_t), parameter :: FIVEPARTON_INSTRUCTIONS_PORTABLE = 0
  integer(c_int32_t), parameter :: FIVEPARTON_INSTRUCTIONS_AVX2 = 1
  integer(c_int32_t), parameter :: FIVEPARTON_INSTRUCTIONS_AVX512 = 2
  integer(c_int32_t), parameter :: FIVEPARTON_INSTRUCTIONS_NEON = 3
  integer(c_int32_t), parameter :: FIVEPARTON_SCHEME_MSBAR = 0
  integer(c_int32_t), parameter :: FIVEPARTON_SCHEME_CATANI = 1
  integer(c_int32_t), parameter :: FIVEPARTON_REGULARISATION_HV = 0
  integer(c_int32_t), parameter :: FIVEPARTON_REGULARISATION_CDR = 1
  integer(c_int32_t), parameter :: FIVEPARTON_REGULARISATION_DRED = 2
  integer(c_int32_t), parameter :: FIVEPARTON_PREFACTOR_INVERSE_GAMMA = 0
  integer(c_int32_t), parameter :: FIVEPARTON_PREFACTOR_EXPONENTIAL = 1
  integer(c_int32_t), parameter :: FIVEPARTON_PREFACTOR_GAMMA = 2
  integer(c_int32_t), parameter :: FIVEPARTON_COLOUR_LEADING = 0
  integer(c_int32_t), parameter :: FIVEPARTON_COLOUR_FULL = 1
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_POINTS = 0
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_DOUBLE = 1
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_RESCUED = 2
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_UNSTABLE = 3
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_SINGULAR = 4
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_INVALID = 5
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_DOUBLE_DOUBLE_VALUES = 6
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_QUAD_VALUES = 7
  integer(c_int32_t), parameter :: FIVEPARTON_COUNTER_GPU_POINTS = 8
  integer(c_int32_t), parameter :: FIVEPARTON_STATUS_DOUBLE = 0
  integer(c_int32_t), parameter :: FIVEPARTON_STATUS_RESCUED = 1
  integer(c_int32_t), parameter :: FIVEPARTON_STATUS_UNSTABLE = 2
  integer(c_int32_t), parameter :: FIVEPARTON_STATUS_SINGULAR = 3
  integer(c_int32_t), parameter :: FIVEPARTON_STATUS_INVALID = 4
  integer(c_int32_t), parameter :: FIVEPARTON_BLOCK_POINTS = 8
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_HARD = 0
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_CORRELATED_BORNS = 1
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_REMAINDERS = 2
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_PARTIAL_REMAINDERS = 3
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_CORRELATORS = 4
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_POLYNOMIALS = 5
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_COLOUR_SPACE = 6
  integer(c_int32_t), parameter :: FIVEPARTON_RESULT_CHANNEL = 7
  integer(c_int32_t), parameter :: FIVEPARTON_PREPARE_CLASSES = 0
  integer(c_int32_t), parameter :: FIVEPARTON_PREPARE_CORRELATORS = 1
  integer(c_int32_t), parameter :: FIVEPARTON_PREPARE_POLYNOMIALS = 2
  integer(c_int32_t), parameter :: FIVEPARTON_CLASSES = 14
  integer(c_int32_t), parameter :: FIVEPARTON_OK = 0
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_ARGUMENT = 1
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_BUFFER = 2
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_UNKNOWN_SET = 3
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_FILE = 4
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_DEFINITION = 5
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_UNAVAILABLE = 6
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_CUDA = 7
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_INTERNAL = 8
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_PROCESS = 9
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_BUSY = 10
  integer(c_int32_t), parameter :: FIVEPARTON_ERROR_POINT = 11

  type, bind(c) :: fiveparton_message
    character(kind=c_char) :: text(1024) = c_null_char
  end type

  type, bind(c) :: fiveparton_estimate
    real(c_double) :: value, error
  end type

  !> virtual(1:3) is c2, c1, c0. A `result_size` below is the c_sizeof of one such result.
  type, bind(c) :: fiveparton_hard
    integer(c_int32_t) :: status
    type(fiveparton_estimate) :: born, virtual(3), one_loop, leading_colour_one_loop, leading_colour_two_loop
    type(fiveparton_estimate) :: two_loop, leading_colour_born
  end type

  type, bind(c) :: fiveparton_correlated_borns
    integer(c_int32_t) :: status
    type(fiveparton_estimate) :: born, pairs(5, 5)
  end type

  !> The index of a term is its power of Nf/Nc.
  type, bind(c) :: fiveparton_remainders
    integer(c_int32_t) :: status
    complex(c_double_complex) :: tree, one_loop(0:1), two_loop(0:2)
    real(c_double) :: error
  end type

  !> terms(j, i, l) is the coefficient of Nf^j Nc^i (alpha_s / 4 pi)^l.
  type, bind(c) :: fiveparton_partial_remainders
    integer(c_int32_t) :: status
    complex(c_double_complex) :: terms(0:2, -4:2, 0:2)
    real(c_double) :: error
  end type

  !> The last index of a spin correlator is the leg.
  type, bind(c) :: fiveparton_correlators
    integer(c_int32_t) :: status
    type(fiveparton_estimate) :: born, born_pairs(5, 5), loop_pairs(5, 5), quadruples(5, 5, 5, 5)
    type(fiveparton_estimate) :: born_spin(0:3, 0:3, 5), loop_spin(0:3, 0:3, 5), one_loop_squared
  end type

  !> coefficients(j, k) is that of Nf^j ln^k(mu^2 / s12).
  type, bind(c) :: fiveparton_polynomial
    type(fiveparton_estimate) :: coefficients(0:2, 0:4)
  end type

  type, bind(c) :: fiveparton_polynomials
    integer(c_int32_t) :: status
    type(fiveparton_estimate) :: born
    type(fiveparton_polynomial) :: one_loop, two_loop, leading_colour_one_loop, leading_colour_two_loop
  end type

  type, bind(c) :: fiveparton_colour_space
    integer(c_int32_t) :: structures, configurations, orders
    real(c_double) :: average
  end type

  type, bind(c) :: fiveparton_channel
    integer(c_int32_t) :: partons(5), class_index
    real(c_double) :: symmetry
  end type

  !> A Fortran string from a message, or from a text that the library owns.
  interface fiveparton_string
    module procedure string_of_message, string_at
  end interface
  private :: string_of_message, string_at, string_of

contains

  type(c_ptr) function fiveparton_version()
    interface
      type(c_ptr) function c_version() bind(c, name='fiveparton_version')
        import
      end function
    end interface
    fiveparton_version = c_version()
  end function

  integer(c_int32_t) function fiveparton_abi_version()
    interface
      integer(c_int32_t) function c_abi_version() bind(c, name='fiveparton_abi_version')
        import
      end function
    end interface
    fiveparton_abi_version = c_abi_version()
  end function

  integer(c_int32_t) function fiveparton_sets_new(result, message)
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_new(result, message) bind(c, name='fiveparton_sets_new')
        import
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_new = c_sets_new(result, message_at)
  end function

  subroutine fiveparton_sets_free(sets)
    type(c_ptr), value :: sets
    interface
      subroutine c_sets_free(sets) bind(c, name='fiveparton_sets_free')
        import
        type(c_ptr), value :: sets
      end subroutine
    end interface
    call c_sets_free(sets)
  end subroutine

  integer(c_int32_t) function fiveparton_sets_add_builtins(sets, message)
    type(c_ptr), value :: sets
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_add_builtins(sets, message) bind(c, name='fiveparton_sets_add_builtins')
        import
        type(c_ptr), value :: sets
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_add_builtins = c_sets_add_builtins(sets, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_add_builtin(sets, name, message)
    type(c_ptr), value :: sets
    character(kind=c_char), intent(in) :: name(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_add_builtin(sets, name, message) bind(c, name='fiveparton_sets_add_builtin')
        import
        type(c_ptr), value :: sets
        character(kind=c_char), intent(in) :: name(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_add_builtin = c_sets_add_builtin(sets, name, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_add_builtins_under(sets, prefix, message)
    type(c_ptr), value :: sets
    character(kind=c_char), intent(in) :: prefix(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_add_builtins_under(sets, prefix, message) &
          bind(c, name='fiveparton_sets_add_builtins_under')
        import
        type(c_ptr), value :: sets
        character(kind=c_char), intent(in) :: prefix(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_add_builtins_under = c_sets_add_builtins_under(sets, prefix, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_add_file(sets, path, message)
    type(c_ptr), value :: sets
    character(kind=c_char), intent(in) :: path(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_add_file(sets, path, message) bind(c, name='fiveparton_sets_add_file')
        import
        type(c_ptr), value :: sets
        character(kind=c_char), intent(in) :: path(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_add_file = c_sets_add_file(sets, path, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_add_text(sets, name, text, message)
    type(c_ptr), value :: sets
    character(kind=c_char), intent(in) :: name(*)
    character(kind=c_char), intent(in) :: text(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_add_text(sets, name, text, message) bind(c, name='fiveparton_sets_add_text')
        import
        type(c_ptr), value :: sets
        character(kind=c_char), intent(in) :: name(*)
        character(kind=c_char), intent(in) :: text(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_add_text = c_sets_add_text(sets, name, text, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_duplicate(sets, index, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_duplicate(sets, index, message) bind(c, name='fiveparton_sets_duplicate')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_duplicate = c_sets_duplicate(sets, index, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_permute(sets, index, legs, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    integer(c_int32_t), intent(in) :: legs(5)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_permute(sets, index, legs, message) bind(c, name='fiveparton_sets_permute')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        integer(c_int32_t), intent(in) :: legs(5)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_permute = c_sets_permute(sets, index, legs, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_conjugate(sets, index, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_conjugate(sets, index, message) bind(c, name='fiveparton_sets_conjugate')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_conjugate = c_sets_conjugate(sets, index, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_apply_matrix(sets, index, path, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    character(kind=c_char), intent(in) :: path(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_apply_matrix(sets, index, path, message) &
          bind(c, name='fiveparton_sets_apply_matrix')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        character(kind=c_char), intent(in) :: path(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_apply_matrix = c_sets_apply_matrix(sets, index, path, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_make_remainder(sets, index, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_make_remainder(sets, index, message) &
          bind(c, name='fiveparton_sets_make_remainder')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_make_remainder = c_sets_make_remainder(sets, index, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_count(sets, result, message)
    type(c_ptr), value :: sets
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_count(sets, result, message) bind(c, name='fiveparton_sets_count')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_count = c_sets_count(sets, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_size(sets, index, result, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_size(sets, index, result, message) bind(c, name='fiveparton_sets_size')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_size = c_sets_size(sets, index, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_monomials(sets, index, result, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_monomials(sets, index, result, message) &
          bind(c, name='fiveparton_sets_monomials')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_monomials = c_sets_monomials(sets, index, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_name(sets, index, result, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_name(sets, index, result, message) bind(c, name='fiveparton_sets_name')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_name = c_sets_name(sets, index, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_helicities(sets, index, result, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_helicities(sets, index, result, message) &
          bind(c, name='fiveparton_sets_helicities')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_helicities = c_sets_helicities(sets, index, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_sets_label(sets, index, function, result, message)
    type(c_ptr), value :: sets
    integer(c_size_t), value :: index
    integer(c_size_t), value :: function
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_sets_label(sets, index, function, result, message) &
          bind(c, name='fiveparton_sets_label')
        import
        type(c_ptr), value :: sets
        integer(c_size_t), value :: index
        integer(c_size_t), value :: function
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_sets_label = c_sets_label(sets, index, function, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_options_new(result, message)
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_options_new(result, message) bind(c, name='fiveparton_options_new')
        import
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_options_new = c_options_new(result, message_at)
  end function

  subroutine fiveparton_options_free(options)
    type(c_ptr), value :: options
    interface
      subroutine c_options_free(options) bind(c, name='fiveparton_options_free')
        import
        type(c_ptr), value :: options
      end subroutine
    end interface
    call c_options_free(options)
  end subroutine

  integer(c_int32_t) function fiveparton_options_set(options, option, value, message)
    type(c_ptr), value :: options
    integer(c_int32_t), value :: option
    integer(c_int32_t), value :: value
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_options_set(options, option, value, message) bind(c, name='fiveparton_options_set')
        import
        type(c_ptr), value :: options
        integer(c_int32_t), value :: option
        integer(c_int32_t), value :: value
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_options_set = c_options_set(options, option, value, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_new(sets, options, result, message)
    type(c_ptr), value :: sets
    type(c_ptr), value :: options
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_new(sets, options, result, message) &
          bind(c, name='fiveparton_evaluator_new')
        import
        type(c_ptr), value :: sets
        type(c_ptr), value :: options
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_new = c_evaluator_new(sets, options, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_clone(evaluator, result, message)
    type(c_ptr), value :: evaluator
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_clone(evaluator, result, message) &
          bind(c, name='fiveparton_evaluator_clone')
        import
        type(c_ptr), value :: evaluator
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_clone = c_evaluator_clone(evaluator, result, message_at)
  end function

  subroutine fiveparton_evaluator_free(evaluator)
    type(c_ptr), value :: evaluator
    interface
      subroutine c_evaluator_free(evaluator) bind(c, name='fiveparton_evaluator_free')
        import
        type(c_ptr), value :: evaluator
      end subroutine
    end interface
    call c_evaluator_free(evaluator)
  end subroutine

  integer(c_int32_t) function fiveparton_evaluator_size(evaluator, result, message)
    type(c_ptr), value :: evaluator
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_size(evaluator, result, message) bind(c, name='fiveparton_evaluator_size')
        import
        type(c_ptr), value :: evaluator
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_size = c_evaluator_size(evaluator, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_counter(evaluator, counter, result, message)
    type(c_ptr), value :: evaluator
    integer(c_int32_t), value :: counter
    integer(c_int64_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_counter(evaluator, counter, result, message) &
          bind(c, name='fiveparton_evaluator_counter')
        import
        type(c_ptr), value :: evaluator
        integer(c_int32_t), value :: counter
        integer(c_int64_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_counter = c_evaluator_counter(evaluator, counter, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_point(evaluator, momenta, values, values_length, errors, &
          errors_length, status, message)
    type(c_ptr), value :: evaluator
    real(c_double), intent(in) :: momenta(4, 5)
    complex(c_double_complex), intent(out) :: values(*)
    integer(c_size_t), value :: values_length
    real(c_double), intent(out), optional, target :: errors(*)
    type(c_ptr) :: errors_at
    integer(c_size_t), value :: errors_length
    integer(c_int32_t), intent(out) :: status
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_point(evaluator, momenta, values, values_length, errors, errors_length, &
          status, message) bind(c, name='fiveparton_evaluator_point')
        import
        type(c_ptr), value :: evaluator
        real(c_double), intent(in) :: momenta(4, 5)
        complex(c_double_complex), intent(out) :: values(*)
        integer(c_size_t), value :: values_length
        type(c_ptr), value :: errors
        integer(c_size_t), value :: errors_length
        integer(c_int32_t), intent(out) :: status
        type(c_ptr), value :: message
      end function
    end interface
    errors_at = c_null_ptr
    if (present(errors)) errors_at = c_loc(errors)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_point = c_evaluator_point(evaluator, momenta, values, values_length, errors_at, errors_length, &
          status, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_batch(evaluator, count, momenta, values, values_length, errors, &
          errors_length, statuses, message)
    type(c_ptr), value :: evaluator
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: momenta(4, 5, *)
    complex(c_double_complex), intent(out) :: values(*)
    integer(c_size_t), value :: values_length
    real(c_double), intent(out), optional, target :: errors(*)
    type(c_ptr) :: errors_at
    integer(c_size_t), value :: errors_length
    integer(c_int32_t), intent(out) :: statuses(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_batch(evaluator, count, momenta, values, values_length, errors, &
          errors_length, statuses, message) bind(c, name='fiveparton_evaluator_batch')
        import
        type(c_ptr), value :: evaluator
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: momenta(4, 5, *)
        complex(c_double_complex), intent(out) :: values(*)
        integer(c_size_t), value :: values_length
        type(c_ptr), value :: errors
        integer(c_size_t), value :: errors_length
        integer(c_int32_t), intent(out) :: statuses(*)
        type(c_ptr), value :: message
      end function
    end interface
    errors_at = c_null_ptr
    if (present(errors)) errors_at = c_loc(errors)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_batch = c_evaluator_batch(evaluator, count, momenta, values, values_length, errors_at, &
          errors_length, statuses, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_remainders(evaluator, count, momenta, monomials, monomials_length, &
          values, values_length, errors, errors_length, statuses, message)
    type(c_ptr), value :: evaluator
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: momenta(4, 5, *)
    complex(c_double_complex), intent(in), optional, target :: monomials(*)
    type(c_ptr) :: monomials_at
    integer(c_size_t), value :: monomials_length
    complex(c_double_complex), intent(out) :: values(*)
    integer(c_size_t), value :: values_length
    real(c_double), intent(out), optional, target :: errors(*)
    type(c_ptr) :: errors_at
    integer(c_size_t), value :: errors_length
    integer(c_int32_t), intent(out) :: statuses(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_remainders(evaluator, count, momenta, monomials, monomials_length, &
          values, values_length, errors, errors_length, statuses, message) &
          bind(c, name='fiveparton_evaluator_remainders')
        import
        type(c_ptr), value :: evaluator
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: momenta(4, 5, *)
        type(c_ptr), value :: monomials
        integer(c_size_t), value :: monomials_length
        complex(c_double_complex), intent(out) :: values(*)
        integer(c_size_t), value :: values_length
        type(c_ptr), value :: errors
        integer(c_size_t), value :: errors_length
        integer(c_int32_t), intent(out) :: statuses(*)
        type(c_ptr), value :: message
      end function
    end interface
    monomials_at = c_null_ptr
    if (present(monomials)) monomials_at = c_loc(monomials)
    errors_at = c_null_ptr
    if (present(errors)) errors_at = c_loc(errors)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_remainders = c_evaluator_remainders(evaluator, count, momenta, monomials_at, monomials_length, &
          values, values_length, errors_at, errors_length, statuses, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_extended(evaluator, momenta, values, values_length, errors, &
          errors_length, status, message)
    type(c_ptr), value :: evaluator
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(out) :: values(4, *)
    integer(c_size_t), value :: values_length
    real(c_double), intent(out), optional, target :: errors(*)
    type(c_ptr) :: errors_at
    integer(c_size_t), value :: errors_length
    integer(c_int32_t), intent(out) :: status
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_extended(evaluator, momenta, values, values_length, errors, &
          errors_length, status, message) bind(c, name='fiveparton_evaluator_extended')
        import
        type(c_ptr), value :: evaluator
        real(c_double), intent(in) :: momenta(4, 5)
        real(c_double), intent(out) :: values(4, *)
        integer(c_size_t), value :: values_length
        type(c_ptr), value :: errors
        integer(c_size_t), value :: errors_length
        integer(c_int32_t), intent(out) :: status
        type(c_ptr), value :: message
      end function
    end interface
    errors_at = c_null_ptr
    if (present(errors)) errors_at = c_loc(errors)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_extended = c_evaluator_extended(evaluator, momenta, values, values_length, errors_at, &
          errors_length, status, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_on_device(evaluator, count, momenta, monomials, monomials_length, &
          values, errors, statuses, message)
    type(c_ptr), value :: evaluator
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: momenta(4, 5, *)
    complex(c_double_complex), intent(in), optional, target :: monomials(*)
    type(c_ptr) :: monomials_at
    integer(c_size_t), value :: monomials_length
    integer(c_int64_t), intent(out) :: values
    integer(c_int64_t), intent(out) :: errors
    integer(c_int32_t), intent(out) :: statuses(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_on_device(evaluator, count, momenta, monomials, monomials_length, values, &
          errors, statuses, message) bind(c, name='fiveparton_evaluator_on_device')
        import
        type(c_ptr), value :: evaluator
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: momenta(4, 5, *)
        type(c_ptr), value :: monomials
        integer(c_size_t), value :: monomials_length
        integer(c_int64_t), intent(out) :: values
        integer(c_int64_t), intent(out) :: errors
        integer(c_int32_t), intent(out) :: statuses(*)
        type(c_ptr), value :: message
      end function
    end interface
    monomials_at = c_null_ptr
    if (present(monomials)) monomials_at = c_loc(monomials)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_on_device = c_evaluator_on_device(evaluator, count, momenta, monomials_at, monomials_length, &
          values, errors, statuses, message_at)
  end function

  integer(c_int32_t) function fiveparton_blocks_new(result, message)
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_blocks_new(result, message) bind(c, name='fiveparton_blocks_new')
        import
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_blocks_new = c_blocks_new(result, message_at)
  end function

  subroutine fiveparton_blocks_free(blocks)
    type(c_ptr), value :: blocks
    interface
      subroutine c_blocks_free(blocks) bind(c, name='fiveparton_blocks_free')
        import
        type(c_ptr), value :: blocks
      end subroutine
    end interface
    call c_blocks_free(blocks)
  end subroutine

  integer(c_int32_t) function fiveparton_evaluator_blocks(evaluator, count, momenta, blocks, statuses, message)
    type(c_ptr), value :: evaluator
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: momenta(4, 5, *)
    type(c_ptr), value :: blocks
    integer(c_int32_t), intent(out) :: statuses(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_blocks(evaluator, count, momenta, blocks, statuses, message) &
          bind(c, name='fiveparton_evaluator_blocks')
        import
        type(c_ptr), value :: evaluator
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: momenta(4, 5, *)
        type(c_ptr), value :: blocks
        integer(c_int32_t), intent(out) :: statuses(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_blocks = c_evaluator_blocks(evaluator, count, momenta, blocks, statuses, message_at)
  end function

  integer(c_int32_t) function fiveparton_blocks_values(blocks, block, result, message)
    type(c_ptr), value :: blocks
    integer(c_size_t), value :: block
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_blocks_values(blocks, block, result, message) &
          bind(c, name='fiveparton_blocks_values')
        import
        type(c_ptr), value :: blocks
        integer(c_size_t), value :: block
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_blocks_values = c_blocks_values(blocks, block, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_blocks_errors(blocks, point, errors, errors_length, message)
    type(c_ptr), value :: blocks
    integer(c_size_t), value :: point
    real(c_double), intent(out) :: errors(*)
    integer(c_size_t), value :: errors_length
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_blocks_errors(blocks, point, errors, errors_length, message) &
          bind(c, name='fiveparton_blocks_errors')
        import
        type(c_ptr), value :: blocks
        integer(c_size_t), value :: point
        real(c_double), intent(out) :: errors(*)
        integer(c_size_t), value :: errors_length
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_blocks_errors = c_blocks_errors(blocks, point, errors, errors_length, message_at)
  end function

  integer(c_int32_t) function fiveparton_blocks_worst_error(blocks, point, result, message)
    type(c_ptr), value :: blocks
    integer(c_size_t), value :: point
    real(c_double), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_blocks_worst_error(blocks, point, result, message) &
          bind(c, name='fiveparton_blocks_worst_error')
        import
        type(c_ptr), value :: blocks
        integer(c_size_t), value :: point
        real(c_double), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_blocks_worst_error = c_blocks_worst_error(blocks, point, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_result_size(kind, result, message)
    integer(c_int32_t), value :: kind
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_result_size(kind, result, message) bind(c, name='fiveparton_result_size')
        import
        integer(c_int32_t), value :: kind
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_result_size = c_result_size(kind, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_new(options, result, message)
    type(c_ptr), value :: options
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_new(options, result, message) bind(c, name='fiveparton_amplitudes_new')
        import
        type(c_ptr), value :: options
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_new = c_amplitudes_new(options, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_clone(amplitudes, result, message)
    type(c_ptr), value :: amplitudes
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_clone(amplitudes, result, message) &
          bind(c, name='fiveparton_amplitudes_clone')
        import
        type(c_ptr), value :: amplitudes
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_clone = c_amplitudes_clone(amplitudes, result, message_at)
  end function

  subroutine fiveparton_amplitudes_free(amplitudes)
    type(c_ptr), value :: amplitudes
    interface
      subroutine c_amplitudes_free(amplitudes) bind(c, name='fiveparton_amplitudes_free')
        import
        type(c_ptr), value :: amplitudes
      end subroutine
    end interface
    call c_amplitudes_free(amplitudes)
  end subroutine

  integer(c_int32_t) function fiveparton_amplitudes_add_process(amplitudes, partons, helicities, process, message)
    type(c_ptr), value :: amplitudes
    integer(c_int32_t), intent(in) :: partons(5)
    integer(c_int32_t), intent(in), optional, target :: helicities(5)
    type(c_ptr) :: helicities_at
    integer(c_size_t), intent(out) :: process
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_add_process(amplitudes, partons, helicities, process, message) &
          bind(c, name='fiveparton_amplitudes_add_process')
        import
        type(c_ptr), value :: amplitudes
        integer(c_int32_t), intent(in) :: partons(5)
        type(c_ptr), value :: helicities
        integer(c_size_t), intent(out) :: process
        type(c_ptr), value :: message
      end function
    end interface
    helicities_at = c_null_ptr
    if (present(helicities)) helicities_at = c_loc(helicities)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_add_process = c_amplitudes_add_process(amplitudes, partons, helicities_at, process, &
          message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_prepare(amplitudes, call, message)
    type(c_ptr), value :: amplitudes
    integer(c_int32_t), value :: call
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_prepare(amplitudes, call, message) &
          bind(c, name='fiveparton_amplitudes_prepare')
        import
        type(c_ptr), value :: amplitudes
        integer(c_int32_t), value :: call
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_prepare = c_amplitudes_prepare(amplitudes, call, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_add_remainder(amplitudes, name, message)
    type(c_ptr), value :: amplitudes
    character(kind=c_char), intent(in) :: name(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_add_remainder(amplitudes, name, message) &
          bind(c, name='fiveparton_amplitudes_add_remainder')
        import
        type(c_ptr), value :: amplitudes
        character(kind=c_char), intent(in) :: name(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_add_remainder = c_amplitudes_add_remainder(amplitudes, name, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_remainder_count(amplitudes, result, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_remainder_count(amplitudes, result, message) &
          bind(c, name='fiveparton_amplitudes_remainder_count')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_remainder_count = c_amplitudes_remainder_count(amplitudes, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_add_partial(amplitudes, name, message)
    type(c_ptr), value :: amplitudes
    character(kind=c_char), intent(in) :: name(*)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_add_partial(amplitudes, name, message) &
          bind(c, name='fiveparton_amplitudes_add_partial')
        import
        type(c_ptr), value :: amplitudes
        character(kind=c_char), intent(in) :: name(*)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_add_partial = c_amplitudes_add_partial(amplitudes, name, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_partial_count(amplitudes, result, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_partial_count(amplitudes, result, message) &
          bind(c, name='fiveparton_amplitudes_partial_count')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_partial_count = c_amplitudes_partial_count(amplitudes, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_hard(amplitudes, process, momenta, scale, result, result_size, &
          message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), value :: scale
    type(fiveparton_hard), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_hard(amplitudes, process, momenta, scale, result, result_size, message) &
          bind(c, name='fiveparton_amplitudes_hard')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(in) :: momenta(4, 5)
        real(c_double), value :: scale
        type(fiveparton_hard), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_hard = c_amplitudes_hard(amplitudes, process, momenta, scale, result, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_hard_batch(amplitudes, count, processes, momenta, scales, &
          scales_per_point, results, result_size, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: count
    integer(c_size_t), intent(in) :: processes(*)
    real(c_double), intent(in) :: momenta(4, 5, *)
    real(c_double), intent(in) :: scales(*)
    integer(c_size_t), value :: scales_per_point
    type(fiveparton_hard), intent(out) :: results(*)
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_hard_batch(amplitudes, count, processes, momenta, scales, &
          scales_per_point, results, result_size, message) bind(c, name='fiveparton_amplitudes_hard_batch')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: count
        integer(c_size_t), intent(in) :: processes(*)
        real(c_double), intent(in) :: momenta(4, 5, *)
        real(c_double), intent(in) :: scales(*)
        integer(c_size_t), value :: scales_per_point
        type(fiveparton_hard), intent(out) :: results(*)
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_hard_batch = c_amplitudes_hard_batch(amplitudes, count, processes, momenta, scales, &
          scales_per_point, results, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_hard_extended(amplitudes, process, momenta, scales, scale_count, &
          results, result_size, trailing, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    real(c_double), intent(in) :: scales(*)
    integer(c_size_t), value :: scale_count
    type(fiveparton_hard), intent(out) :: results(*)
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_hard_extended(amplitudes, process, momenta, trailing, scales, &
          scale_count, results, result_size, message) bind(c, name='fiveparton_amplitudes_hard_extended')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        real(c_double), intent(in) :: scales(*)
        integer(c_size_t), value :: scale_count
        type(fiveparton_hard), intent(out) :: results(*)
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_hard_extended = c_amplitudes_hard_extended(amplitudes, process, momenta, trailing_at, scales, &
          scale_count, results, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_hard_of_classes(amplitudes, momenta, scales, scale_count, results, &
          results_length, result_size, trailing, message)
    type(c_ptr), value :: amplitudes
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    real(c_double), intent(in) :: scales(*)
    integer(c_size_t), value :: scale_count
    type(fiveparton_hard), intent(out) :: results(*)
    integer(c_size_t), value :: results_length
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_hard_of_classes(amplitudes, momenta, trailing, scales, scale_count, &
          results, results_length, result_size, message) bind(c, name='fiveparton_amplitudes_hard_of_classes')
        import
        type(c_ptr), value :: amplitudes
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        real(c_double), intent(in) :: scales(*)
        integer(c_size_t), value :: scale_count
        type(fiveparton_hard), intent(out) :: results(*)
        integer(c_size_t), value :: results_length
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_hard_of_classes = c_amplitudes_hard_of_classes(amplitudes, momenta, trailing_at, scales, &
          scale_count, results, results_length, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_correlated_borns(amplitudes, process, momenta, result, result_size, &
          message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(in) :: momenta(4, 5)
    type(fiveparton_correlated_borns), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_correlated_borns(amplitudes, process, momenta, result, result_size, &
          message) bind(c, name='fiveparton_amplitudes_correlated_borns')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(in) :: momenta(4, 5)
        type(fiveparton_correlated_borns), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_correlated_borns = c_amplitudes_correlated_borns(amplitudes, process, momenta, result, &
          result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_correlated_borns_batch(amplitudes, count, processes, momenta, &
          results, result_size, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: count
    integer(c_size_t), intent(in) :: processes(*)
    real(c_double), intent(in) :: momenta(4, 5, *)
    type(fiveparton_correlated_borns), intent(out) :: results(*)
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_correlated_borns_batch(amplitudes, count, processes, momenta, results, &
          result_size, message) bind(c, name='fiveparton_amplitudes_correlated_borns_batch')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: count
        integer(c_size_t), intent(in) :: processes(*)
        real(c_double), intent(in) :: momenta(4, 5, *)
        type(fiveparton_correlated_borns), intent(out) :: results(*)
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_correlated_borns_batch = c_amplitudes_correlated_borns_batch(amplitudes, count, processes, &
          momenta, results, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_channels_count(flavours, result, message)
    integer(c_int32_t), value :: flavours
    integer(c_size_t), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_channels_count(flavours, result, message) bind(c, name='fiveparton_channels_count')
        import
        integer(c_int32_t), value :: flavours
        integer(c_size_t), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_channels_count = c_channels_count(flavours, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_channels_all(flavours, results, results_length, result_size, message)
    integer(c_int32_t), value :: flavours
    type(fiveparton_channel), intent(out) :: results(*)
    integer(c_size_t), value :: results_length
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_channels_all(flavours, results, results_length, result_size, message) &
          bind(c, name='fiveparton_channels_all')
        import
        integer(c_int32_t), value :: flavours
        type(fiveparton_channel), intent(out) :: results(*)
        integer(c_size_t), value :: results_length
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_channels_all = c_channels_all(flavours, results, results_length, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_channel_of_class(index, result, result_size, message)
    integer(c_size_t), value :: index
    type(fiveparton_channel), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_channel_of_class(index, result, result_size, message) &
          bind(c, name='fiveparton_channel_of_class')
        import
        integer(c_size_t), value :: index
        type(fiveparton_channel), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_channel_of_class = c_channel_of_class(index, result, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_channel_of_partons(partons, result, result_size, message)
    integer(c_int32_t), intent(in) :: partons(5)
    type(fiveparton_channel), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_channel_of_partons(partons, result, result_size, message) &
          bind(c, name='fiveparton_channel_of_partons')
        import
        integer(c_int32_t), intent(in) :: partons(5)
        type(fiveparton_channel), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_channel_of_partons = c_channel_of_partons(partons, result, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_correlators(amplitudes, process, momenta, scale, result, &
          result_size, trailing, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    real(c_double), value :: scale
    type(fiveparton_correlators), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_correlators(amplitudes, process, momenta, trailing, scale, result, &
          result_size, message) bind(c, name='fiveparton_amplitudes_correlators')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        real(c_double), value :: scale
        type(fiveparton_correlators), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_correlators = c_amplitudes_correlators(amplitudes, process, momenta, trailing_at, scale, &
          result, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_polynomials(amplitudes, process, momenta, result, result_size, &
          trailing, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    type(fiveparton_polynomials), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_polynomials(amplitudes, process, momenta, trailing, result, result_size, &
          message) bind(c, name='fiveparton_amplitudes_polynomials')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        type(fiveparton_polynomials), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_polynomials = c_amplitudes_polynomials(amplitudes, process, momenta, trailing_at, result, &
          result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_polynomial_at(polynomial, logarithm, flavours, result, message)
    type(fiveparton_polynomial), intent(in) :: polynomial
    real(c_double), value :: logarithm
    real(c_double), value :: flavours
    real(c_double), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_polynomial_at(polynomial, logarithm, flavours, result, message) &
          bind(c, name='fiveparton_polynomial_at')
        import
        type(fiveparton_polynomial), intent(in) :: polynomial
        real(c_double), value :: logarithm
        real(c_double), value :: flavours
        real(c_double), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_polynomial_at = c_polynomial_at(polynomial, logarithm, flavours, result, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_colour_space(amplitudes, process, result, result_size, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    type(fiveparton_colour_space), intent(out) :: result
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_colour_space(amplitudes, process, result, result_size, message) &
          bind(c, name='fiveparton_amplitudes_colour_space')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        type(fiveparton_colour_space), intent(out) :: result
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_colour_space = c_amplitudes_colour_space(amplitudes, process, result, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_colour_structure(amplitudes, process, index, result, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    integer(c_size_t), value :: index
    type(c_ptr), intent(out) :: result
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_colour_structure(amplitudes, process, index, result, message) &
          bind(c, name='fiveparton_amplitudes_colour_structure')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        integer(c_size_t), value :: index
        type(c_ptr), intent(out) :: result
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_colour_structure = c_amplitudes_colour_structure(amplitudes, process, index, result, &
          message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_colour_matrices(amplitudes, process, metric, metric_length, &
          charges, charges_length, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(out) :: metric(*)
    integer(c_size_t), value :: metric_length
    real(c_double), intent(out) :: charges(*)
    integer(c_size_t), value :: charges_length
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_colour_matrices(amplitudes, process, metric, metric_length, charges, &
          charges_length, message) bind(c, name='fiveparton_amplitudes_colour_matrices')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(out) :: metric(*)
        integer(c_size_t), value :: metric_length
        real(c_double), intent(out) :: charges(*)
        integer(c_size_t), value :: charges_length
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_colour_matrices = c_amplitudes_colour_matrices(amplitudes, process, metric, metric_length, &
          charges, charges_length, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_colour_helicities(amplitudes, process, configurations, &
          configurations_length, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    integer(c_int32_t), intent(out) :: configurations(5, *)
    integer(c_size_t), value :: configurations_length
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_colour_helicities(amplitudes, process, configurations, &
          configurations_length, message) bind(c, name='fiveparton_amplitudes_colour_helicities')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        integer(c_int32_t), intent(out) :: configurations(5, *)
        integer(c_size_t), value :: configurations_length
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_colour_helicities = c_amplitudes_colour_helicities(amplitudes, process, configurations, &
          configurations_length, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_colour_vectors(amplitudes, process, momenta, scale, values, &
          values_length, errors, errors_length, status, trailing, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: process
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    real(c_double), value :: scale
    complex(c_double_complex), intent(out) :: values(*)
    integer(c_size_t), value :: values_length
    real(c_double), intent(out), optional, target :: errors(*)
    type(c_ptr) :: errors_at
    integer(c_size_t), value :: errors_length
    integer(c_int32_t), intent(out) :: status
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_colour_vectors(amplitudes, process, momenta, trailing, scale, values, &
          values_length, errors, errors_length, status, message) bind(c, name='fiveparton_amplitudes_colour_vectors')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: process
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        real(c_double), value :: scale
        complex(c_double_complex), intent(out) :: values(*)
        integer(c_size_t), value :: values_length
        type(c_ptr), value :: errors
        integer(c_size_t), value :: errors_length
        integer(c_int32_t), intent(out) :: status
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    errors_at = c_null_ptr
    if (present(errors)) errors_at = c_loc(errors)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_colour_vectors = c_amplitudes_colour_vectors(amplitudes, process, momenta, trailing_at, &
          scale, values, values_length, errors_at, errors_length, status, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_remainders(amplitudes, momenta, scale, results, results_length, &
          result_size, message)
    type(c_ptr), value :: amplitudes
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), value :: scale
    type(fiveparton_remainders), intent(out) :: results(*)
    integer(c_size_t), value :: results_length
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_remainders(amplitudes, momenta, scale, results, results_length, &
          result_size, message) bind(c, name='fiveparton_amplitudes_remainders')
        import
        type(c_ptr), value :: amplitudes
        real(c_double), intent(in) :: momenta(4, 5)
        real(c_double), value :: scale
        type(fiveparton_remainders), intent(out) :: results(*)
        integer(c_size_t), value :: results_length
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_remainders = c_amplitudes_remainders(amplitudes, momenta, scale, results, results_length, &
          result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_remainders_batch(amplitudes, count, momenta, scales, results, &
          results_length, result_size, message)
    type(c_ptr), value :: amplitudes
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: momenta(4, 5, *)
    real(c_double), intent(in) :: scales(*)
    type(fiveparton_remainders), intent(out) :: results(*)
    integer(c_size_t), value :: results_length
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_remainders_batch(amplitudes, count, momenta, scales, results, &
          results_length, result_size, message) bind(c, name='fiveparton_amplitudes_remainders_batch')
        import
        type(c_ptr), value :: amplitudes
        integer(c_size_t), value :: count
        real(c_double), intent(in) :: momenta(4, 5, *)
        real(c_double), intent(in) :: scales(*)
        type(fiveparton_remainders), intent(out) :: results(*)
        integer(c_size_t), value :: results_length
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_remainders_batch = c_amplitudes_remainders_batch(amplitudes, count, momenta, scales, results, &
          results_length, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_partial_remainders(amplitudes, momenta, scale, results, &
          results_length, result_size, trailing, message)
    type(c_ptr), value :: amplitudes
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    real(c_double), value :: scale
    type(fiveparton_partial_remainders), intent(out) :: results(*)
    integer(c_size_t), value :: results_length
    integer(c_size_t), value :: result_size
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_partial_remainders(amplitudes, momenta, trailing, scale, results, &
          results_length, result_size, message) bind(c, name='fiveparton_amplitudes_partial_remainders')
        import
        type(c_ptr), value :: amplitudes
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        real(c_double), value :: scale
        type(fiveparton_partial_remainders), intent(out) :: results(*)
        integer(c_size_t), value :: results_length
        integer(c_size_t), value :: result_size
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_partial_remainders = c_amplitudes_partial_remainders(amplitudes, momenta, trailing_at, scale, &
          results, results_length, result_size, message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_repair(amplitudes, momenta, repaired, repaired_trailing, trailing, &
          message)
    type(c_ptr), value :: amplitudes
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), intent(in), optional, target :: trailing(4, 5)
    type(c_ptr) :: trailing_at
    real(c_double), intent(out) :: repaired(4, 5)
    real(c_double), intent(out) :: repaired_trailing(4, 5)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_repair(amplitudes, momenta, trailing, repaired, repaired_trailing, &
          message) bind(c, name='fiveparton_amplitudes_repair')
        import
        type(c_ptr), value :: amplitudes
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: trailing
        real(c_double), intent(out) :: repaired(4, 5)
        real(c_double), intent(out) :: repaired_trailing(4, 5)
        type(c_ptr), value :: message
      end function
    end interface
    trailing_at = c_null_ptr
    if (present(trailing)) trailing_at = c_loc(trailing)
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_repair = c_amplitudes_repair(amplitudes, momenta, trailing_at, repaired, repaired_trailing, &
          message_at)
  end function

  integer(c_int32_t) function fiveparton_amplitudes_check_point(amplitudes, momenta, scale, message)
    type(c_ptr), value :: amplitudes
    real(c_double), intent(in) :: momenta(4, 5)
    real(c_double), value :: scale
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_amplitudes_check_point(amplitudes, momenta, scale, message) &
          bind(c, name='fiveparton_amplitudes_check_point')
        import
        type(c_ptr), value :: amplitudes
        real(c_double), intent(in) :: momenta(4, 5)
        real(c_double), value :: scale
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_amplitudes_check_point = c_amplitudes_check_point(amplitudes, momenta, scale, message_at)
  end function

  integer(c_int32_t) function fiveparton_evaluator_check_point(evaluator, momenta, message)
    type(c_ptr), value :: evaluator
    real(c_double), intent(in) :: momenta(4, 5)
    type(fiveparton_message), intent(inout), optional, target :: message
    type(c_ptr) :: message_at
    interface
      integer(c_int32_t) function c_evaluator_check_point(evaluator, momenta, message) &
          bind(c, name='fiveparton_evaluator_check_point')
        import
        type(c_ptr), value :: evaluator
        real(c_double), intent(in) :: momenta(4, 5)
        type(c_ptr), value :: message
      end function
    end interface
    message_at = c_null_ptr
    if (present(message)) message_at = c_loc(message)
    fiveparton_evaluator_check_point = c_evaluator_check_point(evaluator, momenta, message_at)
  end function

  !> A string as the library takes it: without trailing blanks, and ending in NUL.
  pure function fiveparton_c_string(text) result(terminated)
    character(*), intent(in) :: text
    character(:, kind=c_char), allocatable :: terminated
    terminated = trim(text) // c_null_char
  end function

  function string_of_message(message) result(text)
    type(fiveparton_message), intent(in) :: message
    character(:), allocatable :: text
    text = string_of(message%text)
  end function

  function string_at(address) result(text)
    type(c_ptr), intent(in) :: address
    character(:), allocatable :: text
    character(kind=c_char), pointer, contiguous :: characters(:)
    call c_f_pointer(address, characters, [huge(0)])
    text = string_of(characters)
  end function

  function string_of(characters) result(text)
    character(kind=c_char), intent(in) :: characters(*)
    character(:), allocatable :: text
    integer :: length
    length = 0
    do while (characters(length + 1) /= c_null_char)
      length = length + 1
    end do
    text = transfer(characters(:length), repeat(' ', length))
  end function

end module
