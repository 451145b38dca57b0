<#import "parts.ftl" as parts>
<#assign count = [parameters?size, 1]?max>
<@parts.heading mark="!" first=1/>
!
! A user material for Abaqus/Standard: ${operations} operations a point.
! It serves solid, plane-strain and axisymmetric elements, and no
! hybrid ones. Use no *ORIENTATION: directions are the global ones.
!
!   *MATERIAL, NAME=${name?upper_case}
!   *USER MATERIAL, CONSTANTS=${count}
<@parts.constants values=defaults?has_content?then(defaults, ["0.0"])/>
!   *STEP, NLGEOM=YES
!
! STRESS is Cauchy's, from DFGRD1. DDSDDE is the Jaumann tangent of
! Kirchhoff's stress, over J. SSE is the energy per reference volume.
      subroutine umat(stress, statev, ddsdde, sse, spd, scd, rpl,
     &  ddsddt, drplde, drpldt, stran, dstran, time, dtime, temp, dtemp,
     &  predef, dpred, cmname, ndi, nshr, ntens, nstatv, props, nprops,
     &  coords, drot, pnewdt, celent, dfgrd0, dfgrd1, noel, npt, layer,
     &  kspt, jstep, kinc)
      implicit none
      character(len=80) cmname
      integer ndi, nshr, ntens, nstatv, nprops, noel, npt, layer, kspt,
     &  jstep(4), kinc, i, j
      double precision stress(ntens), statev(*), ddsdde(ntens, ntens),
     &  sse, spd, scd, rpl, ddsddt(*), drplde(*), drpldt, stran(*),
     &  dstran(*), time(2), dtime, temp, dtemp, predef(*), dpred(*),
     &  props(*), coords(3), drot(3, 3), pnewdt, celent, dfgrd0(3, 3),
     &  dfgrd1(3, 3), results(29)

      if (ndi /= 3 .or. (ntens /= 6 .and. ntens /= 4)) then
        write (*, *) 'UMAT: this material has no plane-stress form'
        stop 1
      end if
      if (nprops <#if parameters?has_content>/= ${count}<#else>> 1</#if>) then
        write (*, *) 'UMAT: expected ${parameters?size} constants, but got', nprops
        stop 1
      end if

      call pleat_material(props, dfgrd1, results)
      if (results(1) /= 1) then
        pnewdt = 0.25d0
        ddsdde = 0
        return
      end if
      sse = results(2)
      do j = 1, ntens
        stress(j) = results(2 + j)
        do i = 1, j
          ddsdde(i, j) = results(8 + j * (j - 1) / 2 + i)
          ddsdde(j, i) = ddsdde(i, j)
        end do
      end do
      end subroutine

<@parts.material/>
