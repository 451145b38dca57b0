package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.SolverOptions;
import org.pleat.runtime.solve.Step;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;

/** A case that has been checked from end to end, and is ready to solve. One thread may solve it while another takes rows and snapshots. */
public final class Simulation {

    /** What sweep.csv and critical.csv add. */
    private static final List<String> TEXT_COLUMNS = List.of("status", "kind", "file");

    private final CaseFile file;
    private final Model model;
    private final CaseParameters parameters;
    private final Problem problem;
    private final SolverOptions options;
    private final Measures measures;
    private final @Nullable LoadPath path;
    private final List<OutputPlugin.Output> outputs;
    private final @Nullable Variable load;
    private final List<Variable> varied;

    /** @param kernelsFor supplies the kernels of the model, and of any other that the case calls for */
    Simulation(CaseFile file, Variation variation, Model model, KernelLoader kernelsFor) {
        this.file = file;
        this.model = model;
        Entry root = file.root();
        Method method = new Method(root);

        parameters = new CaseParameters(model, root.section("parameters"));
        load = PathSection.load(root, parameters);
        varied = variation.applyTo(parameters, load);
        if (load != null) {
            // Its expression gives only the start. From then on it follows the path, and no other parameter.
            parameters.pin(load, parameters.valuesWith(Map.of()).applyAsDouble(load));
        }
        CaseExpressions expressions = new CaseExpressions(model, parameters, load);
        Subdomains subdomains = new Subdomains(root, parameters, expressions);
        KernelOptions kernelOptions = method.kernelOptions(expressions)
                .withDerivativesBy(variation.differentiated() ? moving(subdomains) : List.of());
        model.validate();
        parameters.checkValues();
        Geometry geometry = new Geometry(file, expressions);
        Kernels kernels = kernelsFor.load(
                model.definitions(), kernelOptions, geometry.mesh().cellCount());
        Conditions conditions = new Conditions(root, kernels.signature(), geometry, expressions);
        Problem posed = subdomains.applyTo(
                method.withPenalty(Problem.of(kernels, geometry.mesh()), expressions), geometry, conditions);
        for (Condition condition : conditions.all()) {
            posed = posed.with(condition);
        }
        problem = Start.withMethod(posed, root, kernelsFor);
        options = method.solverOptions(expressions);
        measures = new Measures(model, problem, geometry, parameters, root.section("measures"));
        path = load == null
                ? null
                : new PathSection(root.get("path"), expressions, measures).read(load, parameters, kernels);
        outputs = OutputPlugin.ALL.stream()
                .flatMap(plugin -> plugin.open(model, problem, root, expressions).stream())
                .toList();
        parameters.checkAllAreUsed();
        parameters.checkValues();
        checkColumnsDiffer(root.section("measures"));
        if (variation.differentiated()) {
            varied.forEach(expressions::requireUnsettled);
        }
    }

    /** Reads the case's model, and takes its kernels from the generator. */
    public static Simulation of(CaseFile file, Generator generator, Runnable beforeGenerating) {
        return of(file, Variation.NONE, generator, beforeGenerating);
    }

    /** Like the other {@code of}, with some parameters set apart. */
    public static Simulation of(CaseFile file, Variation variation, Generator generator, Runnable beforeGenerating) {
        return new Simulation(
                file,
                variation,
                generator.model(file.definitions()),
                (definitions, options, cells) -> generator.load(definitions, options, cells, beforeGenerating));
    }

    public CaseFile file() {
        return file;
    }

    public Model model() {
        return model;
    }

    public Problem problem() {
        return problem;
    }

    public SolverOptions options() {
        return options;
    }

    public Optional<LoadPath> path() {
        return Optional.ofNullable(path);
    }

    /** Hands over each step as it converges. Without a path there is one, at load 0. */
    public void solve(Solver solver, Consumer<Step> listener) {
        if (path == null) {
            listener.accept(Step.of(solver.solve(parametersAt(0))));
        } else {
            solver.follow(path, listener);
        }
    }

    /** The path's parameter, the energy terms, the measures and, if it is watched, the stability. */
    public List<String> columns() {
        List<String> columns = smoothColumns();
        columns.addAll(watchesStability() ? List.of("lowest_eigenvalue", "unstable_modes") : List.of());
        return columns;
    }

    /** The first of the {@link #columns()}, which have {@link #derivatives}. */
    public List<String> smoothColumns() {
        List<String> columns = new ArrayList<>();
        path().ifPresent(present -> columns.add(present.name()));
        problem.kernels().signature().terms().forEach(term -> columns.add(term.name()));
        columns.addAll(measures.columns());
        return columns;
    }

    /** A step's value for each of the {@link #columns()}. */
    public List<Double> row(Step step) {
        List<Double> row = row(step.load(), step.solution());
        step.stability()
                .ifPresent(known -> row.addAll(List.of(known.lowestEigenvalue(), (double) known.unstableModes())));
        return row;
    }

    /** The value of each parameter that was set apart. */
    public double[] variedValues() {
        return varied.stream().mapToDouble(parameters.valuesWith(Map.of())).toArray();
    }

    /** For each parameter that was set apart, the derivative of each entry of a step's {@link #row}. */
    public double[][] derivatives(Solver solver, Step step) {
        double[][] derivatives = new double[varied.size()][];
        double[] values = variedValues();
        Arrays.setAll(
                derivatives,
                i -> solver.sensitivity(
                                step.solution(),
                                value -> {
                                    Map<Variable, Double> fixed = new HashMap<>(Map.of(varied.get(i), value));
                                    if (load != null) {
                                        fixed.put(load, step.load());
                                    }
                                    return parameters.resolve(problem.kernels(), fixed);
                                },
                                values[i])
                        .ofAll(moved -> row(step.load(), moved).stream()
                                .mapToDouble(entry -> entry)
                                .toArray()));
        return derivatives;
    }

    /** What the plug-ins add for a step. */
    public List<OutputPlugin.Snapshot> snapshots(Step step) {
        return outputs.stream()
                .flatMap(output -> output.at(step.solution()).stream())
                .toList();
    }

    public Parameters parametersAt(double value) {
        return path == null
                ? parameters.resolve(problem.kernels(), Map.of())
                : path.parameters().apply(value);
    }

    private List<Double> row(double at, Solution solution) {
        List<Double> row = new ArrayList<>(path == null ? List.of() : List.of(at));
        problem.kernels().signature().terms().forEach(term -> row.add(solution.energy(term.name())));
        Arrays.stream(measures.of(solution)).forEach(row::add);
        return row;
    }

    /** The model's parameters that can change with those set apart. */
    private List<String> moving(Subdomains subdomains) {
        return parameters
                .followers(Stream.concat(varied.stream(), subdomains.changed().stream())
                        .toList())
                .stream()
                .map(parameters::handle)
                .filter(handle -> handle.index() >= 0)
                .map(Parameter::name)
                .sorted()
                .toList();
    }

    private boolean watchesStability() {
        return path != null && path.stability() != LoadPath.Watch.OFF;
    }

    private void checkColumnsDiffer(Map<String, Entry> written) {
        List<String> columns = columns();
        columns.addAll(TEXT_COLUMNS);
        written.forEach((name, entry) -> {
            if (Collections.frequency(columns, name) > 1) {
                throw new InputException(entry.key(), "the results already have a column '" + name + "'")
                        .help("the path's parameter and each energy term get one, as do "
                                + String.join(", ", TEXT_COLUMNS) + "; give the measure another name");
            }
        });
    }
}
