package org.pleat.runtime.solve;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;

/**
 * An equilibrium on a traced path, and what is known of the path there.
 *
 * @param tangent the unit tangent in the direction of travel
 * @param spectrum present if stability is watched
 */
record Station(ArcCorrector.Point point, double[] tangent, Eigenproblem.@Nullable Spectrum spectrum) {
    /** Finds the station on the plane through a guess. */
    @FunctionalInterface
    interface Finder {
        Station at(double[] guess) throws Failure;
    }

    private static final int MOST_TRIES = 40;
    private static final double TOLERANCE = 1e-7;

    double[] place() {
        return point.place();
    }

    double load() {
        return point.load();
    }

    double loadRate() {
        return tangent[tangent.length - 1];
    }

    int unstableModes() {
        return spectrum == null ? 0 : spectrum.negative();
    }

    Eigenproblem.Pair nearestMode() {
        return Objects.requireNonNull(spectrum).nearest();
    }

    /** The station between two others at which a function changes its sign, by the Illinois rule. */
    static Station locate(Station from, Station to, ToDoubleFunction<Station> function, Finder finder) {
        Station[] ends = {from, to};
        double[] values = {function.applyAsDouble(from), function.applyAsDouble(to)};
        double small = TOLERANCE * Math.min(Math.abs(values[0]), Math.abs(values[1]));
        double width = 1;
        for (int tries = 0, lastMoved = -1; tries < MOST_TRIES && width > TOLERANCE; tries++) {
            double share = values[0] / (values[0] - values[1]);
            Station middle;
            try {
                middle = finder.at(Vectors.combine(1 - share, ends[0].place(), share, ends[1].place()));
            } catch (Failure e) {
                // So near the critical point that the tangent is singular.
                return backOff(ends, share, finder);
            }
            double value = function.applyAsDouble(middle);
            if (Math.abs(value) <= small) {
                return middle;
            }
            int moved = value * values[0] > 0 ? 0 : 1;
            width *= moved == 0 ? 1 - share : share;
            ends[moved] = middle;
            values[moved] = value;
            values[1 - moved] /= moved == lastMoved ? 2 : 1;
            lastMoved = moved;
        }
        return Math.abs(function.applyAsDouble(ends[0])) < Math.abs(function.applyAsDouble(ends[1]))
                ? ends[0]
                : ends[1];
    }

    /** The nearest station short of a share of the way at which none can be found. */
    private static Station backOff(Station[] ends, double share, Finder finder) {
        for (double gap = 1e-6; ; gap *= 10) {
            double nearer = share * (1 - gap);
            try {
                return finder.at(Vectors.combine(1 - nearer, ends[0].place(), nearer, ends[1].place()));
            } catch (Failure e) {
                if (gap > 0.01) {
                    return ends[share < 0.5 ? 0 : 1];
                }
            }
        }
    }
}
