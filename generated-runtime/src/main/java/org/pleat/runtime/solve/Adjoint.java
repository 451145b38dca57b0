package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Gradient;
import org.pleat.runtime.internal.fem.Probe;
import org.pleat.runtime.internal.fem.Refinement;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Partials;
import org.pleat.runtime.problem.PointValues;

/**
 * The gradient of one functional J of a solution, by the discrete adjoint. Its partial derivatives are added first. Then
 * {@link #solve} finds the adjoint state z, and dJ = ∂J + z · ∂r for any change of the data and the parameters.
 */
@Internal
public final class Adjoint {
    private final Corrector corrector;
    private final Solution solution;
    private final DofMap dofs;
    private final Gradient gradient;
    private final double[] byReactions;
    private double[] state;

    Adjoint(Corrector corrector, Solution solution) {
        this.corrector = corrector;
        this.solution = solution;
        dofs = solution.coefficients().dofs();
        gradient = new Gradient(solution.coefficients().problem(), dofs);
        byReactions = new double[dofs.size()];
        state = byReactions;
    }

    /** Adds a multiple of an integral's derivatives by the fields and the data. */
    public void add(double factor, Functional integral, Function<Parameters, double[]> constants) {
        integral.loop.differentiate(solution.interpolated(), Functional.byZone(solution, constants), factor, gradient);
    }

    /** Adds a multiple of a reaction. */
    public void add(double factor, Field.Component component, Region region) {
        BitSet held = corrector.equations.assembler().discretisation().dirichlet();
        dofs.dofsIn(region, dofs.layout().firstSlot(component))
                .filter(held::get)
                .forEach(dof -> byReactions[dof] += factor);
    }

    /** Adds a derivative by a parameter as it is in one zone. */
    public void add(int zone, Parameter parameter, double value) {
        gradient.byParameter.get(zone).merge(parameter, value, Double::sum);
    }

    /** Visits a point in one of its cells, so that the derivatives of a value there can be added. */
    public void visit(int cell, Point point, BiConsumer<PointValues, Partials> visitor) {
        Probe probe = new Probe(
                        solution.coefficients(), solution.interpolated(), Probe.reference(solution.mesh(), cell, point))
                .moveTo(cell, 0);
        visitor.accept(probe, gradient.at(probe));
    }

    /** Finds the adjoint state. At a critical point there is none, and it throws {@link ConvergenceException}. */
    public void solve() {
        double[] byValues = new double[dofs.size()];
        for (int entry = 0; entry < gradient.byEntry.length && dofs.dofOf(entry) < dofs.size(); entry++) {
            byValues[dofs.dofOf(entry)] += gradient.byEntry[entry];
        }
        try {
            Assembler assembler = assembler();
            boolean stateless = Stream.of(byValues, byReactions)
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(entry -> entry == 0);
            if (!Vectors.allFinite(gradient.byEntry)) {
                throw new Fault("a measure has none, as a root or a norm at zero");
            }
            Equations.State adjoint = stateless
                    ? new Equations.State(byValues, byValues)
                    : new Refinement(corrector.equations, solution.values()).adjoint(byValues, byReactions);
            assembler.differentiate(solution.values(), adjoint, gradient);
            state = adjoint.values();
        } catch (Fault | SingularTangent e) {
            throw new ConvergenceException("there is no derivative: " + e.getMessage(), null);
        }
    }

    /** The derivatives by a data field's values at its {@link Solution#nodes}. */
    public double[] byData(Field.Component component) {
        return Arrays.stream(dofs.entriesOf(dofs.layout().firstSlot(component)))
                .mapToDouble(entry -> gradient.byEntry[entry])
                .toArray();
    }

    /** The rate of J, given those of the parameters in each zone. The solver must not have moved on since {@link #solve}. */
    public double rate(List<Map<Parameter, Double>> rates) {
        double[][] ofKernels =
                new double[rates.size()][solution.signature().parameters().size()];
        double sum = 0;
        for (int zone = 0; zone < ofKernels.length; zone++) {
            for (Map.Entry<Parameter, Double> rate : rates.get(zone).entrySet()) {
                sum += rate.getValue() * gradient.byParameter.get(zone).getOrDefault(rate.getKey(), 0.0);
                if (rate.getKey().index() >= 0) {
                    ofKernels[zone][rate.getKey().index()] = rate.getValue();
                }
            }
        }
        double[] residualRate = new double[state.length];
        corrector.equations.assembler().addRate(solution.values(), ofKernels, residualRate);
        return sum + Vectors.dot(state, residualRate);
    }

    private Assembler assembler() throws Fault {
        Assembler assembler = corrector.equations.assembler();
        if (!assembler.coefficients().parameters().equals(solution.parameters())) {
            corrector.returnTo(solution);
        }
        return assembler;
    }
}
