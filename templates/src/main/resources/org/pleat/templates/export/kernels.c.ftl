<#import "parts.ftl" as parts>
<#macro tabulate name>
void ${name}(
    double *restrict A, const double *restrict w, const double *restrict c, const double *restrict coordinate_dofs,
    const int *restrict entity_local_index, const uint8_t *restrict quadrature_permutation, void *custom_data) {
</#macro>
<#macro run kernel arguments="">
<#if kernels[kernel]??>
    ${kernels[kernel].name}(&cell->work${arguments});
</#if>
</#macro>
<@parts.heading mark="//" first=0/>
//
// UFCx kernels on affine ${(dimension == 2)?then("triangles", "tetrahedra")}, with a quadrature of degree ${quadrature}. kernels.py compiles and uses them.
// w holds the unknown function, and c the penalty (0 for the automatic one), the parameters, and what
// pleat_prepare makes of those. The residual of an inadmissible state is NaN.
// Floating-point operations in one call:
<#list ["cell_residual", "cell_tangent", "facet_residual", "facet_tangent"]?filter(kernel -> kernels[kernel]??) as kernel>
//   ${kernel?right_pad(16)} ${(kernels[kernel].operations * kernel?starts_with("facet")?then(2, 1))?left_pad(7)}
</#list>
#include <math.h>
#include <stdint.h>
#include <string.h>

<@parts.generatedC/>

enum { DIMENSION = ${dimension}, UNKNOWNS = ${unknowns}, PATCH_ROWS = ${rows}, PARAMETERS = ${parameters?size}, CONSTANTS = ${constants} };

// Where UFCx has each of the degrees of freedom that the code above numbers by component, and then node.
static const int PLACES[UNKNOWNS] = {${places?join(", ")}};

// One cell. Its patch adds the degrees of freedom beyond each facet, and its matrix is stored by columns.
typedef struct {
    workspace work;
    double dofs[PATCH_ROWS], data[${dataSize}], out[${outputs}];
} element;

static void load(element *cell, const double *w, const double *c, const double *vertices) {
    memset(cell->dofs, 0, sizeof cell->dofs);
    memset(cell->data, 0, sizeof cell->data);
    memset(cell->out, 0, sizeof cell->out);
    for (int i = 0; i < UNKNOWNS; i++) cell->dofs[i] = w[PLACES[i]];
    for (int i = 0; i < (DIMENSION + 1) * DIMENSION; i++) cell->data[i] = vertices[i / DIMENSION * 3 + i % DIMENSION];
    cell->work.dofs = cell->dofs;
    cell->work.data = cell->data;
    cell->work.out = cell->out;
    cell->work.constants = c + 1 + PARAMETERS;
}

static void evaluate(void (*formulas)(workspace *), const double *parameters, const double *inputs, double *results) {
    workspace work;
    work.parameters = parameters;
    work.inputs = inputs;
    work.results = results;
    formulas(&work);
}

void pleat_defaults(const double *parameters, double *results) {
    evaluate(${kernels.defaults.name}, parameters, NULL, results);
}

// Fills the end of c from the parameters in it.
void pleat_prepare(double *c) {
    evaluate(${kernels.prepare.name}, c + 1, NULL, c + 1 + PARAMETERS);
}

// All components of the fields, at each of some points with three coordinates.
void pleat_rest(const double *parameters, const double *points, double *results, int count, int components) {
    for (int i = 0; i < count; i++) evaluate(${kernels.rest.name}, parameters, points + 3 * i, results + components * i);
}

<@tabulate "tabulate_tensor_cell_residual"/>
    element cell[1];
    load(cell, w, c, coordinate_dofs);
<#if kernels.cell_requirements??>
<@run "cell_requirements"/>
    for (int k = 0; k < ${requirements}; k++) {
        if (cell->out[k] != 0) for (int i = 0; i < UNKNOWNS; i++) A[i] = NAN;
    }
</#if>
<@run "cell_residual"/>
    for (int i = 0; i < UNKNOWNS; i++) A[PLACES[i]] += cell->out[i];
}

<@tabulate "tabulate_tensor_cell_tangent"/>
    element cell[1];
    load(cell, w, c, coordinate_dofs);
<@run "cell_tangent"/>
    for (int j = 0; j < UNKNOWNS; j++) {
        for (int i = 0; i < UNKNOWNS; i++) A[PLACES[i] * UNKNOWNS + PLACES[j]] += cell->out[j * PATCH_ROWS + i];
    }
}
<#if bending?has_content>

enum { BEYOND = ${beyond}, FACET_STRIDE = ${stride}, BENDING = ${bending?size} };

