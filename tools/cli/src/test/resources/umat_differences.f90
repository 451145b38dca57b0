! Reads a law (1 for neo-Hooke, 2 for Ogden) and NTENS. Holds UMAT against differences of an energy of its own,
! in quadruple precision, and prints the largest errors of the stress and of the tangent, and PNEWDT once inverted.
program differences
  implicit none
  integer, parameter :: q = selected_real_kind(30), row(6) = [1, 2, 3, 1, 1, 2], column(6) = [1, 2, 3, 2, 3, 3]
  real(q), parameter :: h = 1e-6_q
  double precision, allocatable :: props(:), stress(:), tangent(:, :)
  double precision :: pnewdt, errors(2)
  real(q) :: f(3, 3), stretch(3, 3, 5), exact(6), rate(6, 6)
  integer :: law, n, state, k

  read (*, *) law, n
  props = [1.3d0, 4d0]
  if (law == 2) props = [0.63d0, 0.0012d0, -0.01d0, 1.3d0, 5d0, -2d0, 3d0]
  allocate (stress(n), tangent(n, n))
  ! Three equal stretches, three and two that are nearly so, two equal ones, and a general state.
  stretch = 0
  do k = 1, 3
    stretch(k, k, :) = 1.1_q
  end do
  stretch(1, 2, 2) = 4e-4_q
  stretch(1, 1, 3:5) = 1.6_q
  stretch(2, 2, 3) = 1.1003_q
  stretch(1:2, 2, 5) = [0.4_q, 0.7_q]
  if (n == 6) stretch(2:3, 3, 5) = [-0.3_q, 0.9_q]

  errors = 0
  do state = 1, 5
    f = matmul(turn(1, 2, 2.1_q), stretch(:, :, state))
    if (n == 6) f = matmul(turn(2, 3, -1.3_q), matmul(f, turn(1, 3, 0.7_q)))
    call evaluate(f)
    exact = kirchhoff(f) / det(f)
    do k = 1, n
      rate(:, k) = (kirchhoff(moved(f, k, h)) - kirchhoff(moved(f, k, -h))) / (2 * h * det(f))
    end do
    errors(1) = max(errors(1), dble(maxval(abs(stress - exact(:n))) / maxval(abs(exact))))
    errors(2) = max(errors(2), dble(maxval(abs(tangent - rate(:n, :n))) / maxval(abs(rate(:n, :n)))))
  end do
  f(1, :) = -f(1, :)
  call evaluate(f)
  write (*, '(3es12.4)') errors, pnewdt

contains

  subroutine evaluate(at)
    real(q), intent(in) :: at(3, 3)
    double precision :: unused(9), none, sse
    character(len=80) :: name
    name = ''
    pnewdt = 1d36
    stress = 0
    tangent = 0
    call umat(stress, unused, tangent, sse, none, none, none, unused, unused, none, unused, unused, unused, none, &
              none, none, unused, unused, name, 3, n - 3, n, 0, props, size(props), unused, unused, pnewdt, none, &
              unused, dble(at), 1, 1, 1, 1, [1, 1, 1, 1], 1)
  end subroutine

  ! F + (e / 2) (e_k e_l + e_l e_k) F
  function moved(at, k, e)
    real(q), intent(in) :: at(3, 3), e
    integer, intent(in) :: k
    real(q) :: moved(3, 3)
    moved = at
    moved(row(k), :) = moved(row(k), :) + e / 2 * at(column(k), :)
    moved(column(k), :) = moved(column(k), :) + e / 2 * at(row(k), :)
  end function

  function kirchhoff(at)
    real(q), intent(in) :: at(3, 3)
    real(q) :: kirchhoff(6)
    integer :: k
    kirchhoff = [((energy(moved(at, k, h)) - energy(moved(at, k, -h))) / (2 * h), k = 1, 6)]
  end function

  ! The eigenvalues come from Jacobi's rotations.
  real(q) function energy(at)
    real(q), intent(in) :: at(3, 3)
    real(q) :: c(3, 3), r(3, 3), j
    integer :: k, p
    j = det(at)
    energy = props(1) / 2 * (sum(at**2) - 3) - props(1) * log(j) + props(2) / 2 * log(j)**2
    if (law == 1) return
    c = matmul(transpose(at), at) / j**(2 / 3.0_q)
    do k = 0, 29
      associate (a => row(4 + mod(k, 3)), b => column(4 + mod(k, 3)))
        if (abs(c(a, b)) < 1e-40_q) cycle
        r = turn(a, b, atan2(2 * c(a, b) * sign(1.0_q, c(a, a) - c(b, b)), abs(c(a, a) - c(b, b))) / 2)
      end associate
      c = matmul(transpose(r), matmul(c, r))
    end do
    energy = props(7) / 2 * (j - 1)**2
    do p = 1, 3
      energy = energy + real(props(p), q) / props(3 + p) * (sum([(c(k, k)**(props(3 + p) / 2), k = 1, 3)]) - 3)
    end do
  end function

  function turn(a, b, angle)
    integer, intent(in) :: a, b
    real(q), intent(in) :: angle
    real(q) :: turn(3, 3)
    turn = 0
    turn(6 - a - b, 6 - a - b) = 1
    turn([a, b], a) = [cos(angle), sin(angle)]
    turn([a, b], b) = [-sin(angle), cos(angle)]
  end function

  real(q) function det(a)
    real(q), intent(in) :: a(3, 3)
    det = sum(a(1, :) * (cshift(a(2, :), 1) * cshift(a(3, :), 2) - cshift(a(2, :), 2) * cshift(a(3, :), 1)))
  end function
end program
