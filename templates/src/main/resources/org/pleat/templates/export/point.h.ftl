<#import "parts.ftl" as parts>
<@parts.heading mark="//" first=0/>
#ifndef ${name?upper_case}_H
#define ${name?upper_case}_H

#ifdef __cplusplus
extern "C" {
#endif

enum { ${name?upper_case}_PARAMETERS = ${parameters?size} };

// The defaults of the parameters, to 13 digits.
extern const double ${name}_defaults[];
<#list densities as one>

// ${one.what}, at one point. The state holds:
<#list one.state as entry>
//   ${entry?index?left_pad(2)}  ${entry}<#if (entry?index >= one.jets)> (known)</#if>
</#list>
// The stresses are the density's derivatives by the first ${one.jets}, the jets of the unknowns,
// and the tangent is their ${one.jets} by ${one.jets} matrix of derivatives. Any result may be NULL.
// It returns 0, or 1 if the state is not admissible or a result is not finite: take a smaller step.
// Operations: ${one.densityOperations} for the density, ${one.stressesOperations} for the stresses and ${one.tangentOperations} for the tangent.
int ${one.function}(
    const double *parameters, const double *state, double *density, double *stresses, double *tangent);

enum { ${one.function?upper_case}_STATE = ${one.state?size}, ${one.function?upper_case}_JETS = ${one.jets} };
</#list>

#ifdef __cplusplus
}
#endif

#endif
