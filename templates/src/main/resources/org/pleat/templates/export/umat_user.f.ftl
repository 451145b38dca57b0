<#import "parts.ftl" as parts>
<#assign count = [parameters?size, 1]?max>
<@parts.heading mark="!" first=1/>
!
! A user material for CalculiX: ${operations} operations a point.
! It takes the place of the source file umat_user.f. In the deck, the
! name begins with USER, and a temperature follows the constants:
!
!   *MATERIAL, NAME=USER_${name?upper_case}
!   *USER MATERIAL, CONSTANTS=${count}
<@parts.constants values=defaults?has_content?then(defaults, ["0.0"]) + ["0.0"]/>
!   *STEP, NLGEOM
!
! From the Lagrange strain emec, it gives the second Piola-Kirchhoff
! stress stre, and its 21 derivatives stiff.
      subroutine umat_user(amat, iel, iint, kode, elconloc, emec, emec0,
     &  beta, xokl, voj, xkl, vj, ithermal, t1l, dtime, time, ttime,
     &  icmd, ielas, mi, nstate_, xstateini, xstate, stre, stiff,
     &  iorien, pgauss, orab, pnewdt, ipkon)
      implicit none
      character(len=80) amat
      integer iel, iint, kode, ithermal(*), icmd, ielas, mi(*), nstate_,
     &  iorien, ipkon(*)
      double precision elconloc(*), emec(6), emec0(6), beta(6),
     &  xokl(3, 3), voj, xkl(3, 3), vj, t1l, dtime, time, ttime,
     &  xstateini(*), xstate(*), stre(6), stiff(21), pgauss(3),
     &  orab(7, *), pnewdt, results(29)

      if (-kode - 100 /= ${count}) then
        write (*, *) '*ERROR in umat_user: expected ${count} constants'
        stop 201
      end if
      if (iorien /= 0) then
        write (*, *) '*ERROR in umat_user: *ORIENTATION is not taken'
        stop 201
      end if

! The strain does not show that an element is inverted, but vj does.
      call pleat_material(elconloc, emec, results)
      if (results(1) /= 1 .or. vj < 0) then
        pnewdt = 0.25d0
        stre = 0
        if (icmd /= 3) stiff = 0
        return
      end if
      stre = results(3:8) - beta
      if (icmd /= 3) stiff = results(9:29)
      end subroutine

<@parts.material/>
