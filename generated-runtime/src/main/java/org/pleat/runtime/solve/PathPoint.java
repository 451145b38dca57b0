package org.pleat.runtime.solve;

import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;

/**
 * An equilibrium on a path, and what its tangent matrix shows.
 *
 * @param unstableModes the number of negative eigenvalues of the reduced problem
 * @param stiffness for each field, its typical diagonal entry
 */
record PathPoint(Equilibrium equilibrium, int unstableModes, double[] stiffness) {
    /**
     * Counts the unstable modes, and leaves the factors at hand. The last Newton tangent serves if it gives the expected
     * count. A thin body's stresses are sensitive to the state, so any other count is taken at the equilibrium itself.
     *
     * @param exactly whether it is taken there in any case
     */
    static PathPoint at(Corrector corrector, Equilibrium found, int expected, boolean exactly) throws Failure {
        try {
            Equilibrium counted = found;
            int modes = expected;
            if (!found.isSingular()
                    && (exactly || corrector.unstableModes(found.factorisedAt()).orElse(expected) != expected)) {
                counted = found.factorisedAt(found.point());
                modes = corrector.unstableModes(counted.factorisedAt()).orElse(expected);
            }
            if (modes != expected) {
                // Rounding decides the sign of an eigenvalue that is zero to working precision.
                corrector.equations.requireRegular();
            }
            return new PathPoint(counted, modes, corrector.norms.geometricMeans(corrector.equations.weights()));
        } catch (SingularTangent e) {
            return at(corrector, found.factorisedAt(new double[0]), expected, false);
        } catch (Fault e) {
            throw new Failure(e);
        }
    }

    double[] point() {
        return equilibrium.point();
    }

    double[] chordTo(PathPoint other) {
        return Vectors.combine(1, other.point(), -1, point());
    }

    double load() {
        return equilibrium.load();
    }

    double[] values() {
        return equilibrium.state().values();
    }
}
