package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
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
import org.pleat.runtime.solve.Sample;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.SolverOptions;
import org.pleat.runtime.solve.Step;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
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
    private final Modes modes;
    private final Geometry geometry;
    private final List<String> warnings;
    private final List<Scalar> chart;
    private final @Nullable DesignCase design;

    /** @param kernelsFor supplies the kernels of the model, and of any other that the case calls for */
    Simulation(CaseFile file, Variation variation, Model model, KernelLoader kernelsFor) {
        this.file = file;
        this.model = model;
        Entry root = file.root();
        Method method = new Method(root);

        parameters = new CaseParameters(model, root.section("parameters"));
        load = PathSection.load(root, parameters);
        CaseExpressions expressions = new CaseExpressions(model, parameters, load);
        FreeVariables free = new FreeVariables(root, model, parameters, expressions, load);
        boolean designs = variation.equals(Variation.DESIGN);
        varied = designs ? free.parameters() : variation.applyTo(parameters, load);
        if (designs) {
            varied.forEach(variable ->
                    parameters.pin(variable, parameters.valuesWith(Map.of()).applyAsDouble(variable)));
        }
        if (load != null) {
            // Its expression gives only the start. From then on it follows the path, and no other parameter.
            parameters.pin(load, parameters.valuesWith(Map.of()).applyAsDouble(load));
        }
        Subdomains subdomains = new Subdomains(root, parameters, expressions);
        KernelOptions kernelOptions = method.kernelOptions(expressions)
                .withDerivativesBy(
                        !variation.differentiated()
                                ? List.of()
                                : Stream.concat(
                                                moving(subdomains).stream(),
                                                designs ? free.changingData(model).stream() : Stream.empty())
                                        .toList());
        model.validate();
        parameters.checkValues();
        geometry = new Geometry(file, expressions, Joints.cellRegions(model));
        Kernels kernels = kernelsFor.load(
                model.definitions(), kernelOptions, geometry.mesh().cellCount());
        Conditions conditions = new Conditions(
                file,
                kernels.signature(),
                geometry,
                expressions,
                designs && !varied.isEmpty() ? model.data() : List.of());
        Problem posed = subdomains.applyTo(
                method.withPenalty(Problem.of(kernels, geometry.mesh()), expressions), geometry, conditions);
        for (Condition condition : conditions.all()) {
            posed = posed.with(condition);
        }
        Joints joints = new Joints(root, model, geometry);
        problem = Start.withMethod(joints.applyTo(posed), root, kernelsFor);
        warnings = new ArrayList<>(file.warnings());
        warnings.addAll(joints.warnings(problem));
        chart = Optional.ofNullable(model.quantities().get("X"))
                .filter(shape -> shape.shape().equals(List.of(3)))
                .map(Tensor::entries)
                .filter(entries -> entries.stream()
                        .noneMatch(one ->
                                one.dependsOnFields() || one.dependsOnNormal() || one.uses(Variable.Tag.PREVIOUS)))
                .orElse(List.of());
        modes = Modes.read(root, model, expressions);
        options = method.solverOptions(expressions);
        measures = new Measures(model, problem, geometry, parameters, root.section("measures"));
        path = load == null
                ? null
                : new PathSection(root.get("path"), expressions, measures).read(load, parameters, problem);
        outputs = OutputPlugin.ALL.stream()
                .flatMap(plugin -> plugin.open(model, problem, root, expressions).stream())
                .toList();
        Modes.rateDependent(model)
                .filter(unused -> watchesStability())
                .ifPresent(term -> warnings.add("the stability is that of one step, in which the term '" + term
                        + "' stiffens as the step shortens, and may hide an unstable state"));
        design = root.find("design")
                .map(table -> new DesignCase(
                        model,
                        problem,
                        parameters,
                        subdomains,
                        measures,
                        free,
                        DesignSection.read(table, measures, expressions),
                        load))
                .orElse(null);
        parameters.checkAllAreUsed();
        parameters.checkValues();
        checkColumnsDiffer(root.section("measures"));
        if (designs) {
            design().activate(root, expressions);
        }
        if (variation.differentiated()) {
            varied.forEach(expressions::requireUnsettled);
            if (kernels.signature().history() || expressions.looksBack()) {
                throw new InputException(
                                "there are no derivatives by parameters where 'previous' is used, since they depend on all earlier steps")
                        .help("a sweep without sensitivities can compare parameters");
            }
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

    public DesignCase design() {
        if (design == null) {
            throw new InputException(file.source().name() + ": the case has no [design]")
                    .help(
                            "it needs minimise = \"an expression in the measures\", and free.<name> = { min = …, max = … }");
        }
        return design;
    }

    /** The likely mistakes in the case and its files. */
    public List<String> warnings() {
        return warnings;
    }

    /** A reported step with the modes of vibration that the case asks for. */
    public Step withModes(Step step, Solver solver) {
        return modes.addTo(step, solver);
    }

    public int modeCount() {
        return modes.count();
    }

    /** The coordinates of a shell's middle surface at rest: the model's {@code X}, if that is a known vector of three. */
    public List<ToDoubleFunction<Sample>> chart() {
        Samplers samplers = new Samplers(problem.kernels().signature(), parameters);
        return chart.stream()
                .map(coordinate -> samplers.of(coordinate, unused -> Double.NaN))
                .toList();
    }

    /** What the solutions depend on beside the case's text, its model and its mesh's cells and edges. */
    List<String> furtherInputs() {
        return Stream.concat(
                        file.dataTexts().stream(),
                        geometry.meshPoints().entrySet().stream().map(Object::toString))
                .toList();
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
            listener.accept(withModes(Step.of(solver.solve(parametersAt(0))), solver));
        } else {
            solver.follow(path, step -> listener.accept(withModes(step, solver)));
        }
    }

    /** The path's parameter, the energy terms, the measures, any frequencies and, if it is watched, the stability. */
    public List<String> columns() {
        List<String> columns = smoothColumns();
        columns.addAll(modes.columns());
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
        row.addAll(modes.row(step));
        if (watchesStability()) {
            row.addAll(step.stability()
                    .map(known -> List.of(known.lowestEigenvalue(), (double) known.unstableModes()))
                    .orElse(List.of(Double.NaN, Double.NaN)));
        }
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

    /** What they add for the run as a whole, given its last reported step. */
    public List<OutputPlugin.Summary> summaries(Step last) {
        return outputs.stream().map(output -> output.after(last.solution())).toList();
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
