<#import "parts.ftl" as parts>
<#list banner as line>
// ${line}
</#list>
// The header has the energy, and says what the arrays hold. Compile as C99, without -ffast-math.
#include "${name}.h"

#include <math.h>

const double ${name}_defaults[] = {${defaults?join(", ", "0")}};

<@parts.generatedC/>

static int all_finite(const double *values, int count) {
    for (int i = 0; values && i < count; i++) {
        if (!isfinite(values[i])) return 0;
    }
    return 1;
}
<#list densities as one>

int ${one.function}(
    const double *parameters, const double *state, double *density, double *stresses, double *tangent) {
    double first[2];
    workspace work;
    work.parameters = parameters;
    work.inputs = state;
    work.results = first;
    ${one.density}(&work);
    if (density) *density = first[1];
    work.results = stresses;
    if (stresses) ${one.stresses}(&work);
    work.results = tangent;
    if (tangent) ${one.tangent}(&work);
    return !(first[0] == 1 && isfinite(first[1]) && all_finite(stresses, ${one.jets}) && all_finite(tangent, ${one.jets * one.jets}));
}
</#list>
