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
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.assembly.InadmissibleException;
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
    private final boolean vector;
    private final String language;
    private final Random random = new Random(1);

    TaylorTests(WeakForm form, Kernels kernels, boolean vector) {
        this.vector = vector;
        language = vector ? "vector" : "compiled";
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
        double[] penalty = {1};
        Problem problem = Problem.of(kernels, mesh).penalty(unused -> penalty[0]);
        for (Layout.Slot slot : slopesHeld ? form.layout().bendingSlots() : List.<Layout.Slot>of()) {
            problem = problem.slope(slot.component(), mesh.boundary(), Data.constant(WrittenEnergy.HELD_SLOPE));
        }
        String obstacle = "";
        for (int attempt = 0; attempt < TRIES; attempt++) {
            try (DiscreteProblem discrete = new DiscreteProblem(problem, vector, 1)) {
                return testInSomeState(kernel, discrete, penalty, slopesHeld, Math.pow(0.5, attempt % 8));
            } catch (InadmissibleException e) {
                obstacle = e.getMessage();
            }
        }
        return List.of(new Finding(
                Subject.KERNEL,
                language + " " + kernel + " kernels",
                Verdict.FAILED,
                "no admissible state was found: " + obstacle));
    }

    private List<Finding> testInSomeState(
            String kernel, DiscreteProblem discrete, double[] penalty, boolean slopesHeld, double spread) {
        RandomPoint point = new RandomPoint(form.model(), form.calculus(), random, spread);
        Parameters parameters = parametersAt(point);
        discrete.setParameters(parameters, parameters);
        WrittenEnergy energy = new WrittenEnergy(form, discrete, discrete.rest(), point::doubleOf);
        double[] state = near(discrete.rest(), discrete, spread);
        // A penalty of the energy's own size hides none of the other terms.
        double size = Math.abs(energy.ofCells(state));
        penalty[0] = size > 0 ? size : 1;
        discrete.setParameters(parameters, parameters);

        double[] direction =
                random.doubles(state.length, -spread / 10, spread / 10).toArray();
        double[] residual = discrete.residual(state);
        double[] change = discrete.tangentTimes(state, direction);
        WrittenEnergy.Edges edges = new WrittenEnergy.Edges(slopesHeld, penalty[0]);
        double work = IntStream.range(0, state.length)
                .mapToDouble(i -> residual[i] * direction[i])
                .sum();
        Remainders ofResidual = new Remainders(step -> discrete.residual(along(state, step, direction)), change);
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
                    language + " " + kernel + " derivatives by parameters", ofParameters(discrete, parameters, state)));
        }
        return findings;
    }

    private Remainders ofParameters(DiscreteProblem discrete, Parameters parameters, double[] state) {
        double[] rates = new double[parameters.toArray().length];
        for (Parameter parameter : kernels.differentiable()) {
            rates[parameter.index()] =
                    random.nextDouble(0.5, 1) * (parameters.get(parameter) == 0 ? 1 : parameters.get(parameter));
        }
        double[] rate = discrete.rate(state, rates);
        return new Remainders(
                step -> {
                    Map<Parameter, Double> moved = new HashMap<>();
                    kernels.differentiable().forEach(p -> moved.put(p, parameters.get(p) + step * rates[p.index()]));
                    discrete.setParameters(parameters.with(moved), parameters);
                    return discrete.residual(state);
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
    private double[] near(double[] rest, DiscreteProblem discrete, double spread) {
        double[] shifts =
                random.doubles(form.layout().slots().size(), -spread, spread).toArray();
        return IntStream.range(0, rest.length)
                .mapToDouble(
                        i -> rest[i] + shifts[discrete.slotOf(i).index()] + spread / 10 * (random.nextDouble() - 0.5))
                .toArray();
    }

    private static double[] along(double[] state, double step, double[] direction) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> state[i] + step * direction[i])
                .toArray();
    }

    private static Finding finding(String claim, Remainders remainders) {
        return new Finding(
                Subject.KERNEL, claim, remainders.pass() ? Verdict.PASSED : Verdict.FAILED, remainders.toString());
    }
}