// Where the neighbour has the rows beyond a facet: by its vertex off the facet, and by whether the facet's first
// vertex comes next in it.
static const int BEYOND_PLACES[3][2][BEYOND] = {
<#list beyondPlaces?chunk(2) as pair>
    {{${pair[0]?join(", ")}}, {${pair[1]?join(", ")}}},
</#list>
};

// For each component with second derivatives: its degree, and where a facet's data hold its share and its penalty.
static const struct { int degree, share, penalty; } JUMPS[BENDING] = {<#list bending as one>{${one.degree}, ${one.share}, ${one.penalty}}<#sep>, </#list>};

// The automatic penalty is the sum over both cells T of C p (p - 1) |e|^2 / (2 |T|), with C the stiffness at rest.
static void penalties(const double *c, const double *vertices, const int *facets, double *alpha) {
    const double *a = vertices + 3 * ((facets[0] + 1) % 3), *b = vertices + 3 * ((facets[0] + 2) % 3);
    const double dx = b[0] - a[0], dy = b[1] - a[1], length = hypot(dx, dy);
    const double place[] = {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, dy / length, -dx / length};
    double shape = 0;
    for (int side = 0; side < 2; side++) {
        const double *far = vertices + 9 * side + 3 * facets[side];
        shape += length * length / fabs(dx * (far[1] - a[1]) - dy * (far[0] - a[0]));
    }
    if (c[0] == 0) evaluate(${kernels.stiffness.name}, c + 1, place, alpha);
    for (int k = 0; k < BENDING; k++) {
        alpha[k] = c[0] == 0 ? alpha[k] * JUMPS[k].degree * (JUMPS[k].degree - 1) * shape : c[0];
        if (!(alpha[k] > 0)) alpha[k] = NAN;
    }
}

// Loads one side of an interior facet, and notes where UFCx has each row of its patch; -1 beyond the other facets.
static void load_side(
    element *cell, int *rows, int side, const double *w, const double *c, const double *vertices, const int *facets) {
    const int other = 1 - side, facet = facets[side], far = facets[other];
    const double *first = vertices + 9 * side + (facet == 0 ? 3 : 0), *next = vertices + 9 * other + 3 * ((far + 1) % 3);
    const int *beyond = BEYOND_PLACES[far][first[0] == next[0] && first[1] == next[1] ? 0 : 1];
    double *data = cell->data + facet * FACET_STRIDE, alpha[BENDING];
    load(cell, w + side * UNKNOWNS, c, vertices + 9 * side);
    for (int i = 0; i < PATCH_ROWS; i++) rows[i] = i < UNKNOWNS ? side * UNKNOWNS + PLACES[i] : -1;
    for (int i = 0, row = UNKNOWNS + facet * BEYOND; i < BEYOND; i++, row++) {
        rows[row] = other * UNKNOWNS + beyond[i];
        cell->dofs[row] = w[rows[row]];
    }
    memcpy(data + ${farVertex}, vertices + 9 * other + 3 * far, 2 * sizeof(double));
    data[${interior}] = 1;
    penalties(c, vertices, facets, alpha);
    for (int k = 0; k < BENDING; k++) {
        data[JUMPS[k].share] = 0.5;
        data[JUMPS[k].penalty] = alpha[k];
    }
}

<@tabulate "tabulate_tensor_facet_residual"/>
    for (int side = 0; side < 2; side++) {
        element cell[1];
        int rows[PATCH_ROWS];
        load_side(cell, rows, side, w, c, coordinate_dofs, entity_local_index);
        ${kernels.facet_residual.name}(&cell->work, entity_local_index[side]);
        for (int i = 0; i < PATCH_ROWS; i++) {
            if (rows[i] >= 0) A[rows[i]] += cell->out[i];
        }
    }
}

<@tabulate "tabulate_tensor_facet_tangent"/>
    for (int side = 0; side < 2; side++) {
        element cell[1];
        int rows[PATCH_ROWS];
        load_side(cell, rows, side, w, c, coordinate_dofs, entity_local_index);
        ${kernels.facet_tangent.name}(&cell->work, entity_local_index[side]);
        for (int j = 0; j < UNKNOWNS; j++) {
            for (int i = 0; i < PATCH_ROWS; i++) {
                if (rows[i] < 0) continue;
<#if symmetric>
                // In the symmetric scheme, the tangent is the symmetric part of what is computed.
                A[rows[i] * 2 * UNKNOWNS + rows[j]] += cell->out[j * PATCH_ROWS + i] / 2;
                A[rows[j] * 2 * UNKNOWNS + rows[i]] += cell->out[j * PATCH_ROWS + i] / 2;
<#else>
                A[rows[i] * 2 * UNKNOWNS + rows[j]] += cell->out[j * PATCH_ROWS + i];
</#if>
            }
        }
    }
}
</#if>
