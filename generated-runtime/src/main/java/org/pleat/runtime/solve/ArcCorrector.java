package org.pleat.runtime.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.internal.fem.Equations;
import org.pleat.runtime.internal.fem.Fault;

/**
 * Newton's method with the load as one more unknown, which stands last in each vector here. A plane across the path is
 * the equation that this needs, and the tangent's own factors solve the bordered system.
 */
final class ArcCorrector {
    private static final double SLOW = 0.3;
    private static final int MOST_FACTORISATIONS = 5;

    /** The equations' derivative by the load only steers, so a difference over this share of the load will do. */
    private static final double NUDGE = 1e-6;

    /** An equilibrium and its load. */
    record Point(double[] place, Newton.Result result) {
        double load() {
            return place[place.length - 1];
        }
    }

    private final Search search;
    private final Equations equations;
    private final LoadPath path;
    private double[] weights = {};

    ArcCorrector(Search search, LoadPath path) {
        this.search = search;
        this.equations = search.equations();
        this.path = path;
    }

    static double[] extend(double[] values, double load) {
        double[] extended = Arrays.copyOf(values, values.length + 1);
        extended[values.length] = load;
        return extended;
    }

    static double[] values(double[] extended) {
        return Arrays.copyOf(extended, extended.length - 1);
    }

    /** Measures lengths in units of the load, such that at the start the state changes as much as the load does. */
    void calibrate(Point start, double loadScale) throws Failure {
        double[] response = values(responseAt(start, loadScale));
        double[] stiffness = equations.weights();
        double size = equations.inner(response, response);
        double unit = search.errors().unit() / loadScale;
        weights = extend(
                Vectors.scaled(
                        1
                                / (size > 0
                                        ? size
                                        : unit * unit * Arrays.stream(stiffness).sum()),
                        stiffness),
                1);
    }

    double[] weights() {
        return weights;
    }

    void setWeights(double[] recalled) {
        weights = recalled;
    }

    double inner(double[] a, double[] b) {
        return Vectors.inner(weights, a, b);
    }

    double norm(double[] vector) {
        return Math.sqrt(inner(vector, vector));
    }

    /** The path's unit tangent, on the side of a direction. */
    double[] tangent(Point point, double[] direction, double loadScale) throws Failure {
        double[] response = responseAt(point, loadScale);
        return Vectors.scaled(Math.copySign(1 / norm(response), inner(response, direction)), response);
    }

    /** The equilibrium on the plane through the guess that has this normal. */
    Point correct(double[] guess, double[] normal, double loadScale) throws Failure {
        try {
            return iterate(guess, normal, loadScale);
        } catch (Fault | Equations.Singular e) {
            throw new Failure(e);
        }
    }

    private Point iterate(double[] guess, double[] normal, double loadScale) throws Fault, Equations.Singular, Failure {
        int load = guess.length - 1;
        List<Iteration> iterations = new ArrayList<>();
        double[] place = guess;
        double[] response = null;
        double previous = Double.POSITIVE_INFINITY;
        for (int factorisations = 0; iterations.size() <= search.options().maxIterations(); ) {
            Equations.State state = evaluate(place);
            boolean fresh = response == null;
            if (response == null) {
                if (++factorisations > MOST_FACTORISATIONS) {
                    break;
                }
                response = response(state, place[load], loadScale);
            }
            double[] step = extend(equations.correction(state), 0);
            Vectors.add(-inner(normal, step) / inner(normal, response), response, step);
            double[] leastScale = search.errors().distances(values(guess), equations.rest());
            double error = Math.max(
                    search.errors().relative(values(step), state.values(), equations.rest(), leastScale),
                    Math.abs(step[load]) / Math.max(Math.abs(place[load]), loadScale));
            iterations.add(new Iteration(error, fresh));
            boolean slow = !(norm(step) < SLOW * previous);
            if (error <= search.options().tolerance()
                    || (slow
                            && fresh
                            && equations.isRoundingNoise(state, search.errors().unit()))) {
                return new Point(place, new Newton.Result(state, List.copyOf(iterations), equations.determinantSign()));
            }
            if (slow && !fresh) {
                response = null;
            } else if (norm(step) < previous) {
                previous = norm(step);
                place = Vectors.combine(1, place, 1, step);
            } else {
                break;
            }
        }
        throw Failure.diverged();
    }

    private double[] responseAt(Point point, double loadScale) throws Failure {
        try {
            return response(evaluate(point.place()), point.load(), loadScale);
        } catch (Fault | Equations.Singular e) {
            throw new Failure(e);
        }
    }

    /** Factorises the tangent, and returns how the state moves for a unit of load. */
    private double[] response(Equations.State state, double load, double loadScale) throws Fault, Equations.Singular {
        equations.factorise(state);
        double[] here = equations.defect(state);
        double nudged = load + NUDGE * Math.max(Math.abs(load), loadScale);
        double[] there = equations.defect(evaluate(extend(state.values(), nudged)));
        equations.setParameters(path.parameters().apply(load));
        return extend(equations.remove(Vectors.scaled(1 / (nudged - load), Vectors.combine(1, there, -1, here))), 1);
    }

    private Equations.State evaluate(double[] place) throws Fault {
        equations.setParameters(path.parameters().apply(place[place.length - 1]));
        return equations.evaluate(values(place));
    }
}
