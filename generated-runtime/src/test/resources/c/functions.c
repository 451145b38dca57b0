// Prints each vector function's largest error against the C library's long double, in units in the last place.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include "pleat.h"

static const double SPECIAL[] = {0, -0.0, 1, -1, 2, -2, 0.5, 1e-310, 1e-300, 1e300, -1e300, 709.7, 710.4, -745, 1e5, 1e22,
        M_PI, M_PI_2, 1 + 1e-15, 1 - 1e-16, INFINITY, -INFINITY, NAN};
enum { SPECIALS = sizeof SPECIAL / sizeof *SPECIAL };

static double draw(void) {
    double sign = rand() % 2 ? 1 : -1, u = drand48();
    switch (rand() % 6) {
        case 0: return SPECIAL[rand() % SPECIALS];
        case 1: return sign * u;
        case 2: return sign * 13 * u;
        case 3: return sign * pow(10, 12 * u - 6);
        case 4: return 1 + sign * pow(10, -15 * u);
        default: return sign * M_PI_2 * (rand() % 1000) + (u - 0.5) * 1e-9;
    }
}

static double error(double got, long double exact) {
    double rounded = exact;
    if (isnan(rounded) || isinf(rounded) || isnan(got)) return got == rounded || (isnan(got) && isnan(rounded)) ? 0 : 1e9;
    return fabsl(got - exact) / (nextafter(fabs(rounded), INFINITY) - fabs(rounded));
}

#define MEASURE(name, vector, exact) {                                                        \
    double worst = 0;                                                                         \
    for (int i = 0; i < 100000 / LANES; i++) {                                                \
        real x, y;                                                                            \
        for (int lane = 0; lane < LANES; lane++) x[lane] = draw(), y[lane] = draw();          \
        real got = vector;                                                                    \
        for (int lane = 0; lane < LANES; lane++) worst = fmax(worst, error(got[lane], exact)); \
    }                                                                                         \
    printf(#name " %g\n", worst);                                                             \
}
#define ONE(name) MEASURE(name, v##name(x), name##l(x[lane]))
#define TWO(name) MEASURE(name, v##name(x, y), name##l(x[lane], y[lane]))

int main(void) {
    ONE(sqrt) ONE(exp) ONE(log) ONE(sin) ONE(cos) ONE(tan) ONE(asin) ONE(acos) ONE(atan) ONE(sinh) ONE(cosh) ONE(tanh)
    TWO(pow) TWO(atan2)
}
