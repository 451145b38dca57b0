package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Fault;

/** All that a {@link PathFollower} needs in order to go on as if it had never stopped, as arrays of numbers. */
record PathMemory(List<double[]> arrays) {
    // The arrays. The predictor's earlier points follow them.
    private static final int NUMBERS = 0;
    private static final int STIFFNESS = 1;
    private static final int REACH = 2;
    private static final int AHEAD = 3;
    private static final int UNCERTAINTY = 4;
    private static final int FACTORISED_AT = 5;
    private static final int HISTORY = 6;

    static List<double[]> save(Continuation continuation, int steps, int reached, boolean leaving) {
        PathMetric metric = continuation.metric();
        PathPoint here = continuation.here();
        double[] numbers = {
            steps, reached, leaving ? 1 : 0, here.unstableModes(), metric.lowestLoad(), metric.highestLoad()
        };
        List<double[]> arrays = new ArrayList<>(List.of(
                numbers,
                here.stiffness(),
                metric.reach(),
                continuation.ahead(),
                here.equilibrium().uncertainty(),
                here.equilibrium().factorisedAt()));
        List<double[]> points = continuation.predictor.points();
        arrays.addAll(points.subList(1, points.size()));
        return arrays;
    }

    /**
     * The same from version 1 of the checkpoint. That had either {@code [length, travelled, steps, reached, leaving]},
     * weights and a unit tangent; or {@code [reached, load]}, a state, {@code [step, sign]} and a history. The stiffness is
     * left empty, to be found when the path goes on.
     */
    static List<double[]> fromVersion1(List<double[]> old, double[] point, double startLoad, int fields) {
        if (old.isEmpty()) {
            return old;
        }
        double[] head = old.get(0);
        boolean traced = head.length == 5;
        double load = Corrector.load(point);
        double step = traced ? 0 : Math.min(old.get(2)[0], Double.MAX_VALUE);
        double[] ahead =
                traced ? Vectors.scaled(head[0], old.get(2)) : Corrector.point(new double[point.length - 1], step);
        double[] numbers = {
            traced ? head[2] : 0,
            head[traced ? 3 : 0],
            traced ? head[4] : 0,
            0,
            Math.min(load, startLoad),
            Math.max(load, startLoad)
        };
        return List.of(numbers, new double[0], new double[fields], ahead, new double[fields], point);
    }

    int steps() {
        return (int) arrays.get(NUMBERS)[0];
    }

    int reached() {
        return (int) arrays.get(NUMBERS)[1];
    }

    boolean leaving() {
        return arrays.get(NUMBERS)[2] != 0;
    }

    Continuation restore(Corrector corrector, Continuation.Purpose purpose, Equilibrium stored) throws Failure {
        double[] numbers = arrays.get(NUMBERS);
        Equilibrium equilibrium = new Equilibrium(
                stored.state(),
                stored.load(),
                stored.iterations(),
                stored.backwardError(),
                arrays.get(UNCERTAINTY),
                arrays.get(FACTORISED_AT),
                List.of());
        boolean migrated = arrays.get(STIFFNESS).length == 0;
        PathPoint here = migrated
                ? converged(corrector, equilibrium)
                : new PathPoint(equilibrium, (int) numbers[3], arrays.get(STIFFNESS));
        PathMetric metric =
                new PathMetric(corrector.norms, here.stiffness(), arrays.get(REACH), numbers[4], numbers[5]);
        Continuation continuation = new Continuation(corrector, purpose, here, metric, arrays.get(AHEAD));
        if (migrated) {
            continuation.moveTo(here, arrays.get(AHEAD), true);
        } else {
            continuation.predictor.points().add(here.point());
            continuation.predictor.points().addAll(arrays.subList(HISTORY, arrays.size()));
        }
        return continuation;
    }

    /** Version 1 solved the steps between the reported ones less accurately. A critical point stays as it is. */
    private static PathPoint converged(Corrector corrector, Equilibrium stored) throws Failure {
        try {
            double[] values = stored.state().values();
            return PathPoint.at(
                    corrector,
                    corrector.newton(stored.point(), values, null).solve(Newton.Damping.NONE, false, 3),
                    0,
                    true);
        } catch (Fault | Failure critical) {
            return PathPoint.at(corrector, stored, 0, true);
        }
    }
}
