package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Equations.State;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.internal.fem.SingularTangent;
import org.pleat.runtime.solve.Newton.Damping;

/**
 * Finds an equilibrium from a guess that may be far from it. It tries in turn: damped Newton, Newton's homotopy, plain
 * Newton, and {@link Descent}. From a stable guess it prefers a stable result.
 *
 * @param descendsFirst whether a minimum of the energy is wanted, rather than the nearest equilibrium
 */
record GlobalNewton(Corrector corrector, boolean descendsFirst) {
    /** Damping crawls along a curved valley, where the homotopy is faster. */
    private static final int PATIENCE = 25;

    @FunctionalInterface
    private interface Method {
        Equilibrium from(double[] guess) throws Fault, Failure;
    }

    /** @throws Fault if the guess cannot be evaluated */
    Equilibrium solve(double[] guess) throws Fault, Failure {
        Equations equations = corrector.equations;
        State state = corrector.evaluate(guess);
        corrector.activateBounds(state);
        try {
            equations.factorise(state.values());
            equations.requireRegular();
        } catch (SingularTangent e) {
            return fromSingular(guess, state, e);
        }
        boolean mixed = !equations.multipliers().isEmpty();
        boolean stable = mixed || equations.isDefinite();
        List<Method> methods = new ArrayList<>(List.of(
                from -> newton(from, Damping.LINE_SEARCH, PATIENCE),
                from -> newton(from, Damping.NONE, corrector.options.maxIterations())));
        // Continuation knows no active set.
        if (!equations.hasBounds()) {
            methods.add(1, this::homotopy);
        }
        if (!mixed) {
            methods.add(descendsFirst ? 0 : methods.size(), from -> new Descent(corrector).from(from));
        }
        Equilibrium unstable = null;
        Failure telling = null;
        for (Method method : methods) {
            try {
                Equilibrium found = method.from(guess);
                if (!stable || unstable != null || unstableModes(found) == 0) {
                    return found;
                }
                unstable = found;
            } catch (Failure e) {
                telling = telling == null || e.kind().tellsMoreThan(telling.kind()) ? e : telling;
            }
        }
        if (unstable != null) {
            return unstable;
        }
        throw Objects.requireNonNull(telling);
    }

    /** Follows r(u) = (1 − t) r(guess) from t = 0 to 1. From a rest state, that is the path on which the loads grow. */
    Equilibrium homotopy(double[] guess) throws Fault, Failure {
        State state = corrector.evaluate(guess);
        double[] defect = corrector.equations.defect(state);
        Corrector easing = corrector.with(share -> corrector.equations.leave(1 - share, defect));
        double[] origin = Corrector.point(state.values(), 0);
        Equilibrium start =
                new Equilibrium(state, 0, List.of(), 0, new double[corrector.norms.fields.size()], origin, List.of());
        Continuation continuation = new Continuation(easing, Continuation.Purpose.REACH, start, 1);
        try {
            while (continuation.here().load() != 1) {
                Continuation.Advance advance = continuation.advance(1);
                if (advance.kind() == Step.Kind.LIMIT_POINT) {
                    throw new Failure(Failure.Kind.TURNS_BACK, "the equilibria turn back at a limit point");
                }
            }
        } catch (Failure e) {
            throw new Failure(
                    e.kind(),
                    e.getMessage() + ", " + (int) (100 * continuation.here().load())
                            + "% of the way from the starting guess");
        } finally {
            corrector.equations.leave(0, defect);
        }
        return continuation.here().equilibrium().atLoad(Corrector.load(guess));
    }

    /** 0 also where the count cannot be had. */
    private int unstableModes(Equilibrium found) throws Failure {
        return PathPoint.at(corrector, found, 0, false).unstableModes();
    }

    /** A membrane has no stiffness until it is stretched, nor a contact until it is pressed. */
    private Equilibrium fromSingular(double[] guess, State state, SingularTangent cause) throws Fault, Failure {
        Convergence test = corrector.test(state.values());
        double backwardError = test.backwardError(state);
        if (test.isSmall(backwardError) && corrector.meetsBounds(state)) {
            double[] none = new double[corrector.norms.fields.size()];
            return new Equilibrium(
                    state, Corrector.load(guess), List.of(), backwardError, none, new double[0], List.of());
        }
        if (corrector.equations.multipliers().isEmpty()) {
            try {
                return warnedIfSingular(new Descent(corrector).from(guess));
            } catch (Failure e) {
                // The first cause says more.
            }
        }
        throw new Failure(cause);
    }

    /** Loads in balance on a free body have many solutions. */
    private Equilibrium warnedIfSingular(Equilibrium found) throws Fault {
        try {
            corrector.equations.requireRegular();
            return found;
        } catch (SingularTangent e) {
            return found.warning("this solution may be one of many: " + e.getMessage());
        }
    }

    private Equilibrium newton(double[] guess, Damping damping, int patience) throws Fault, Failure {
        return corrector.newton(guess, Corrector.values(guess), null).solve(damping, false, patience);
    }
}
