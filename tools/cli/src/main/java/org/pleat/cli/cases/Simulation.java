package org.pleat.cli.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.SolverOptions;
import org.pleat.runtime.solve.Step;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;

/** A case that has been checked from end to end, and is ready to solve. It belongs to one thread. */
public final class Simulation {
    private static final int MAX_PATH_VALUES = 100_000;

    private final CaseFile file;
    private final Model model;
    private final CaseParameters parameters;
    private final Problem problem;
    private final SolverOptions options;
    private final Measures measures;
    private final @Nullable LoadPath path;
    private final @Nullable Origami origami;

    /** @param kernelsFor supplies the kernels of the model, and of any other that the case calls for */
    public Simulation(CaseFile file, Model model, BiFunction<Definitions, KernelOptions, Kernels> kernelsFor) {
        this.file = file;
        this.model = model;
        Entry root = file.root();
        Method method = new Method(root);
        Entry pathEntry = root.find("path")
                .map(entry -> entry.only("parameter", "values"))
                .orElse(null);
        parameters = new CaseParameters(model, root.section("parameters"));
        Variable load = pathEntry == null ? null : parameters.named(pathEntry.get("parameter"));
        CaseExpressions expressions = new CaseExpressions(model, parameters, load);
        Kernels kernels = kernelsFor.apply(model.definitions(), method.kernelOptions(expressions));
        parameters.checkValues();

        Geometry geometry = new Geometry(file, expressions);
        Problem posed = method.withPenalty(Problem.of(kernels, geometry.mesh()), expressions);
        for (Condition condition : new Conditions(root, kernels.signature(), geometry, expressions).all()) {
            posed = posed.with(condition);
        }
        problem = Start.withMethod(posed, root, kernelsFor);
        options = method.solverOptions(expressions);
        measures = new Measures(model, problem, geometry, parameters, root.section("measures"));
        path = pathEntry == null || load == null
                ? null
                : new LoadPath(
                        parameters.handle(load).name(),
                        value -> parameters.resolve(kernels, Map.of(load, value)),
                        parameters.valuesWith(Map.of()).applyAsDouble(load),
                        pathValues(pathEntry.get("values"), expressions));
        origami = Origami.of(model, problem, root, expressions).orElse(null);
        parameters.checkAllAreUsed();
        parameters.checkValues();
        checkColumnsDiffer(root.section("measures"));
    }

    /** Reads the case's model, and takes its kernels from the generator. */
    public static Simulation of(CaseFile file, Generator generator, Runnable beforeGenerating) {
        return new Simulation(
                file,
                generator.model(file.definitions()),
                (definitions, options) -> generator.load(definitions, options, beforeGenerating));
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
            listener.accept(new Step(0, true, solver.solve(parameters.resolve(problem.kernels(), Map.of()))));
        } else {
            solver.follow(path, listener);
        }
    }

    /** The path's parameter, the energy terms and the measures. */
    public List<String> columns() {
        List<String> columns = new ArrayList<>();
        path().ifPresent(present -> columns.add(present.name()));
        problem.kernels().signature().terms().forEach(term -> columns.add(term.name()));
        columns.addAll(measures.columns());
        return columns;
    }

    /** A step's value for each of the {@link #columns()}. */
    public List<Double> row(Step step) {
        List<Double> row = new ArrayList<>();
        path().ifPresent(present -> row.add(step.load()));
        problem.kernels()
                .signature()
                .terms()
                .forEach(term -> row.add(step.solution().energy(term.name())));
        Arrays.stream(measures.of(step.solution())).forEach(row::add);
        return row;
    }

    /** The folded pattern at a step, if the model is origami. */
    public Optional<FoldedPattern> pattern(Step step) {
        return origami == null ? Optional.empty() : origami.rebuild(step.solution());
    }

    private static List<Double> pathValues(Entry values, CaseExpressions expressions) {
        if (!values.isTable()) {
            return values.items().stream().map(expressions::constant).toList();
        }
        values.only("from", "to", "count");
        double from = expressions.constant(values.get("from"));
        double to = expressions.constant(values.get("to"));
        int count = expressions.count(values.get("count"));
        if (count < 2 || count > MAX_PATH_VALUES) {
            throw values.get("count").error("a range has from 2 to " + MAX_PATH_VALUES + " values");
        }
        return Ranges.evenlySpaced(from, to, count);
    }

    private void checkColumnsDiffer(Map<String, Entry> written) {
        List<String> columns = columns();
        written.forEach((name, entry) -> {
            if (Collections.frequency(columns, name) > 1) {
                throw new InputException(entry.key(), "the results already have a column '" + name + "'")
                        .help("the path's parameter and each energy term get one; give the measure another name");
            }
        });
    }
}
