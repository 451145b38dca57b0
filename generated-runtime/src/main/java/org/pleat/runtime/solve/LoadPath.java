package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.text.Numbers;

/** The parameters as a function of one load value, and how far to follow it. Immutable. */
public final class LoadPath {
    /** What is done about stability. */
    public enum Watch {
        /** Nothing. */
        OFF,
        /** Each step gets its {@link Stability}, and bifurcations are located. */
        MONITOR,
        /** Moreover, where a stable path bifurcates, the other branch is taken. */
        SWITCH
    }

    /** Under arc-length control: the condition that ends the path, the first change of the load, and the most steps. */
    record Arc(Predicate<Step> until, double firstStep, int maxSteps) {}

    private static final int DEFAULT_MAX_STEPS = 500;
    private static final double DEFAULT_STEP_TOLERANCE = 1e-3;

    private final String name;
    private final DoubleFunction<Parameters> parameters;
    private final double start;
    private final List<Double> values;
    private final Watch watch;
    final @Nullable Arc arc;
    final double stepTolerance;
    final double[] breakpoints;

    /**
     * A path under load control.
     *
     * @param name what messages call the load
     * @param start the load at which the path begins
     * @param values the loads to report, in order; they may rise and fall
     */
    public LoadPath(String name, DoubleFunction<Parameters> parameters, double start, List<Double> values) {
        this(name, parameters, start, List.copyOf(values), Watch.OFF, null, DEFAULT_STEP_TOLERANCE);
    }

    private LoadPath(
            String name,
            DoubleFunction<Parameters> parameters,
            double start,
            List<Double> values,
            Watch watch,
            @Nullable Arc arc,
            double stepTolerance,
            double... breakpoints) {
        if ((values.isEmpty() && arc == null)
                || !Double.isFinite(start)
                || !values.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a load path needs a finite start and at least one finite value");
        }
        this.name = name;
        this.parameters = parameters;
        this.start = start;
        this.values = values;
        this.watch = watch;
        this.arc = arc;
        this.stepTolerance = stepTolerance;
        this.breakpoints = breakpoints;
    }

    /** The path on which one parameter goes from its value in {@code initial} through the given values. */
    public static LoadPath of(Parameters initial, Parameter load, double... values) {
        return new LoadPath(
                load.name(),
                value -> initial.with(load, value),
                initial.get(load),
                Arrays.stream(values).boxed().toList());
    }

    /** The path on which one parameter starts to rise, and then goes where the equilibria lead, until a step passes a test. */
    public static LoadPath byArcLength(Parameters initial, Parameter load, Predicate<Step> until) {
        return byArcLength(load.name(), value -> initial.with(load, value), initial.get(load), until);
    }

    /** Like the other {@code byArcLength}, for any parameters that follow the load. Every step is reported. */
    public static LoadPath byArcLength(
            String name, DoubleFunction<Parameters> parameters, double start, Predicate<Step> until) {
        Arc arc = new Arc(until, start == 0 ? 1 : Math.abs(start) / 10, DEFAULT_MAX_STEPS);
        return new LoadPath(name, parameters, start, List.of(), Watch.OFF, arc, DEFAULT_STEP_TOLERANCE);
    }

    /** This path with stability watched, or not, under either control. */
    public LoadPath withStability(Watch value) {
        return new LoadPath(name, parameters, start, values, value, arc, stepTolerance, breakpoints);
    }

    /** Under arc-length control, the change of the load that is tried first. Its sign gives the direction. */
    public LoadPath withFirstStep(double step) {
        if (step == 0 || !Double.isFinite(step)) {
            throw new IllegalArgumentException("the first step must be finite and not zero");
        }
        return new LoadPath(
                name, parameters, start, values, watch, new Arc(arc().until(), step, arc().maxSteps()), stepTolerance);
    }

    /** Under arc-length control, the number of steps after which to give up; 500 unless set. */
    public LoadPath withMaxSteps(int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("a path needs at least one step, not " + steps);
        }
        return new LoadPath(
                name,
                parameters,
                start,
                values,
                watch,
                new Arc(arc().until(), arc().firstStep(), steps),
                stepTolerance);
    }

    /**
     * Where {@code previous} is used, the share of a field's size by which a step may differ from its two halves; 0.001 unless set.
     * With 1, steps are split only where the loading reverses or Newton's method needs it.
     */
    public LoadPath withStepTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance <= 1)) {
            throw new IllegalArgumentException(
                    "the tolerance of a step must be above 0 and at most 1, not " + Numbers.brief(tolerance));
        }
        return new LoadPath(name, parameters, start, values, watch, arc, tolerance, breakpoints);
    }

    /** Where {@code previous} is used, loads at which the loading may peak or jump. It is sampled there, so that no narrow pulse is stepped over. */
    public LoadPath withBreakpoints(double... loads) {
        return new LoadPath(name, parameters, start, values, watch, arc, stepTolerance, loads.clone());
    }

    /** This path, or an {@link IllegalArgumentException} if a problem cannot be followed along it. */
    @Internal
    public LoadPath suiting(Problem problem) {
        if (problem.isIncremental() && (arc != null || watch == Watch.SWITCH)) {
            throw new IllegalArgumentException(
                    (arc != null ? "arc-length control" : "stability = \"switch\"") + " cannot be used with "
                            + (problem.hasBounds() ? "bounds" : "'previous'")
                            + ", since it needs a smooth path that can be retraced: "
                            + (arc != null
                                    ? "prescribe a displacement under load control"
                                    : "use \"monitor\", with a small imperfection"));
        }
        return this;
    }

    public String name() {
        return name;
    }

    public DoubleFunction<Parameters> parameters() {
        return parameters;
    }

    public double start() {
        return start;
    }

    /** The loads to report; none under arc-length control. */
    public List<Double> values() {
        return values;
    }

    public Watch stability() {
        return watch;
    }

    /** Whether a step meets the condition that ends a path under arc-length control. */
    public boolean endsAt(Step step) {
        return arc != null && arc.until().test(step);
    }

    String label(double load) {
        return name + " = " + Numbers.brief(load);
    }

    String label(double load, int digits) {
        return name + " = " + Numbers.withDigits(load, digits);
    }

    private Arc arc() {
        if (arc == null) {
            throw new IllegalArgumentException("only arc-length control has this setting");
        }
        return arc;
    }
}
