package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pleat.runtime.internal.Vectors;

/**
 * Extrapolates the last points of a path by a polynomial. A tangent stretches a thin body by the square of the step's
 * rotation, which costs Newton's method several iterations, while a polynomial of degree p leaves the power p + 1.
 */
final class Predictor {
    private static final int MOST_POINTS = 5;

    /** The degree rises while each new term is at most this share of the one before. */
    private static final double DECAY = 0.7;

    /** A parabola from one tangent is trusted while its last term is at most this share of the step. */
    private static final double MOST_BEND = 0.25;

    /** The newest first. */
    private final List<double[]> points = new ArrayList<>();

    List<double[]> points() {
        return points;
    }

    void add(double[] point) {
        points.add(0, point);
        forgetAllBut(MOST_POINTS);
    }

    void forgetAllBut(int count) {
        points.subList(Math.min(count, points.size()), points.size()).clear();
    }

    /**
     * The point at which a linear function has grown by {@code change}; nothing unless at least a parabola can be trusted.
     *
     * @param abscissa a linear function that grows along the path, of which the points are polynomials
     */
    Optional<double[]> predict(
            ToDoubleFunction<double[]> abscissa,
            ToDoubleFunction<double[]> function,
            double change,
            PathMetric metric) {
        double[] here = points.get(0);
        List<double[]> offsets = points.stream()
                .map(point -> Vectors.combine(1, point, -1, here))
                .toList();
        double[] s = offsets.stream().mapToDouble(abscissa).toArray();
        double[] f = offsets.stream().mapToDouble(function).toArray();
        double[] best = offsets.get(0);
        double lastTerm = Double.POSITIVE_INFINITY;
        int degree = 0;
        for (int count = 2; count <= s.length && s[count - 1] < s[count - 2]; count++) {
            double[] weights = weights(s, count, solve(s, f, count, change));
            double[] next = new double[here.length];
            for (int j = 1; j < count; j++) {
                Vectors.add(weights[j], offsets.get(j), next);
            }
            double term = metric.normOfValues(Vectors.combine(1, next, -1, best));
            if (!(term < DECAY * lastTerm)) {
                break;
            }
            best = next;
            lastTerm = term;
            degree++;
        }
        return degree < 2 ? Optional.empty() : Optional.of(Vectors.combine(1, here, 1, best));
    }

    /** The end of a linearised step, bent by the parabola that also meets the point before, if that can be trusted. */
    double[] along(double[] step, PathMetric metric) {
        double[] end = Vectors.combine(1, points.get(0), 1, step);
        if (points.size() < 2) {
            return end;
        }
        double[] back = Vectors.combine(1, points.get(1), -1, points.get(0));
        double ratio = Corrector.load(step) / Corrector.load(back);
        double[] bend = Vectors.combine(ratio * ratio, back, -ratio, step);
        return ratio < 0 && metric.normOfValues(bend) < MOST_BEND * metric.normOfValues(step)
                ? Vectors.combine(1, end, 1, bend)
                : end;
    }

    /** Where the polynomial through the first values of f equals {@code wanted}, by the secant method; NaN if that fails. */
    private static double solve(double[] s, double[] f, int count, double wanted) {
        double before = 0;
        double missBefore = -wanted;
        double at = s[1] * wanted / f[1];
        for (int iteration = 0; iteration < 30 && at > 0; iteration++) {
            double[] weights = weights(s, count, at);
            double miss = -wanted;
            for (int j = 1; j < count; j++) {
                miss += weights[j] * f[j];
            }
            if (Math.abs(miss) <= 1e-10 * Math.abs(wanted)) {
                return at;
            }
            double next = at - miss * (at - before) / (miss - missBefore);
            before = at;
            missBefore = miss;
            at = next;
        }
        return Double.NaN;
    }

    /** Lagrange's. */
    private static double[] weights(double[] s, int count, double at) {
        double[] weights = new double[count];
        for (int j = 0; j < count; j++) {
            weights[j] = 1;
            for (int k = 0; k < count; k++) {
                weights[j] *= k == j ? 1 : (at - s[k]) / (s[j] - s[k]);
            }
        }
        return weights;
    }
}
