! The driver that madloop.py links to MadLoop. For each line of input, which holds a row of HelConfigs.dat (or -1 for
! their sum), the scale and the momenta, it prints the Born over g^6, and c2, c1 and c0.
      program driver
        implicit none
        real(8), parameter :: pi = acos(-1d0)
        real(8) :: scale, p(0:3, 5), answer(0:3, 0:1), accuracy(0:1)
        integer :: helicity, status, code

        call setpara('param_card.dat')
        do
          read (*, *, iostat=status) helicity, scale, p
          if (status /= 0) exit
          ! With alpha_s = 1/4 pi, g is 1.
          call update_as_param2(scale**2, 1/(4*pi))
          if (helicity < 0) then
            call ml5_0_sloopmatrix_thres(p, answer, -1d0, accuracy, code)
          else
            call ml5_0_sloopmatrixhel_thres(p, helicity, answer, -1d0, accuracy, code)
          end if
          write (*, '(a, 4es26.17e3)') 'RESULT', answer(0, 0), answer(3:1:-1, 0)/answer(0, 0)*8*pi**2
        end do
      end program
