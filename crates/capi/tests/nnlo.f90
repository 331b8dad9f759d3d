! Prints the results of the calls for an NNLO code, in the order that installed/nnlo.rs expects.
program nnlo_in_fortran
  use fiveparton
  implicit none

  integer(c_size_t), parameter :: two = 2
  real(c_double), parameter :: scales(2) = [100, 3], point(4, 5) = reshape( &
      [-140, 0, 0, -140,  -50, 0, 0, 50,  30, 10, 20, 20,  70, 60, 20, 30,  90, -70, -40, 40], [4, 5])
  real(c_double) :: trailing(4, 5) = 0, repaired(4, 5), repaired_trailing(4, 5), number
  real(c_double), allocatable :: metric(:, :), charges(:, :, :, :), errors(:, :, :)
  complex(c_double_complex), allocatable :: values(:, :, :)
  integer(c_int32_t), allocatable :: helicities(:, :)
  character(:), allocatable :: name
  type(c_ptr) :: options, a, address
  type(fiveparton_channel) :: channels(276)
  type(fiveparton_hard) :: hard(2, 0:FIVEPARTON_CLASSES - 1)
  type(fiveparton_correlators) :: c
  type(fiveparton_polynomials) :: p
  type(fiveparton_partial_remainders) :: partials(2)
  type(fiveparton_colour_space) :: space
  type(fiveparton_message) :: message
  integer(c_size_t) :: summed, polarised, count
  integer(c_int32_t) :: status, n, k

  trailing(2, 3) = 1d-9
  call check(fiveparton_options_new(options))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_COLOUR, FIVEPARTON_COLOUR_FULL))
  call check(fiveparton_amplitudes_new(options, a))
  call check(fiveparton_amplitudes_prepare(a, FIVEPARTON_PREPARE_CORRELATORS))
  call check(fiveparton_amplitudes_add_process(a, [2, 21, 2, 21, 21], process=summed))
  call check(fiveparton_amplitudes_add_process(a, [2, 21, 2, 21, 21], [1, -1, 1, 0, 0], polarised))

  call check(fiveparton_channels_count(2, count))
  call check(fiveparton_channels_all(2, channels, count, c_sizeof(channels(1))))
  call check(fiveparton_channel_of_class(13_c_size_t, channels(count + 1), c_sizeof(channels(1))))
  call check(fiveparton_channel_of_partons([2, 21, 21, 21, 2], channels(count + 2), c_sizeof(channels(1))))
  print *, channels(:count + 1), channels(count + 2)%partons, channels(count + 2)%class_index, channels(count + 2)%symmetry

  call check(fiveparton_amplitudes_repair(a, point, repaired, repaired_trailing, trailing))
  print *, repaired, repaired_trailing
  call check(fiveparton_amplitudes_hard_extended(a, summed, point, scales, two, hard, c_sizeof(hard(1, 0)), trailing))
  print *, hard(:, 0)
  call check(fiveparton_amplitudes_hard_of_classes(a, point, scales, two, hard, size(hard, kind=c_size_t), c_sizeof(hard(1, 0))))
  print *, hard

  call check(fiveparton_amplitudes_correlators(a, summed, point, 100d0, c, c_sizeof(c), trailing))
  print *, c%status, c%born, c%born_pairs, c%loop_pairs, c%quadruples, c%born_spin, c%loop_spin, c%one_loop_squared
  print *, c%loop_spin(2, 1, 4)

  call check(fiveparton_amplitudes_polynomials(a, summed, point, p, c_sizeof(p), trailing))
  call check(fiveparton_polynomial_at(p%two_loop, 0.5d0, 4d0, number))
  print *, p%status, p%born, p%one_loop, p%two_loop, p%leading_colour_one_loop, p%leading_colour_two_loop
  print *, p%two_loop%coefficients(1, 2)%value, number

  call check(fiveparton_amplitudes_add_partial(a, fiveparton_c_string('ggggg/pppmm/tr12_tr345')))
  call check(fiveparton_amplitudes_add_partial(a, fiveparton_c_string('uubggg/pmppm/q251_tr34')))
  call check(fiveparton_amplitudes_partial_count(a, count))
  call check(fiveparton_amplitudes_partial_remainders(a, point, 100d0, partials, count, c_sizeof(partials(1)), trailing))
  print *, partials(2)%status, partials(2)%error, partials(2)%terms, partials(2)%terms(1, -2, 2)

  call check(fiveparton_amplitudes_colour_space(a, polarised, space, c_sizeof(space)))
  n = space%structures
  allocate (metric(n, n), charges(n, n, 5, 5), helicities(5, space%configurations))
  allocate (values(n, space%orders, space%configurations), errors(n, space%orders, space%configurations))
  call check(fiveparton_amplitudes_colour_structure(a, polarised, 7_c_size_t, address))
  name = fiveparton_string(address)
  count = size(metric)
  call check(fiveparton_amplitudes_colour_matrices(a, polarised, metric, count, charges, 25 * count))
  print *, space%average, (ichar(name(k:k)), k = 1, len(name)), metric, charges
  call check(fiveparton_amplitudes_colour_helicities(a, polarised, helicities, size(helicities, 2, c_size_t)))
  count = size(values)
  call check(fiveparton_amplitudes_colour_vectors(a, polarised, point, 100d0, values, count, errors, count, status, trailing))
  print *, status, (helicities(:, k), values(:, :, k), errors(:, :, k), k = 1, space%configurations)

  status = fiveparton_amplitudes_correlators(a, two, point, 100d0, c, c_sizeof(c), message=message)
  if (status /= FIVEPARTON_ERROR_ARGUMENT .or. c%status /= FIVEPARTON_STATUS_INVALID) error stop 'an unknown process passed'
  if (index(fiveparton_string(message), '`process` is 2') == 0) error stop 'the message lacks the cause'
  if (fiveparton_channels_all(5, channels, two, c_sizeof(channels(1))) /= FIVEPARTON_ERROR_BUFFER) error stop 'no room passed'

contains

  subroutine check(code)
    integer(c_int32_t), intent(in) :: code
    if (code /= FIVEPARTON_OK) error stop 'a call failed'
  end subroutine

end program
