// For each function in TESTS, reads a number of states, each with its parameters, and prints all results.
#include <stdio.h>

#include "model.c"

static void take(double *numbers, int count) {
    for (int i = 0; i < count; i++) scanf("%lf", numbers + i);
}

#define TEST(function, size, jets)                                                          \
    for (take(&states, 1); states > 0; states--) {                                          \
        static double parameters[MODEL_PARAMETERS + 1], state[size + 1];                    \
        static double results[2 + jets + jets * jets];                                      \
        take(parameters, MODEL_PARAMETERS);                                                 \
        take(state, size);                                                                  \
        results[0] = function(parameters, state, results + 1, results + 2, results + 2 + jets); \
        for (int i = 0; i < 2 + jets + jets * jets; i++) printf("%.17g\n", results[i]);     \
    }

int main(void) {
    double states;
    TESTS
    return 0;
}
