package org.pleat.runtime.solve;

import java.util.Arrays;
import org.pleat.runtime.internal.Vectors;

/**
 * Lengths along a path, free of units: ds² = ‖du‖² / U² + dλ² / Λ². The norm weighs each field by its stiffness. U is the
 * farthest that the path has been from rest or from its start, and Λ is the range of its loads so far.
 *
 * @param reach for each field, the largest sum of squares of those distances
 */
record PathMetric(FieldNorms norms, double[] stiffness, double[] reach, double lowestLoad, double highestLoad) {
    /** A change below this multiple of the last Newton corrections may be nothing but their error. */
    private static final double NOISE = 10;

    static PathMetric startingAt(FieldNorms norms, PathPoint start) {
        return new PathMetric(norms, start.stiffness(), new double[norms.fields.size()], start.load(), start.load());
    }

    /** The metric once the path has come to a point. */
    PathMetric reaching(PathPoint point, double[] rest, double[] change) {
        double[] displacement = Vectors.combine(1, point.values(), -1, rest);
        double[] fromRest = norms.inner(displacement, displacement);
        double[] moved = norms.inner(change, change);
        double[] farthest = new double[reach.length];
        Arrays.setAll(farthest, field -> {
            double distance = Math.max(fromRest[field], moved[field]);
            boolean real = distance > 1e4 * NOISE * NOISE * point.equilibrium().uncertainty()[field];
            return Math.max(reach[field], real ? distance : 0);
        });
        return new PathMetric(
                norms,
                point.stiffness(),
                farthest,
                Math.min(lowestLoad, point.load()),
                Math.max(highestLoad, point.load()));
    }

    /** U. */
    double size() {
        return Math.sqrt(weighed(reach));
    }

    /** Λ. */
    double loadRange() {
        return highestLoad - lowestLoad;
    }

    /** The inner product of the values alone, without U. */
    double innerOfValues(double[] a, double[] b) {
        return weighed(norms.inner(a, b));
    }

    double normOfValues(double[] vector) {
        return Math.sqrt(innerOfValues(vector, vector));
    }

    /** The distance between two points' values that their own errors could account for. */
    double noise(PathPoint a, PathPoint b) {
        return NOISE
                * Math.sqrt(weighed(a.equilibrium().uncertainty())
                        + weighed(b.equilibrium().uncertainty()));
    }

    /** A part whose range is still zero does not count. */
    double inner(double[] a, double[] b) {
        double ofValues = size() > 0 ? innerOfValues(a, b) / weighed(reach) : 0;
        return ofValues + (loadRange() > 0 ? Corrector.load(a) / loadRange() * (Corrector.load(b) / loadRange()) : 0);
    }

    double norm(double[] vector) {
        return Math.sqrt(inner(vector, vector));
    }

    double angle(double[] a, double[] b) {
        return Math.acos(Math.max(-1, Math.min(1, inner(a, b) / (norm(a) * norm(b)))));
    }

    /** Whether the load changes so little along a direction that it is a poor parameter there. */
    boolean isFlat(double[] direction) {
        return loadRange() > 0 && Math.abs(Corrector.load(direction)) / loadRange() < 0.2 * norm(direction);
    }

    /** The plane across a direction. */
    Corrector.Plane across(double[] direction) {
        return new Corrector.Plane(vector -> inner(direction, vector), loadRange());
    }

    private double weighed(double[] byField) {
        double sum = 0;
        for (int field = 0; field < byField.length; field++) {
            sum += stiffness[field] * byField[field];
        }
        return sum;
    }
}
