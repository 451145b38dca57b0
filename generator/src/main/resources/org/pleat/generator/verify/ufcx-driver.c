// Reads the penalty, the parameters, and some cells and facets with the values of u, v and w. Prints v.R(u) and v.K(u)w.
#include <stdio.h>

#include "kernels.c"

static double next(void) {
    double number;
    scanf("%lf", &number);
    return number;
}

static void take(double *numbers, int count) {
    for (int i = 0; i < count; i++) numbers[i] = next();
}

int main(void) {
    static double c[1 + PARAMETERS + CONSTANTS], vertices[24], u[2 * UNKNOWNS], v[2 * UNKNOWNS], w[2 * UNKNOWNS];
    static double vector[2 * UNKNOWNS], matrix[4 * UNKNOWNS * UNKNOWNS];
    double residual = 0, tangent = 0;
    take(c, 1 + PARAMETERS);
    pleat_prepare(c);
    for (int entities = next(); entities > 0; entities--) {
        int sides = next(), n = sides * UNKNOWNS, facets[2];
        facets[0] = next();
        facets[1] = next();
        take(vertices, sides * 3 * (DIMENSION + 1));
        take(u, n);
        take(v, n);
        take(w, n);
        memset(vector, 0, sizeof vector);
        memset(matrix, 0, sizeof matrix);
        if (sides == 1) {
            tabulate_tensor_cell_residual(vector, u, c, vertices, NULL, NULL, NULL);
            tabulate_tensor_cell_tangent(matrix, u, c, vertices, NULL, NULL, NULL);
        }
#if FACETS
        if (sides == 2) {
            tabulate_tensor_facet_residual(vector, u, c, vertices, facets, NULL, NULL);
            tabulate_tensor_facet_tangent(matrix, u, c, vertices, facets, NULL, NULL);
        }
#endif
        for (int i = 0; i < n; i++) residual += v[i] * vector[i];
        for (int i = 0; i < n * n; i++) tangent += v[i / n] * matrix[i] * w[i % n];
    }
    printf("%.17g\n%.17g\n", residual, tangent);
    return 0;
}
