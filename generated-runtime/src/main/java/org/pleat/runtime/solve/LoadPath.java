package org.pleat.runtime.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Parameters;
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

    private final String name;
    private final DoubleFunction<Parameters> parameters;
    private final double start;
    private final List<Double> values;
    private final Watch watch;
    final @Nullable Arc arc;

    /**
     * A path under load control.
     *
     * @param name what messages call the load
     * @param start the load at which the path begins
     * @param values the loads to report, in order; they may rise and fall
     */
    public LoadPath(String name, DoubleFunction<Parameters> parameters, double start, List<Double> values) {
        this(name, parameters, start, List.copyOf(values), Watch.OFF, null);
    }

    private LoadPath(
            String name,
            DoubleFunction<Parameters> parameters,
            double start,
            List<Double> values,
            Watch watch,
            @Nullable Arc arc) {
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
        return new LoadPath(name, parameters, start, List.of(), Watch.OFF, arc);
    }

    /** This path with stability watched, or not, under either control. */
    public LoadPath withStability(Watch value) {
        return new LoadPath(name, parameters, start, values, value, arc);
    }

    /** Under arc-length control, the change of the load that is tried first. Its sign gives the direction. */
    public LoadPath withFirstStep(double step) {
        if (step == 0 || !Double.isFinite(step)) {
            throw new IllegalArgumentException("the first step must be finite and not zero");
        }
        return new LoadPath(name, parameters, start, values, watch, new Arc(arc().until(), step, arc().maxSteps()));
    }

    /** Under arc-length control, the number of steps after which to give up; 500 unless set. */
    public LoadPath withMaxSteps(int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("a path needs at least one step, not " + steps);
        }
        return new LoadPath(name, parameters, start, values, watch, new Arc(arc().until(), arc().firstStep(), steps));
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
