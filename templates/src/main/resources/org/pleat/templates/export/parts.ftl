<#-- The head of a file. Each line begins with the language's mark of a comment. -->
<#macro heading mark first>
<#list banner as line>
${mark} ${line}
</#list>
${mark}
<#list energy as line>
${mark}   ${line}
</#list>
<#list parameters>
${mark}
${mark} The parameters in their order, with their defaults:
<#items as parameter>
${mark}   ${(parameter?index + first)?left_pad(2)}  ${parameter?right_pad(16)} ${defaults[parameter?index]}
</#items>
</#list>
</#macro>

<#-- Generated C, after the bisection that it may call. -->
<#macro generatedC>
${declarations}<#rt>
<#if roots>

static double residual_at(workspace *work, void (*equation)(workspace *), double *slots, double unknown) {
    slots[0] = unknown;
    equation(work);
    return slots[1];
}

// An end of a range, moved in a little if the equation is undefined there.
static double usable_end(workspace *work, void (*equation)(workspace *), double *slots, double end, double other) {
    double point = end;
    for (double inset = 1e-15; inset < 1e-3 && isnan(residual_at(work, equation, slots, point)); inset *= 10) {
        point = end + inset * (other - end);
    }
    return point;
}

// Bisection to the last bit; NaN if the residual has the same sign at both ends.
static double root(workspace *work, void (*equation)(workspace *), double *slots, double low, double high) {
    double a = usable_end(work, equation, slots, low, high), at_a = residual_at(work, equation, slots, a);
    double b = usable_end(work, equation, slots, high, low), at_b = residual_at(work, equation, slots, b);
    if (!((at_a <= 0 && at_b >= 0) || (at_a >= 0 && at_b <= 0))) return NAN;
    double middle = fmin(a, b) < 0 && fmax(a, b) > 0 ? 0 : a + (b - a) / 2;
    for (; at_a != 0 && at_b != 0 && middle != a && middle != b; middle = a + (b - a) / 2) {
        double value = residual_at(work, equation, slots, middle);
        if (isnan(value)) return value;
        if (value != 0 && (value > 0) == (at_a > 0)) a = middle, at_a = value;
        else b = middle, at_b = value;
    }
    return fabs(at_a) <= fabs(at_b) ? a : b;
}
</#if>
${procedures}<#rt>
</#macro>

<#-- The constants of a material card, eight to a line. -->
<#macro constants values>
<#list values?chunk(8) as line>
!   ${line?join(", ")}
</#list>
</#macro>

<#-- The generated Fortran. -->
<#macro material>
! The results are: 1 if the state is admissible and all is finite, the
! density, the stresses 11, 22, 33, 12, 13, 23, and the upper triangle
! of their tangent by columns. Both sides of a choice are computed, so
! floating-point traps are off meanwhile.
      recursive subroutine pleat_material(parameters, inputs, results)
      use, intrinsic :: ieee_exceptions
      implicit none
      double precision, intent(in) :: parameters(*), inputs(*)
      double precision, intent(out) :: results(29)
      type(ieee_status_type) host
      integer i
${declarations}<#rt>
      call ieee_get_status(host)
      do i = 1, size(ieee_usual)
        if (ieee_support_halting(ieee_usual(i))) then
          call ieee_set_halting_mode(ieee_usual(i), .false.)
        end if
      end do
      call response()
      if (.not. all(abs(results) <= huge(1d0))) results = 0
      call ieee_set_status(host)

      contains
${procedures}<#rt>
      end subroutine
</#macro>
