! Reads some states, each the constants and F by columns. Prints the
! density and the stress, and then the stress again and the tangent.
      include 'umat.f'

      program driver
      implicit none
      character(len=80) :: name = ''
      double precision states, count, stress(6), ddsdde(6, 6), sse,
     &  pnewdt, f(3, 3), unused(9), none
      double precision, allocatable :: props(:)
      integer k, step(4)
      read (*, *) states, count
      allocate (props(nint(count)))
      do k = 1, nint(states)
        read (*, *) props, f
        stress = 0
        sse = 0
        call umat(stress, unused, ddsdde, sse, none, none, none, unused,
     &    unused, none, unused, unused, unused, none, none, none,
     &    unused, unused, name, 3, 3, 6, 0, props, size(props), unused,
     &    unused, pnewdt, none, unused, f, 1, 1, 1, 1, step, 1)
        write (*, '(es26.17e3)') sse, stress, stress, ddsdde
      end do
      end program
