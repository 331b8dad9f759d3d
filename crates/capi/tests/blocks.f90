! The Fortran blocks hold the values and bounds of a batch.
program blocks_in_fortran
  use fiveparton
  implicit none

  integer(c_size_t), parameter :: count = 10, functions = 2
  real(c_double), parameter :: point(4, 5) = reshape( &
      [-140, 0, 0, -140,  -50, 0, 0, 50,  30, 10, 20, 20,  70, 60, 20, 30,  90, -70, -40, 40], [4, 5])
  real(c_double) :: momenta(4, 5, count), errors(functions, count), last_errors(functions), worst
  real(c_double), pointer :: lanes(:, :, :)
  complex(c_double_complex) :: values(functions, count)
  integer(c_int32_t) :: statuses(count)
  type(c_ptr) :: sets, options, evaluator, blocks, address
  integer :: p

  do p = 1, count
    momenta(:, :, p) = p * point
  end do
  if (fiveparton_sets_new(sets) /= 0) error stop 1
  if (fiveparton_sets_add_builtin(sets, fiveparton_c_string('paper')) /= 0) error stop 2
  if (fiveparton_options_new(options) /= 0) error stop 3
  if (fiveparton_evaluator_new(sets, options, evaluator) /= 0) error stop 4
  if (fiveparton_evaluator_batch(evaluator, count, momenta, values, functions * count, errors, functions * count, statuses) /= 0) &
      error stop 5

  statuses = FIVEPARTON_STATUS_INVALID
  if (fiveparton_blocks_new(blocks) /= 0) error stop 6
  if (fiveparton_evaluator_blocks(evaluator, count, momenta, blocks, statuses) /= 0) error stop 7
  if (fiveparton_blocks_values(blocks, 1_c_size_t, address) /= 0) error stop 8
  if (fiveparton_blocks_errors(blocks, count - 1, last_errors, functions) /= 0) error stop 9
  if (fiveparton_blocks_worst_error(blocks, count - 1, worst) /= 0) error stop 10
  call c_f_pointer(address, lanes, [FIVEPARTON_BLOCK_POINTS, 2, int(functions)])
  if (any(statuses /= FIVEPARTON_STATUS_DOUBLE)) error stop 'statuses'
  if (.not. all(abs(cmplx(lanes(2, 1, :), lanes(2, 2, :), c_double) - values(:, count)) <= 0)) error stop 'values'
  if (.not. all(abs([last_errors, worst] - [errors(:, count), maxval(errors(:, count))]) <= 0)) error stop 'bounds'
  call fiveparton_blocks_free(blocks)
end program
