package org.pleat.study.internal.cases;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.text.InputException;

/** The {@code [path]} of a case. */
record PathSection(Entry table, CaseExpressions expressions, Measures measures) {
    private static final int MAX_VALUES = 100_000;

    /** The path's parameter, if there is a path. */
    static @Nullable Variable load(Entry root, CaseParameters parameters) {
        return root.find("path")
                .map(path -> path.only(
                        "parameter",
                        "values",
                        "control",
                        "until",
                        "first_step",
                        "max_steps",
                        "stability",
                        "step_tolerance"))
                .map(path -> parameters.named(path.get("parameter")))
                .orElse(null);
    }

    LoadPath read(Variable load, CaseParameters parameters, Problem problem) {
        Kernels kernels = problem.kernels();
        String name = parameters.handle(load).name();
        DoubleFunction<Parameters> atLoad = value -> parameters.resolve(kernels, Map.of(load, value));
        double start = parameters.valuesWith(Map.of()).applyAsDouble(load);
        LoadPath path;
        if (table.find("control")
                .map(control -> control.oneOf("load", "arc-length"))
                .orElse("load")
                .equals("load")) {
            refuse("control = \"arc-length\"", "until", "first_step", "max_steps");
            path = new LoadPath(name, atLoad, start, values(table.get("values")));
        } else {
            refuse("load control: under arc-length control every step is reported", "values");
            Predicate<Solution> until = measures.condition(table.get("until"));
            path = withSteps(LoadPath.byArcLength(name, atLoad, start, step -> until.test(step.solution())));
        }
        LoadPath watched = (problem.isIncremental() && !path.values().isEmpty()
                        ? path.withBreakpoints(new Breakpoints(expressions.loading(), parameters, load).along(path))
                        : path)
                .withStability(table.find("stability").map(PathSection::watch).orElse(LoadPath.Watch.OFF));
        table.find("control")
                .filter(control -> control.is("arc-length"))
                .or(() -> table.find("stability"))
                .ifPresent(entry -> entry.blame(() -> watched.suiting(problem)));
        if (!problem.isIncremental()) {
            refuse("a case that uses 'previous' or bounds", "step_tolerance");
        }
        return table.find("step_tolerance")
                .map(entry -> entry.blame(() -> watched.withStepTolerance(expressions.constant(entry))))
                .orElse(watched);
    }

    private LoadPath withSteps(LoadPath path) {
        LoadPath started = table.find("first_step")
                .map(step -> step.blame(() -> path.withFirstStep(expressions.constant(step))))
                .orElse(path);
        return table.find("max_steps")
                .map(expressions::count)
                .map(started::withMaxSteps)
                .orElse(started);
    }

    private static LoadPath.Watch watch(Entry entry) {
        if (entry.value() instanceof Boolean wanted) {
            return wanted ? LoadPath.Watch.MONITOR : LoadPath.Watch.OFF;
        }
        return LoadPath.Watch.valueOf(entry.oneOf("off", "monitor", "switch").toUpperCase(Locale.ROOT));
    }

    private void refuse(String owner, String... keys) {
        for (String key : keys) {
            if (table.find(key).isPresent()) {
                throw new InputException(table.get(key).key(), "'" + key + "' belongs to " + owner);
            }
        }
    }

    private List<Double> values(Entry values) {
        if (!values.isTable()) {
            return values.items().stream().map(expressions::constant).toList();
        }
        values.only("from", "to", "count");
        double from = expressions.constant(values.get("from"));
        double to = expressions.constant(values.get("to"));
        int count = expressions.count(values.get("count"));
        if (count < 2 || count > MAX_VALUES) {
            throw values.get("count").error("a range has from 2 to " + MAX_VALUES + " values");
        }
        return Ranges.evenlySpaced(from, to, count);
    }
}
