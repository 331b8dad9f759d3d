! The hard function of u g > u g g at full colour from Fortran:
!     gfortran $(pkg-config --variable=fortran_module fiveparton) hard.f90 $(pkg-config --libs fiveparton) -o hard
program hard_function
  use fiveparton
  implicit none
  ! (E, px, py, pz) of each parton. By default all count as outgoing, so the two beams are negated.
  real(c_double) :: momenta(20) = [-140, 0, 0, -140,  -50, 0, 0, 50,  30, 10, 20, 20,  70, 60, 20, 30,  90, -70, -40, 40]
  type(c_ptr) :: options, amplitudes
  type(fiveparton_hard) :: hard
  integer(c_size_t) :: process

  if (fiveparton_options_new(options) /= FIVEPARTON_OK) error stop 'no options'
  if (fiveparton_options_set(options, FIVEPARTON_OPTION_COLOUR, FIVEPARTON_COLOUR_FULL) /= FIVEPARTON_OK) error stop 'no option'
  if (fiveparton_amplitudes_new(options, amplitudes) /= FIVEPARTON_OK) error stop 'no evaluator'
  if (fiveparton_amplitudes_add_process(amplitudes, [2, 21, 2, 21, 21], process=process) /= FIVEPARTON_OK) error stop 'no process'
  if (fiveparton_amplitudes_hard(amplitudes, process, momenta, 100d0, hard, c_sizeof(hard)) /= FIVEPARTON_OK) error stop 'no result'
  print '(a, i0, /, 3es26.17)', 'status ', hard%status, hard%born%value, hard%one_loop%value, hard%two_loop%value
  call fiveparton_amplitudes_free(amplitudes)
  call fiveparton_options_free(options)
end program
