package org.pleat.generator.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pleat.generator.form.Integral;
import org.pleat.generator.form.Measure;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.verify.Finding.Subject;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.assembly.InadmissibleException;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Holds the compiled residual against the written energy, and the compiled tangent against that residual. */
final class TaylorTests {
    private static final int TRIES = 100;
    private static final double SMALLEST_SCALE = 1e-12;
    private static final double SAME_ENERGY = 1e-9;

    private final WeakForm form;
    private final Kernels kernels;
    private final boolean vector;
    private final String language;
    private final Random random = new Random(1);
    private boolean resolved;

    TaylorTests(WeakForm form, Kernels kernels, boolean vector) {
        this.vector = vector;
        language = vector ? "vector" : "compiled";
        this.form = form;
        this.kernels = kernels;
    }

    void run(Consumer<Finding> report) {
        boolean onRegions = !form.regionIntegrals().isEmpty()
                || !form.signature().cellRegions().isEmpty();
        Mesh first = TrialStates.mesh(form, onRegions);
        test(onRegions ? "cell and region" : "cell", first, false).forEach(report);
        if (!form.layout().bendingSlots().isEmpty()) {
            test("boundary-edge", first, true).forEach(report);
            if (!onRegions) {
                test("interior-edge", TrialStates.mesh(form, true), false).forEach(report);
            }
        }
    }

    /** A field may live on a scale far below 1, which the steps must then come down to. */
    private List<Finding> test(String kernel, Mesh mesh, boolean slopesHeld) {
        for (double scale = 1; ; scale /= 1000) {
            resolved = true;
            List<Finding> findings = test(kernel, mesh, slopesHeld, scale);
            if (resolved || scale < SMALLEST_SCALE) {
                return findings;
            }
        }
    }

    private List<Finding> test(String kernel, Mesh mesh, boolean slopesHeld, double scale) {
        double[] penalty = {1};
        Problem problem = Problem.of(kernels, mesh).penalty(unused -> penalty[0]);
        for (Layout.Slot slot : slopesHeld ? form.layout().bendingSlots() : List.<Layout.Slot>of()) {
            problem = problem.slope(slot.component(), mesh.boundary(), Data.constant(WrittenEnergy.HELD_SLOPE));
        }
        String obstacle = "";
        for (int attempt = 0; attempt < TRIES; attempt++) {
            double spread = scale * RandomPoint.spread(attempt);
            RandomPoint point = new RandomPoint(form.model(), random, spread);
            try (DiscreteProblem discrete = new DiscreteProblem(withKnownFields(problem, point), vector, 1)) {
                return testInSomeState(kernel, discrete, point, penalty, slopesHeld, spread);
            } catch (InadmissibleException | IllegalArgumentException e) {
                obstacle = e.getMessage();
            }
        }
        return List.of(new Finding(
                Subject.KERNEL,
                language + " " + kernel + " kernels",
                Verdict.FAILED,
                "no admissible state was found: " + obstacle));
    }

    /** Terms get some cells, a vertex and an inner point, or the interior facets if they need two sides and else the boundary. */
    private Map<String, Region> regionsOn(Mesh mesh) {
        Map<String, Region> regions = new HashMap<>();
        for (Integral integral : form.regionIntegrals()) {
            String name = integral.terms().get(0).support().region();
            if (integral.measure() == Measure.INTERIOR_FACETS) {
                regions.put(name, mesh.interior());
            }
            regions.putIfAbsent(
                    name,
                    integral.measure() == Measure.POINTS ? mesh.at(mesh.vertex(0), mesh.centroid(1)) : mesh.boundary());
        }
        return regions;
    }

    /** The data ripple around their values at the random point. */
    private Problem withKnownFields(Problem plain, RandomPoint point) {
        Problem problem = plain;
        for (Map.Entry<String, Region> region : regionsOn(plain.mesh()).entrySet()) {
            problem = problem.region(region.getKey(), region.getValue());
        }
        for (String name : form.signature().cellRegions()) {
            problem = problem.region(
                    name, plain.mesh().domain().where(centre -> centre.x() > (centre.dimension() == 2 ? 0.3 : 0.5)));
        }
        for (Model.FieldEntry field : form.model().data()) {
            problem = problem.data(
                    form.signature().field(field.name()),
                    (at, unused) -> field.variables().entries().stream()
                            .mapToDouble(leaf ->
                                    point.doubleOf(leaf.variable()) * (1 + 0.05 * Math.sin(7 * at.x() + 3 * at.y())))
                            .toArray());
        }
        return problem;
    }

