! Reads some states, each the constants and the Lagrange strain. Prints
! the stress, and then the stress again and the whole tangent.
      include 'umat_user.f'

      program driver
      implicit none
      character(len=80) :: name = ''
      double precision states, count, constants(21), strain(6),
     &  stress(6), stiff(21), zeros(9), pnewdt
      integer k, i, j, unused(3)
      zeros = 0
      read (*, *) states, count
      do k = 1, nint(states)
        read (*, *) constants(:nint(count)), strain
        call umat_user(name, 1, 1, -100 - nint(count), constants,
     &    strain, zeros, zeros, zeros, 1d0, zeros, 1d0, unused, 0d0,
     &    0d0, 0d0, 0d0, 1, 0, unused, 0, zeros, zeros, stress, stiff,
     &    0, zeros, zeros, pnewdt, unused)
        write (*, '(es26.17e3)') stress, stress,
     &    ((stiff(max(i, j) * (max(i, j) - 1) / 2 + min(i, j)),
     &    i = 1, 6), j = 1, 6)
      end do
      end program
