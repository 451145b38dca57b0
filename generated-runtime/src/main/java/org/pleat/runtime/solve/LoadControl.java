package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;

/** Takes the load through a path's values. */
final class LoadControl {
    private final Discretisation discretisation;
    private final Search search;
    private final LoadPath path;
    private final Continuation continuation;

    /** How many of the values have been reported. */
    private int reached;

    private double factorisedLoad;
    private Step last;

    private LoadControl(Discretisation discretisation, Search search, LoadPath path, Step last) {
        this.discretisation = discretisation;
        this.search = search;
        this.path = path;
        this.last = last;
        factorisedLoad = last.load();
        continuation = new Continuation(
                this::correct,
                search.equations()::norm,
                last.load(),
                last.solution().values(),
                last.solution().determinantSign());
    }

    /** Follows the whole path from the solution at its start. */
    static void follow(
            Discretisation discretisation, Search search, LoadPath path, Solution first, Consumer<Step> listener) {
        LoadControl control = new LoadControl(
                discretisation, search, path, new Step(path.start(), false, first, Step.Kind.REGULAR, null, List.of()));
        if (path.values().get(0) != path.start()) {
            listener.accept(control.arrive(false, first));
        }
        control.finish(listener);
    }

    /** The factorisation that was at hand steers the next step, so it is made again. */
    static void resume(Discretisation discretisation, Search search, LoadPath path, Step from, Consumer<Step> listener)
            throws Fault, Equations.Singular {
        LoadControl control = new LoadControl(discretisation, search, path, from);
        control.reached = (int) from.memory.get(0)[0];
        control.factorisedLoad = from.memory.get(0)[1];
        control.continuation.recall(from.memory.subList(2, from.memory.size()));
        if (from.memory.get(1).length > 0 && control.reached < path.values().size()) {
            search.equations().setParameters(path.parameters().apply(control.factorisedLoad));
            search.equations().factorise(search.equations().evaluate(from.memory.get(1)));
        }
        control.finish(listener);
    }

    private void finish(Consumer<Step> listener) {
        while (reached < path.values().size()) {
            double target = path.values().get(reached);
            double span = Math.abs(
                    target - (reached == 0 ? path.start() : path.values().get(reached - 1)));
            Solution solution = span == 0 ? last.solution() : advance(target, span);
            listener.accept(arrive(continuation.load() == target, solution));
        }
    }

    private Step arrive(boolean reported, Solution solution) {
        reached += reported ? 1 : 0;
        List<double[]> memory = new ArrayList<>(List.of(
                new double[] {reached, factorisedLoad}, search.equations().factorisedAt()));
        memory.addAll(continuation.memory());
        last = new Step(continuation.load(), reported, solution, Step.Kind.REGULAR, null, memory);
        return last;
    }

    private Solution advance(double target, double span) {
        try {
            Newton.Result result = continuation.advance(target, span);
            return discretisation.solution(result, path.parameters().apply(continuation.load()));
        } catch (Failure e) {
            String advice = e.kind() == Failure.Kind.DIVERGED
                    ? "; the path may turn back here, which arc-length control can follow"
                    : "";
            throw new ConvergenceException(
                    "no convergence beyond " + path.label(last.load()) + ", on the way to " + Numbers.brief(target)
                            + ": " + e.getMessage() + advice,
                    last);
        }
    }

    private Newton.Result correct(double load, double[] guess, Newton.Factors atHand, boolean reported)
            throws Fault, Failure {
        int before = search.equations().factorisations();
        try {
            search.equations().setParameters(path.parameters().apply(load));
            return search.fromNearby(guess, atHand, reported);
        } finally {
            factorisedLoad = search.equations().factorisations() > before ? load : factorisedLoad;
        }
    }
}
