package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** All that the kernels read apart from the unknowns: the parameters, the rest state, the data and the history. Immutable. */
public final class Coefficients {
    /** An accepted step. */
    public record History(Coefficients coefficients, double[] values) {
        public History {
            coefficients = coefficients.after(null);
        }
    }

    private final Problem problem;
    private final DofMap dofs;
    private final Parameters parameters;
    private final List<Parameters> local;
    private final double[] nodal;
    private final List<Integer> curved;
    private final @Nullable History history;

    /**
     * @param nodal at each of the {@link NodalEntries} of the present, the rest value or the data
     * @param curved the components that are their exact rest value plus an interpolated displacement
     */
    Coefficients(
            Problem problem,
            DofMap dofs,
            Parameters parameters,
            double[] nodal,
            List<Integer> curved,
            @Nullable History history) {
        this.problem = problem;
        this.dofs = dofs;
        this.parameters = parameters;
        this.nodal = nodal;
        this.curved = curved;
        this.history = history;
        local = problem.zones().parameters(parameters);
    }

    public Problem problem() {
        return problem;
    }

    public DofMap dofs() {
        return dofs;
    }

    public Parameters parameters() {
        return parameters;
    }

    public Parameters parametersOn(int cell) {
        return local.get(problem.zones().of(cell));
    }

    /** The last accepted step, unless this is the first. */
    public @Nullable History history() {
        return history;
    }

    /** The last accepted step, or at first the rest state. */
    public History previous() {
        return history != null ? history : new History(this, rest());
    }

    /** The same after another step. */
    public Coefficients after(@Nullable History last) {
        return new Coefficients(problem, dofs, parameters, nodal, curved, last);
    }

    /** The same for changes of the unknowns, such as a mode, in which the rest state has no part. */
    public Coefficients ofChanges() {
        double[] withoutRest = nodal.clone();
        Arrays.fill(withoutRest, 0, dofs.entries.firstKnown(), 0);
        return new Coefficients(problem, dofs, parameters, withoutRest, List.of(), history);
    }

    /** The degrees of freedom at rest. */
    public double[] rest() {
        return nodal.length == dofs.size() ? nodal : Arrays.copyOf(nodal, dofs.size());
    }

    /** New evaluators, for one thread. */
    public Constants constants() {
        return constants(parameters);
    }

    /** The value at one of the {@link NodalEntries}, given the degrees of freedom. */
    public double valueAt(int entry, double[] values) {
        return entry >= dofs.entries.firstKnown() ? nodal[entry] : values[dofs.entries.dofOf(entry)] + offset(entry);
    }

    /** The vector of {@link NodalEntries}, given the degrees of freedom. */
    public double[] interpolated(double[] values) {
        if (values.length != dofs.size()) {
            throw new IllegalArgumentException("expected " + dofs.size() + " values, not " + values.length);
        }
        double[] now = present(values);
        if (!problem.kernels().signature().history()) {
            return now;
        }
        History last = previous();
        double[] both = Arrays.copyOf(now, 2 * now.length);
        System.arraycopy(last.coefficients.present(last.values), 0, both, now.length, now.length);
        return both;
    }

    Constants constants(Parameters forKernels) {
        return new Constants(problem, forKernels, history == null ? forKernels : history.coefficients.parameters);
    }

    boolean hasCurvedRest() {
        return !curved.isEmpty();
    }

    /** Whether the known fields and the rest state are the same in both. */
    boolean hasFieldsOf(Coefficients other) {
        return nodal == other.nodal
                && (!problem.kernels().signature().history() || Objects.equals(history, other.history));
    }

    /** What an entry of an unknown exceeds its degree of freedom by. */
    double offset(int entry) {
        return entry < dofs.size() ? 0 : nodal[entry] - nodal[dofs.entries.dofOf(entry)];
    }

    private double[] present(double[] values) {
        if (curved.isEmpty() && nodal.length == values.length) {
            return values;
        }
        double[] entries = nodal.clone();
        boolean[] isCurved = new boolean[dofs.layout().slots().size()];
        curved.forEach(slot -> isCurved[slot] = true);
        for (int entry = 0; entry < dofs.entries.firstKnown(); entry++) {
            int dof = dofs.entries.dofOf(entry);
            entries[entry] = values[dof] + (isCurved[dofs.slotOf(dof).index()] ? -nodal[dof] : offset(entry));
        }
        return entries;
    }
}
