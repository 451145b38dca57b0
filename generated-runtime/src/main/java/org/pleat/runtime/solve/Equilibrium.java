package org.pleat.runtime.solve;

import java.util.List;
import java.util.stream.Stream;
import org.pleat.runtime.internal.fem.Equations.State;

/**
 * A state that has passed the test of {@link Convergence}.
 *
 * @param uncertainty for each field, the sum of the squares of the last correction
 * @param factorisedAt the point, with its load last, whose tangent stood for this one's; empty if that was singular
 */
record Equilibrium(
        State state,
        double load,
        List<Iteration> iterations,
        double backwardError,
        double[] uncertainty,
        double[] factorisedAt,
        List<String> warnings) {

    /** Values that need not be in equilibrium, dressed as one so that they can be sampled. */
    static Equilibrium standingFor(State state) {
        return new Equilibrium(state, 0, List.of(), Double.NaN, new double[0], new double[0], List.of());
    }

    /** The values, with the load last. */
    double[] point() {
        return Corrector.point(state.values(), load);
    }

    boolean isSingular() {
        return factorisedAt.length == 0;
    }

    long factorisations() {
        return iterations.stream().filter(Iteration::factorised).count();
    }

    Equilibrium after(List<Iteration> earlier) {
        List<Iteration> all =
                Stream.concat(earlier.stream(), iterations.stream()).toList();
        return new Equilibrium(state, load, all, backwardError, uncertainty, factorisedAt, warnings);
    }

    /** The same state under another number for its load. */
    Equilibrium atLoad(double other) {
        return new Equilibrium(
                state,
                other,
                iterations,
                backwardError,
                uncertainty,
                isSingular() ? factorisedAt : Corrector.point(Corrector.values(factorisedAt), other),
                warnings);
    }

    Equilibrium factorisedAt(double[] point) {
        return new Equilibrium(state, load, iterations, backwardError, uncertainty, point, warnings);
    }

    Equilibrium withoutWarnings() {
        return new Equilibrium(state, load, iterations, backwardError, uncertainty, factorisedAt, List.of());
    }

    Equilibrium warning(String warning) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Equilibrium(state, load, iterations, backwardError, uncertainty, factorisedAt, all);
    }
}
