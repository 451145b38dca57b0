package org.pleat.runtime.solve;

import java.util.BitSet;
import org.pleat.runtime.internal.fem.CellLoop;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** A problem on its unknowns: what every solution of it shares. */
record Discretisation(Problem problem, CellLoop cells, BitSet dirichlet) {
    DofMap dofs() {
        return cells.dofs();
    }

    Solution solution(Equilibrium result, Parameters parameters) {
        return new Solution(problem, cells, dirichlet, parameters, result);
    }

    /** Values that need not be in equilibrium, dressed as a solution so that they can be sampled. */
    Solution fields(double[] values, double[] residual, Parameters parameters) {
        return solution(Equilibrium.standingFor(new Equations.State(values, residual)), parameters);
    }
}
