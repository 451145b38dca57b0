package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.verify.Finding.Subject;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.runtime.internal.backend.Backend;
import org.pleat.runtime.internal.fem.Assembler;
import org.pleat.runtime.internal.fem.DofMap;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.Tangent;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Holds the compiled residual against the written energy, and the compiled tangent against that residual. */
final class TaylorTests {
    private static final int TRIES = 100;
    private static final double[] CORNERS = {0.1, 0.15, 0.9, 0.05, 0.35, 0.85, 0.95, 0.7, 0.05, 0.6, 0.5, 0};

    /** A lone triangle has jump terms only where its slopes are held. This one also has a neighbour on each side. */
    private static final int[] PATCH = {0, 1, 2, 1, 2, 3, 0, 2, 4, 0, 1, 5};

    private final WeakForm form;
    private final Kernels kernels;
    private final Backend backend;
    private final String language;
    private final Random random = new Random(1);

    /** @param language how the findings call the back end */
    TaylorTests(WeakForm form, Kernels kernels, Backend backend, String language) {
        this.backend = backend;
        this.language = language;
        this.form = form;
        this.kernels = kernels;
    }

    void run(Consumer<Finding> report) {
        Mesh triangle = Mesh.of(CORNERS, Arrays.copyOf(PATCH, 3));
        test("cell", triangle, false).forEach(report);
        if (!form.layout().bendingSlots().isEmpty()) {
            test("boundary-edge", triangle, true).forEach(report);
            test("interior-edge", Mesh.of(CORNERS, PATCH), false).forEach(report);
        }
    }

    private List<Finding> test(String kernel, Mesh mesh, boolean slopesHeld) {
        DofMap dofs = new DofMap(mesh, kernels.signature());
        String obstacle = "";
        try (Workers workers = new Workers(1)) {
            for (int attempt = 0; attempt < TRIES; attempt++) {
                try {
                    return testInSomeState(kernel, dofs, workers, slopesHeld, Math.pow(0.5, attempt % 8));
                } catch (Fault | LeftDomain e) {
                    obstacle = e.getMessage();
                }
            }
        }
        return List.of(new Finding(
                Subject.KERNEL,
                language + " " + kernel + " kernels",
                Verdict.FAILED,
                "no admissible state was found: " + obstacle));
    }

    private List<Finding> testInSomeState(
            String kernel, DofMap dofs, Workers workers, boolean slopesHeld, double spread) throws Fault {
        RandomPoint point = new RandomPoint(form.model(), form.calculus(), random, spread);
        Parameters parameters = parametersAt(point);
        double[] penalty = {1};
        Problem problem = Problem.of(kernels, dofs.mesh()).penalty(unused -> penalty[0]);
        for (Layout.Slot slot : slopesHeld ? form.layout().bendingSlots() : List.<Layout.Slot>of()) {
            problem = problem.slope(slot.component(), dofs.mesh().boundary(), Data.constant(WrittenEnergy.HELD_SLOPE));
        }
        Assembler assembler = new Assembler(problem, dofs, () -> backend, workers);
        assembler.setParameters(parameters);
        WrittenEnergy energy = new WrittenEnergy(form, dofs, assembler.rest(), point::doubleOf);
        double[] state = near(assembler.rest(), dofs, spread);
        // A penalty of the energy's own size hides none of the other terms.
        double size = Math.abs(energy.ofCells(state));
        penalty[0] = size > 0 ? size : 1;
        assembler.setParameters(parameters);

        double[] direction =
                random.doubles(state.length, -spread / 10, spread / 10).toArray();
        double[] residual = residual(assembler, state);
        Tangent tangent = assembler.newTangent();
        assembler.tangent(state, tangent);
        double[] change = tangent.times(direction);
        WrittenEnergy.Edges edges = new WrittenEnergy.Edges(slopesHeld, penalty[0]);
        double work = IntStream.range(0, state.length)
                .mapToDouble(i -> residual[i] * direction[i])
                .sum();
        Remainders ofResidual = new Remainders(step -> residual(assembler, along(state, step, direction)), change);
        Remainders ofEnergy = new Remainders(
                step -> new double[] {
                    energy.ofCells(along(state, step, direction)) + energy.ofEdges(state, direction, step, edges)
                },
                new double[] {work});
        List<Finding> findings = new ArrayList<>(List.of(
                finding(language + " " + kernel + " residual against the energy", ofEnergy),
                finding(language + " " + kernel + " tangent against the residual", ofResidual)));
        if (!kernels.differentiable().isEmpty()) {
            findings.add(finding(
                    language + " " + kernel + " derivatives by parameters",
                    ofParameters(assembler, parameters, state)));
        }
        return findings;
    }

    private Remainders ofParameters(Assembler assembler, Parameters parameters, double[] state) {
        double[] rates = new double[parameters.toArray().length];
        for (Parameter parameter : kernels.differentiable()) {
            rates[parameter.index()] =
                    random.nextDouble(0.5, 1) * (parameters.get(parameter) == 0 ? 1 : parameters.get(parameter));
        }
        double[] rate = new double[state.length];
        assembler.addRate(state, new double[][] {rates}, rate);
        return new Remainders(
                step -> {
                    Map<Parameter, Double> moved = new HashMap<>();
                    kernels.differentiable().forEach(p -> moved.put(p, parameters.get(p) + step * rates[p.index()]));
                    try {
                        assembler.setParameters(parameters.with(moved), parameters);
                    } catch (Fault e) {
                        throw new LeftDomain(e);
                    }
                    return residual(assembler, state);
                },
                rate);
    }

    private Parameters parametersAt(RandomPoint point) {
        Iterator<Parameter> handles = kernels.signature().parameters().iterator();
        Map<Parameter, Double> values = new HashMap<>();
        form.model().parameters().stream()
                .flatMap(parameter -> parameter.variables().entries().stream())
                .forEach(leaf -> values.put(handles.next(), point.doubleOf(leaf.variable())));
        return Parameters.of(kernels).with(values);
    }

    /** Each component is shifted as a whole, which can reach a domain that the rest state is outside of, and roughened. */
    private double[] near(double[] rest, DofMap dofs, double spread) {
        double[] shifts =
                random.doubles(form.layout().slots().size(), -spread, spread).toArray();
        return IntStream.range(0, rest.length)
                .mapToDouble(i -> rest[i] + shifts[dofs.slotOf(i).index()] + spread / 10 * (random.nextDouble() - 0.5))
                .toArray();
    }

    private static double[] along(double[] state, double step, double[] direction) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> state[i] + step * direction[i])
                .toArray();
    }

    private static double[] residual(Assembler assembler, double[] state) {
        double[] residual = new double[state.length];
        try {
            assembler.residual(state, residual);
        } catch (Fault e) {
            throw new LeftDomain(e);
        }
        return residual;
    }

    private static Finding finding(String claim, Remainders remainders) {
        return new Finding(
                Subject.KERNEL, claim, remainders.pass() ? Verdict.PASSED : Verdict.FAILED, remainders.toString());
    }

    /** Carries a {@link Fault} out of a function. */
    private static final class LeftDomain extends RuntimeException {
        LeftDomain(Fault fault) {
            super(fault.getMessage(), fault, false, false);
        }
    }
}
