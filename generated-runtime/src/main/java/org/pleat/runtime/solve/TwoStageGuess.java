package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Probe;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Condition.Kind;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.PointValues;
import org.pleat.runtime.problem.Problem;

/**
 * A starting guess that meets the boundary data. First each component whose second derivatives the energy uses is made
 * as smooth as those data allow. Then the other fields come to rest in the model's own energy, with these fixed.
 */
record TwoStageGuess(Problem problem, DofMap dofs, Assembler assembler, FieldNorms norms, SolverOptions options) {
    /** Large, so that held slopes are met closely. */
    private static final double PENALTY = 20;

    private static final double TOLERANCE = 1e-6;

    /** Improves a guess in place. A stage that has no solution, or no single one, leaves its part as it was. */
    void improve(double[] guess, BitSet dirichlet) {
        for (Slot slot : dofs.layout().bendingSlots()) {
            smooth(slot, guess);
        }
        BitSet fixed = (BitSet) dirichlet.clone();
        dirichlet.stream().forEach(i -> guess[i] = assembler.dirichletValues()[i]);
        IntStream.range(0, guess.length)
                .filter(i -> dofs.slotOf(i).component().field().bends())
                .forEach(fixed::set);
        if (fixed.cardinality() < guess.length) {
            relaxTheOthers(guess, fixed);
        }
    }

    private void smooth(Slot slot, double[] guess) {
        Kernels biharmonic = problem.smoother(slot.degree()).orElseThrow();
        Field scalar = biharmonic.signature().fields().get(0);
        Problem smoothest = Problem.of(biharmonic, problem.mesh()).penalty(PENALTY);
        for (Kind kind : List.of(Kind.VALUE, Kind.SLOPE)) {
            for (Condition condition : problem.conditions(kind)) {
                int place = dofs.layout().slots(condition.part()).indexOf(slot);
                if (place >= 0) {
                    Data own = (at, unused) -> new double[] {condition.data().at(at, knownAt(at))[place]};
                    smoothest = smoothest.with(new Condition(kind, scalar, condition.region(), own));
                }
            }
        }
        try (Solver solver = new Solver(smoothest, options.withTolerance(TOLERANCE))) {
            Solution solution = solver.solve(Parameters.of(biharmonic));
            solution.forEachSample(
                    new Lagrange(slot.degree()).nodes(),
                    node -> guess[dofs.dof(node.cell(), slot, node.index())] = node.value(scalar));
        } catch (ConvergenceException e) {
            // Too little of this component is held to single out a smoothest one.
        }
    }

    private PointValues knownAt(Location location) {
        int cell = Arrays.stream(problem.mesh().cellsAt(location.point()))
                .findFirst()
                .orElse(0);
        return Probe.ofKnownFields(assembler.coefficients(), Probe.reference(problem.mesh(), cell, location.point()))
                .moveTo(cell, 0);
    }

    private void relaxTheOthers(double[] guess, BitSet fixed) {
        try (Equations others = new Equations(assembler, fixed, guess.clone())) {
            Corrector corrector = new Corrector(others, norms, options.withTolerance(TOLERANCE), load -> {});
            double[] relaxed = new GlobalNewton(
                            corrector, problem.kernels().signature().scheme() == Scheme.SYMMETRIC)
                    .solve(Corrector.point(guess, 0))
                    .state()
                    .values();
            System.arraycopy(relaxed, 0, guess, 0, guess.length);
        } catch (Fault | Failure e) {
            // The solve proper may still succeed, and otherwise says what is wrong.
        }
    }
}
