package org.pleat.runtime.solve;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Discretisation;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.kernel.Layout;

/** The eigenvalues that {@link Stability} describes, by Arnoldi's method on the inverse of the shifted tangent. */
final class Eigenproblem {
    /** The real part of an eigenvalue, and a vector whose largest entry is 1. */
    record Pair(double value, double[] vector) {}

    private static final int LARGEST_BASIS = 80;
    private static final double TOLERANCE = 1e-8;
    private static final int MOST_SHIFTS = 60;

    private final Corrector corrector;
    private final Equations equations;
    private final double[] areas;

    Eigenproblem(Discretisation discretisation, Corrector corrector) {

        this.corrector = corrector;
        this.equations = corrector.equations;
        DofMap dofs = discretisation.dofs();
        areas = new double[dofs.size()];
        for (Layout.Slot slot : dofs.layout().slots()) {
            for (int cell = 0; cell < dofs.mesh().cellCount(); cell++) {
                for (int node = 0; node < slot.nodes(); node++) {
                    areas[dofs.dof(cell, slot, node)] += Math.abs(dofs.mesh().signedArea(cell)) / slot.nodes();
                }
            }
        }
        discretisation.dirichlet().stream().forEach(unknown -> areas[unknown] = 0);
    }

    /** The eigenvalue nearest to zero. */
    Pair nearest(PathPoint point) throws Failure {
        try {
            corrector
                    .unstableModes(point.point())
                    .orElseThrow(() -> new Failure(
                            Failure.Kind.SINGULAR,
                            "the stability of this state cannot be told, since its tangent has a zero pivot"));
        } catch (SingularTangent singular) {
            // Zero is an eigenvalue, and the least shift finds its mode.
            double shift = -1e-12
                    * IntStream.range(0, areas.length)
                            .filter(i -> areas[i] > 0)
                            .mapToDouble(i -> equations.weights()[i] / areas[i])
                            .min()
                            .orElse(1);
            factorise(point, shift);
            return nearestTo(shift);
        } catch (Fault e) {
            throw new Failure(e);
        }
        return nearestTo(0);
    }

    /** @param before the last step, if there is one */
    Stability stability(PathPoint point, Step.Kind kind, @Nullable Step before, Solution solution) throws Failure {
        Pair nearest = nearest(point);
        double estimate = Optional.ofNullable(before)
                .flatMap(Step::stability)
                .map(Stability::lowestEigenvalue)
                .orElse(0.0);
        Pair lowest = lowest(point, nearest, estimate);
        double[] mode = (kind == Step.Kind.REGULAR ? lowest : nearest).vector();
        // The eigenvalue that vanishes at a critical point is not negative, on whichever side rounding has left it.
        boolean vanishing = kind != Step.Kind.REGULAR && nearest.value() < 0;
        return new Stability(
                lowest.value(), Math.max(0, point.unstableModes() - (vanishing ? 1 : 0)), solution.change(mode));
    }

    /** Shifts the spectrum until none of it is negative, so that the lowest eigenvalue is the nearest. */
    private Pair lowest(PathPoint point, Pair nearest, double estimate) throws Failure {
        if (point.unstableModes() == 0 || (point.unstableModes() == 1 && nearest.value() < 0)) {
            return nearest;
        }
        double shift = -2 * Math.max(Math.abs(nearest.value()), Math.abs(estimate));
        for (int tries = 0; factorise(point, shift) > 0; tries++) {
            if (tries == MOST_SHIFTS) {
                throw new Failure(
                        Failure.Kind.SINGULAR, "no shift makes the tangent definite, so it has no lowest eigenvalue");
            }
            shift *= 4;
        }
        return nearestTo(shift);
    }

    private int factorise(PathPoint point, double shift) throws Failure {
        try {
            corrector.apply(point.load());
            return equations.factoriseShifted(point.values(), Vectors.scaled(-shift, areas));
        } catch (Fault | SingularTangent e) {
            throw new Failure(e);
        }
    }

    private Pair nearestTo(double shift) {
        double[] mass = equations.free(areas.clone());
        equations.multipliers().stream().forEach(dof -> mass[dof] = 0);
        UnaryOperator<double[]> weigh = vector -> IntStream.range(0, mass.length)
                .mapToDouble(i -> mass[i] * vector[i])
                .toArray();
        // Where everything is held, there is no eigenvalue.
        return new Arnoldi(mass.length, weigh, forces -> equations.remove(Vectors.scaled(-1, forces)))
                .dominant(1, TOLERANCE, LARGEST_BASIS).stream()
                        .map(pair -> new Pair(
                                shift + pair.value().real / pair.value().getMagnitude2(), pair.vector()))
                        .findFirst()
                        .orElseGet(() -> new Pair(Double.POSITIVE_INFINITY, new double[mass.length]));
    }
}
