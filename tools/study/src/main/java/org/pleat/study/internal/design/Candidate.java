package org.pleat.study.internal.design;

import java.util.List;
import org.pleat.runtime.solve.Solution;

/**
 * A design that has been solved.
 *
 * @param states one for each reported value of the path
 * @param values the objective, and then each constraint at each of those, which is met if it is not positive
 * @param gradients those of the values
 */
record Candidate(double[] x, List<Solution> states, double[] values, double[][] gradients) {
    double objective() {
        return values[0];
    }

    int constraints() {
        return values.length - 1;
    }

    double constraint(int index) {
        return values[1 + index];
    }

    /** The gradient of the Lagrangian. */
    double[] gradient(double[] multipliers) {
        double[] sum = gradients[0].clone();
        for (int j = 0; j < multipliers.length; j++) {
            Dense.add(multipliers[j], gradients[1 + j], sum);
        }
        return sum;
    }
}