    private List<Finding> testInSomeState(
            String kernel,
            DiscreteProblem discrete,
            RandomPoint point,
            double[] penalty,
            boolean slopesHeld,
            double spread) {
        Parameters parameters = TrialStates.parameters(form, kernels, point, UnaryOperator.identity());
        if (form.signature().history()) {
            Parameters earlier =
                    TrialStates.parameters(form, kernels, point, variable -> variable.with(Variable.Tag.PREVIOUS));
            discrete.setHistory(
                    earlier, TrialStates.near(discrete.restAt(earlier), discrete, form, spread / 2, random));
        }
        discrete.setParameters(parameters, parameters);
        WrittenEnergy energy = new WrittenEnergy(form, discrete, point::doubleOf);
        Map<String, Region> regions = regionsOn(discrete.mesh());
        ToDoubleFunction<double[]> stored = values -> energy.ofTerms(Integral.Role.DENSITY, regions, values, values);
        double[] state = TrialStates.near(discrete.rest(), discrete, form, spread, random);
        // A penalty of the energy's own size hides none of the other terms.
        double size = Math.abs(stored.applyAsDouble(state));
        penalty[0] = size > 0 ? size : 1;
        discrete.setParameters(parameters, parameters);

        double[] direction =
                random.doubles(state.length, -spread / 10, spread / 10).toArray();
        double[] residual = discrete.residual(state);
        double[] change = discrete.tangentTimes(state, direction);
        WrittenEnergy.Edges edges = new WrittenEnergy.Edges(slopesHeld, penalty[0]);
        double work = dot(residual, direction);
        Remainders ofResidual = new Remainders(step -> discrete.residual(along(state, step, direction)), change);
        Remainders ofEnergy = new Remainders(
                step -> new double[] {
                    stored.applyAsDouble(along(state, step, direction)) + energy.ofEdges(state, direction, step, edges)
                },
                new double[] {work});
        String title = language + " " + kernel + " residual against the energy";
        double written = stored.applyAsDouble(state);
        double[] terms = discrete.energies(state);
        // The slope along the state bounds what rounding the state does to the energy.
        double rounding = Arrays.stream(terms).map(Math::abs).sum()
                + IntStream.range(0, state.length)
                        .mapToDouble(i -> Math.abs(residual[i] * state[i]) + Math.abs(change[i]))
                        .sum();
        List<Finding> findings = new ArrayList<>(List.of(
                Math.abs(Arrays.stream(terms).sum() - written) <= SAME_ENERGY * rounding
                        ? finding(title, ofEnergy)
                        : new Finding(
                                Subject.KERNEL,
                                title,
                                Verdict.FAILED,
                                "the energy itself is " + Arrays.stream(terms).sum() + ", but should be " + written),
                finding(language + " " + kernel + " tangent against the residual", ofResidual)));
        if (!form.signature().kinetic().isEmpty() && !slopesHeld) {
            double[] velocity = random.doubles(state.length, -1, 1).toArray();
            double[] momentum = discrete.massTimes(state, velocity);
            findings.add(finding(
                    language + " " + kernel + " mass against the kinetic energy",
                    new Remainders(
                            step -> new double[] {
                                energy.ofTerms(Integral.Role.KINETIC, regions, state, along(velocity, step, direction))
                            },
                            new double[] {dot(momentum, direction)})));
        }
        if (!kernels.differentiable().isEmpty()) {
            findings.add(finding(
                    language + " " + kernel + " derivatives by parameters", ofParameters(discrete, parameters, state)));
        }
        if (!form.rates().data().isEmpty()) {
            findings.add(
                    finding(language + " " + kernel + " derivatives by data", ofData(discrete, parameters, state)));
        }
        return findings;
    }

    private Remainders ofData(DiscreteProblem discrete, Parameters parameters, double[] state) {
        discrete.setParameters(parameters, parameters);
        double[] weights = random.doubles(state.length, -1, 1).toArray();
        Map<Field.Component, DoubleFunction<double[]>> lines = new HashMap<>();
        double slope = 0;
        for (String name : form.rates().data()) {
            for (Layout.Slot slot : form.layout().slots(form.signature().field(name))) {
                double[] data = discrete.data(slot.component());
                double[] change = Arrays.stream(data)
                        .map(value -> random.nextDouble(-1, 1) * (value == 0 ? 1 : value))
                        .toArray();
                slope += dot(discrete.byData(state, weights, slot.component()), change);
                lines.put(slot.component(), step -> along(data, step, change));
            }
        }
        return new Remainders(
                step -> {
                    Parameters moved = parameters;
                    for (Map.Entry<Field.Component, DoubleFunction<double[]>> line : lines.entrySet()) {
                        moved = moved.withData(line.getKey(), line.getValue().apply(step));
                    }
                    discrete.setParameters(moved, moved);
                    return new double[] {dot(weights, discrete.residual(state))};
                },
                new double[] {slope});
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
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

    private static double[] along(double[] state, double step, double[] direction) {
        return IntStream.range(0, state.length)
                .mapToDouble(i -> state[i] + step * direction[i])
                .toArray();
    }

    private Finding finding(String claim, Remainders remainders) {
        resolved &= remainders.isResolved();
        return new Finding(
                Subject.KERNEL, claim, remainders.pass() ? Verdict.PASSED : Verdict.FAILED, remainders.toString());
    }
}
