package org.pleat.runtime.solve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;
import org.pleat.runtime.solve.Newton.Factors;
import org.pleat.runtime.solve.Newton.Retreat;

/** The ways to an equilibrium of one set of equations, from a guess that is near it or far from it. */
record Search(Equations equations, FieldErrors errors, SolverOptions options) {
    /** A state that is only passed through just has to lead to the next one. */
    private static final double STEPPING_TOLERANCE = 1e-4;

    /** Newton with a line search, on the energy if there is one. Where that fails, the guess's imbalance is a load that is taken off in steps. */
    Newton.Result fromAfar(double[] guess) throws Fault, Failure {
        Optional<Newton.Result> minimum = equations.haveEnergy() ? descend(guess) : Optional.empty();
        if (minimum.isPresent()) {
            return minimum.get();
        }
        try {
            return new Newton(equations, errors, options, Retreat.SHORTEN_STEP, guess).solve(Factors.USELESS);
        } catch (Failure failure) {
            if (failure.kind() == Failure.Kind.SINGULAR) {
                throw failure;
            }
            return removeDefectGradually(guess);
        }
    }

    /** Newton without a line search, which finds the nearest equilibrium or none. */
    Newton.Result fromNearby(double[] guess, Factors atHand, boolean reported) throws Fault, Failure {
        SolverOptions accuracy =
                reported ? options : options.withTolerance(Math.max(STEPPING_TOLERANCE, options.tolerance()));
        return new Newton(equations, errors, accuracy, Retreat.GIVE_UP, guess).solve(atHand);
    }

    /** Nothing where the energy has no minimum to offer, as in a mixed method, whose equilibrium is a saddle. */
    private Optional<Newton.Result> descend(double[] guess) {
        Descent descent = new Descent(this);
        try {
            Newton.Result result = fromNearby(descent.from(guess), Factors.USELESS, true);
            List<Iteration> all = Stream.concat(descent.iterations().stream(), result.iterations().stream())
                    .toList();
            return Optional.of(new Newton.Result(result.state(), all, result.determinantSign()));
        } catch (Fault | Equations.Singular | Failure e) {
            return Optional.empty();
        }
    }

    private Newton.Result removeDefectGradually(double[] guess) throws Fault, Failure {
        double[] defect = equations.defect(equations.evaluate(guess));
        Continuation continuation = new Continuation(
                (share, predicted, atHand, last) -> {
                    equations.leave(1 - share, defect);
                    return fromNearby(predicted, Factors.USELESS, last);
                },
                equations::norm,
                0,
                guess,
                0);
        try {
            Newton.Result result;
            do {
                result = continuation.advance(1, 1);
            } while (continuation.load() < 1);
            return result;
        } catch (Failure e) {
            throw new Failure(
                    e.kind(),
                    e.getMessage() + ", " + (int) (100 * continuation.load()) + "% of the way from the starting guess");
        }
    }
}
