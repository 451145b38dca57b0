package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Mass;

/** The lowest natural modes, by {@link Arnoldi}'s method on (K + σM)⁻¹M. The shift σ is 0 unless K is singular or unstable. */
final class Vibration {
    private static final double TOLERANCE = 1e-9;

    /** A residual that a full basis has not brought below this is a failure. */
    private static final double ACCEPTABLE = 1e-6;

    /** As shares of the typical Kᵢᵢ / Mᵢᵢ: the first shift that is tried, and what rounding leaves of ω² = 0. */
    private static final double LEAST_SHIFT = 1e-12;

    private static final double NOISE = 1e-14;

    private final Equations equations;
    private final Solution solution;
    private final Mass mass;

    Vibration(Corrector corrector, Solution solution) throws Fault {
        this.solution = solution;
        equations = corrector.equations;
        mass = equations.assembler().mass(corrector.returnTo(solution).values());
    }

    List<NaturalMode> lowest(int count) throws Fault, Failure {
        double[] values = solution.values();
        boolean regular = equations.factoriseIfStable(values, mass, 0);
        double typical = typicalRatio();
        double shift = regular ? 0 : LEAST_SHIFT * typical;
        while (!regular && !equations.factoriseIfStable(values, mass, shift)) {
            shift *= 10;
            if (shift > 1e3 * typical) {
                throw new Failure(Failure.Kind.SINGULAR, "a motion that has no mass is free or unstable");
            }
        }
        List<Arnoldi.Pair> pairs = pairs(count);
        if (shift > 0) {
            // Rigid motions would otherwise drown the other modes in rounding.
            double better = Math.max(2 * shift, 0.01 * square(pairs.get(count - 1), shift));
            if (!equations.factoriseIfStable(values, mass, better)) {
                throw new Failure(Failure.Kind.SINGULAR, "no shift makes the tangent definite");
            }
            shift = better;
            pairs = pairs(count);
        }
        List<NaturalMode> modes = new ArrayList<>();
        for (Arnoldi.Pair pair : pairs) {
            if (!(pair.residual() <= ACCEPTABLE)
                    || Math.abs(pair.value().imaginary) > 1e-2 * pair.value().getMagnitude()) {
                throw new Failure(
                        Failure.Kind.DIVERGED,
                        "mode " + (modes.size() + 1)
                                + (pair.residual() <= ACCEPTABLE
                                        ? " has a complex frequency, which the incomplete scheme can cause: use scheme = \"symmetric\""
                                        : " did not converge"));
            }
            double square = square(pair, shift);
            boolean rigid = shift > 0 && Math.abs(square) <= NOISE * typical + 10 * TOLERANCE * shift;
            modes.add(new NaturalMode(
                    rigid ? 0 : Math.copySign(Math.sqrt(Math.abs(square)), square), solution.change(pair.vector())));
        }
        modes.sort(Comparator.comparingDouble(NaturalMode::omega));
        return modes;
    }

    private List<Arnoldi.Pair> pairs(int count) {
        List<Arnoldi.Pair> pairs = new Arnoldi(
                        solution.values().length,
                        vector -> equations.free(mass.times(equations.free(vector.clone()))),
                        forces -> equations.remove(Vectors.scaled(-1, forces)))
                .dominant(count, TOLERANCE, 200 + 8 * count);
        if (pairs.size() < count) {
            throw new IllegalArgumentException(
                    "this mesh has only " + pairs.size() + (pairs.size() == 1 ? " mode" : " modes") + ", not " + count);
        }
        return pairs;
    }

    private double typicalRatio() throws Fault {
        double[] weights = equations.free(equations.weights().clone());
        for (int dof = 0; dof < weights.length; dof++) {
            if (!(mass.diagonal(dof) >= 0 && mass.diagonal(dof) < Double.POSITIVE_INFINITY)) {
                throw new Fault(
                        "the mass at x = " + solution.coefficients().dofs().nodeOf(dof) + " is negative or not finite");
            }
        }
        double[] ratios = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0 && mass.diagonal(i) > 0)
                .mapToDouble(i -> weights[i] / mass.diagonal(i))
                .sorted()
                .toArray();
        if (ratios.length == 0) {
            throw new Fault("nothing that can move has mass");
        }
        return ratios[ratios.length / 2];
    }

    private static double square(Arnoldi.Pair pair, double shift) {
        return pair.value().real / pair.value().getMagnitude2() - shift;
    }
}
