package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.problem.Parameters;

/** The eigenvalues that {@link Stability} describes, by Arnoldi's method on the inverse of the shifted tangent. */
final class Eigenproblem {
    /** The real part of an eigenvalue, and a vector whose largest entry is 1. */
    record Pair(double value, double[] vector) {}

    private static final int LARGEST_BASIS = 80;
    private static final double TOLERANCE = 1e-11;
    private static final int SQUARINGS = 40;
    private static final int MOST_SHIFTS = 60;

    private final Discretisation discretisation;
    private final Corrector corrector;
    private final Equations equations;
    private final double[] areas;

    /** The areas, but zero for multipliers. */
    private double[] mass = {};

    Eigenproblem(Discretisation discretisation, Corrector corrector) {
        this.discretisation = discretisation;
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
    Stability stability(PathPoint point, Step.Kind kind, @Nullable Step before, Parameters parameters) throws Failure {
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
                lowest.value(),
                Math.max(0, point.unstableModes() - (vanishing ? 1 : 0)),
                discretisation.fields(mode, mode, parameters));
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
        mass = areas.clone();
        equations.multipliers().stream().forEach(dof -> mass[dof] = 0);
        List<double[]> basis = new ArrayList<>();
        DMatrixRMaj hessenberg = new DMatrixRMaj(LARGEST_BASIS + 1, LARGEST_BASIS);
        double[] next = applyInverse(new Random(1).doubles(mass.length, -1, 1).toArray());
        double length = Math.sqrt(Vectors.inner(mass, next, next));
        if (length == 0) {
            // Everything is held.
            return new Pair(Double.POSITIVE_INFINITY, next);
        }
        Complex_F64 dominant = new Complex_F64();
        DMatrixRMaj projected;
        double change;
        do {
            basis.add(Vectors.scaled(1 / length, next));
            int size = basis.size();
            next = applyInverse(basis.get(size - 1));
            // Twice, since one pass leaves the vectors far from orthogonal where an eigenvalue dominates.
            for (int i = 0; i < 2 * size; i++) {
                double share = Vectors.inner(mass, basis.get(i % size), next);
                hessenberg.add(i % size, size - 1, share);
                Vectors.add(-share, basis.get(i % size), next);
            }
            length = Math.sqrt(Vectors.inner(mass, next, next));
            hessenberg.set(size, size - 1, length);
            projected = CommonOps_DDRM.extract(hessenberg, 0, size, 0, size);
            Complex_F64 before = dominant;
            dominant = dominantEigenvalue(projected);
            change = Math.abs(dominant.real - before.real);
        } while (Math.min(change, length) > TOLERANCE * dominant.getMagnitude() && basis.size() < LARGEST_BASIS);
        return new Pair(shift + dominant.real / dominant.getMagnitude2(), dominantVector(projected, basis));
    }

    private double[] applyInverse(double[] vector) {
        double[] forces = new double[vector.length];
        Arrays.setAll(forces, i -> -mass[i] * vector[i]);
        return equations.remove(forces);
    }

    private static Complex_F64 dominantEigenvalue(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (!decomposition.decompose(matrix.copy())) {
            throw new IllegalStateException("the QR algorithm did not converge");
        }
        return IntStream.range(0, matrix.numRows)
                .mapToObj(decomposition::getEigenvalue)
                .max(Comparator.comparingDouble(Complex_F64::getMagnitude))
                .orElseThrow();
    }

    /** The power method, by repeated squaring. It gives a real vector even for a complex pair of eigenvalues. */
    private static double[] dominantVector(DMatrixRMaj matrix, List<double[]> basis) {
        DMatrixRMaj power = matrix.copy();
        for (int i = 0; i < SQUARINGS; i++) {
            NormOps_DDRM.normalizeF(power);
            power = CommonOps_DDRM.mult(power, power, null);
        }
        double[] vector = new double[basis.get(0).length];
        for (int i = 0; i < basis.size(); i++) {
            Vectors.add(power.get(i, 0), basis.get(i), vector);
        }
        DoubleSummaryStatistics range = Arrays.stream(vector).summaryStatistics();
        return Vectors.scaled(1 / (range.getMax() >= -range.getMin() ? range.getMax() : range.getMin()), vector);
    }
}
