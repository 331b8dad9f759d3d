! Prints the results of every Fortran call for amplitudes, in the order that installed/amplitudes.rs expects.
program amplitudes_in_fortran
  use fiveparton
  implicit none

  integer(c_size_t), parameter :: two = 2
  real(c_double), parameter :: point(4, 5) = reshape( &
      [-140, 0, 0, -140,  -50, 0, 0, 50,  30, 10, 20, 20,  70, 60, 20, 30,  90, -70, -40, 40], [4, 5])
  real(c_double), parameter :: points(4, 5, 2) = spread(point, 3, 2)
  type(c_ptr) :: options, first, a
  type(fiveparton_hard) :: hard(4)
  type(fiveparton_correlated_borns) :: borns(2)
  type(fiveparton_remainders) :: terms(4)
  integer(c_size_t) :: processes(2), count

  call check(fiveparton_options_new(options))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_FLAVOURS, 4))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_COLOURS, 5))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_SCHEME, FIVEPARTON_SCHEME_CATANI))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_REGULARISATION, FIVEPARTON_REGULARISATION_DRED))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_PREFACTOR, FIVEPARTON_PREFACTOR_GAMMA))
  call check(fiveparton_options_set(options, FIVEPARTON_OPTION_COLOUR, FIVEPARTON_COLOUR_FULL))
  call check(fiveparton_amplitudes_new(options, first))
  call check(fiveparton_amplitudes_add_process(first, [2, 21, 2, 21, 21], process=processes(1)))
  call check(fiveparton_amplitudes_add_process(first, [2, 21, 2, 21, 21], [1, -1, 1, 0, 0], processes(2)))
  call check(fiveparton_amplitudes_add_remainder(first, fiveparton_c_string('uubggg/pmpmp')))
  call check(fiveparton_amplitudes_add_remainder(first, fiveparton_c_string('ggggg/ppppp')))
  call check(fiveparton_amplitudes_clone(first, a))
  call fiveparton_amplitudes_free(first)
  call check(fiveparton_amplitudes_remainder_count(a, count))

  call check(fiveparton_amplitudes_hard(a, processes(1), point, 100d0, hard(1), c_sizeof(hard(1))))
  print *, hard(1)
  call check(fiveparton_amplitudes_hard_batch(a, two, processes, points, [1d0, 2d0, 3d0, 4d0], two, hard, c_sizeof(hard(1))))
  print *, hard(3)%status, hard(3)%born, hard(3)%virtual, hard(3)%one_loop, hard(3)%leading_colour_one_loop, &
      hard(3)%leading_colour_two_loop%value, hard(3)%leading_colour_two_loop%error, hard(3)%two_loop, hard(3)%leading_colour_born
  call check(fiveparton_amplitudes_correlated_borns(a, processes(1), point, borns(1), c_sizeof(borns(1))))
  print *, borns(1)
  call check(fiveparton_amplitudes_correlated_borns_batch(a, two, processes, points, borns, c_sizeof(borns(1))))
  print *, borns(2)%status, borns(2)%born, borns(2)%pairs
  call check(fiveparton_amplitudes_remainders(a, point, 100d0, terms, count, c_sizeof(terms(1))))
  print *, terms(2)
  call check(fiveparton_amplitudes_remainders_batch(a, two, points, [1d0, 3d0], terms, two * count, c_sizeof(terms(1))))
  print *, terms(3)%status, terms(3)%tree, terms(3)%one_loop(0:1), terms(3)%two_loop(0:2), terms(3)%error

contains

  subroutine check(code)
    integer(c_int32_t), intent(in) :: code
    if (code /= FIVEPARTON_OK) error stop 'a call failed'
  end subroutine

end program
