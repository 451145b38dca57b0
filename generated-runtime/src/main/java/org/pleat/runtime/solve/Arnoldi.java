package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.pleat.runtime.internal.Vectors;

/**
 * The dominant eigenpairs of A⁻¹M by Ruhe's band Arnoldi method, in the inner product of M, which may be semidefinite. A band
 * of width p finds at most p copies of an eigenvalue, so it is widened whenever it has found that many.
 */
final class Arnoldi {
    /**
     * An eigenvalue of A⁻¹M, and a real vector of its invariant subspace.
     *
     * @param residual relative to the eigenvalue
     */
    record Pair(Complex_F64 value, double[] vector, double residual) {}

    /** A vector that adds less than this share to the basis is rounding noise. */
    private static final double INDEPENDENT = 1e-13;

    /** Eigenvalues this close count as one that is repeated. */
    private static final double REPEATED = 1e-6;

    private final int size;
    private final UnaryOperator<double[]> mass;
    private final UnaryOperator<double[]> inverse;
    private final Random random = new Random(1);
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> weighted = new ArrayList<>();

    /** The components, along the basis, of the operator applied to each of its first vectors. */
    private final List<double[]> columns = new ArrayList<>();

    private int width;

    Arnoldi(int size, UnaryOperator<double[]> mass, UnaryOperator<double[]> inverse) {
        this.size = size;
        this.mass = mass;
        this.inverse = inverse;
    }

    /** By falling magnitude. There are fewer if the space has no more, and they are the best at hand if the basis is full. */
    List<Pair> dominant(int count, double tolerance, int largestBasis) {
        widen(Math.min(count, 3));
        for (int due = count; ; due = columns.size() + Math.max(width, count / 2)) {
            while (columns.size() < due && (columns.size() < basis.size() || widen(1))) {
                columns.add(append(inverse.apply(weighted.get(columns.size()))));
            }
            List<Pair> pairs = ritzPairs(Math.min(count, columns.size()));
            boolean settled = pairs.stream().allMatch(pair -> pair.residual <= tolerance);
            if (settled && width < count && mostCopies(pairs) >= width && widen(Math.min(width, count - width))) {
                for (int steps = 6 * width; steps > 0 && columns.size() < basis.size(); steps--) {
                    columns.add(append(inverse.apply(weighted.get(columns.size()))));
                }
            } else if (settled || columns.size() >= largestBasis) {
                return pairs.stream().map(this::expanded).toList();
            }
        }
    }

    /** Adds random vectors from the operator's range, and tells whether any was new. */
    private boolean widen(int vectors) {
        int before = basis.size();
        for (int i = 0; i < vectors; i++) {
            append(inverse.apply(mass.apply(random.doubles(size, -1, 1).toArray())));
        }
        width += basis.size() - before;
        return basis.size() > before;
    }

    /** Gram–Schmidt, twice, since one pass leaves the vectors far from orthogonal where an eigenvalue dominates. */
    private double[] append(double[] vector) {
        int count = basis.size();
        double[] components = new double[count + 1];
        for (int i = 0; i < 2 * count; i++) {
            double share = Vectors.dot(weighted.get(i % count), vector);
            components[i % count] += share;
            Vectors.add(-share, basis.get(i % count), vector);
        }
        double[] momentum = mass.apply(vector);
        double length = Math.sqrt(Vectors.dot(momentum, vector));
        if (length > INDEPENDENT * Math.sqrt(Vectors.dot(components, components))) {
            components[count] = length;
            basis.add(Vectors.scaled(1 / length, vector));
            weighted.add(Vectors.scaled(1 / length, momentum));
        }
        return components;
    }

    /** Their vectors are components along the basis. */
    private List<Pair> ritzPairs(int count) {
        int order = columns.size();
        if (order == 0) {
            return List.of();
        }
        DMatrixRMaj band = new DMatrixRMaj(basis.size() + 1, order);
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < columns.get(j).length; i++) {
                band.set(i, j, columns.get(j)[i]);
            }
        }
        DMatrixRMaj projected = CommonOps_DDRM.extract(band, 0, order, 0, order);
        DMatrixRMaj beyond = CommonOps_DDRM.extract(band, order, band.numRows, 0, order);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, false, false);
        if (!eigen.decompose(projected.copy())) {
            throw new IllegalStateException("the QR algorithm did not converge");
        }
        List<Pair> pairs = new ArrayList<>();
        IntStream.range(0, order)
                .mapToObj(eigen::getEigenvalue)
                .sorted(Comparator.comparingDouble(value -> -value.getMagnitude()))
                .limit(count)
                .forEach(value -> {
                    double[] vector = eigenvector(projected, value, pairs);
                    pairs.add(new Pair(
                            value,
                            vector,
                            NormOps_DDRM.normF(CommonOps_DDRM.mult(beyond, DMatrixRMaj.wrap(order, 1, vector), null))
                                    / value.getMagnitude()));
                });
        return pairs;
    }

    /** Inverse iteration, orthogonal to the copies already found. A complex pair θ has the real factor (H − θ)(H − θ̄). */
    private double[] eigenvector(DMatrixRMaj projected, Complex_F64 value, List<Pair> found) {
        int order = projected.numRows;
        DMatrixRMaj shifted = CommonOps_DDRM.add(
                1 / value.getMagnitude(),
                projected,
                -(1 + 1e-11) * value.real / value.getMagnitude(),
                CommonOps_DDRM.identity(order),
                null);
        double imaginary = Math.abs(value.imaginary) / value.getMagnitude();
        if (imaginary > 1e-3) {
            shifted = CommonOps_DDRM.add(
                    1,
                    CommonOps_DDRM.mult(shifted, shifted, null),
                    (1 + 1e-6) * imaginary * imaginary,
                    CommonOps_DDRM.identity(order),
                    null);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(order);
        solver.setA(shifted);
        double[] vector = random.doubles(order, -1, 1).toArray();
        for (int iteration = 0; iteration < 8; iteration++) {
            DMatrixRMaj next = new DMatrixRMaj(order, 1);
            solver.solve(DMatrixRMaj.wrap(order, 1, vector), next);
            for (Pair other : found) {
                if (areCopies(other.value, value)) {
                    Vectors.add(-Vectors.dot(other.vector, next.data), other.vector, next.data);
                }
            }
            NormOps_DDRM.normalizeF(next);
            vector = next.data;
        }
        return vector;
    }

    /** One more product removes what rounding has left in the null space of M. */
    private Pair expanded(Pair pair) {
        double[] momentum = new double[size];
        for (int i = 0; i < pair.vector.length; i++) {
            Vectors.add(pair.vector[i], weighted.get(i), momentum);
        }
        double[] vector = inverse.apply(momentum);
        DoubleSummaryStatistics range = Arrays.stream(vector).summaryStatistics();
        return new Pair(
                pair.value,
                Vectors.scaled(1 / (range.getMax() >= -range.getMin() ? range.getMax() : range.getMin()), vector),
                pair.residual);
    }

    private static long mostCopies(List<Pair> pairs) {
        return pairs.stream()
                .mapToLong(one -> pairs.stream()
                        .filter(other -> areCopies(one.value, other.value))
                        .count())
                .max()
                .orElse(0);
    }

    private static boolean areCopies(Complex_F64 a, Complex_F64 b) {
        return Math.abs(a.real - b.real) <= REPEATED * a.getMagnitude();
    }
}
