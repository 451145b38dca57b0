package org.pleat.examples.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.origami.FoldedPattern;
import org.pleat.runtime.origami.Vector3;

/** A discrete origami: rigid bars along the creases, and along each panel's shorter diagonal, where the panel hinges. */
final class HingedSheet {
    /** The bars count as rigid once their strain has fallen by this factor. */
    private static final double RIGIDITY = 1e-4;

    private static final int MOST_CORRECTIONS = 30;

    private record Bar(int from, int to, double length) {}

    /** A panel as two triangles, which share the bar from one vertex to another. */
    private record Hinge(int from, int to, int left, int right, Point restCentre) {}

    private final List<Bar> bars = new ArrayList<>();
    private final List<Hinge> hinges = new ArrayList<>();
    private final List<Vector3> vertices;

    /** Projects a deformed pattern onto the constraint that each bar has its rest length. */
    HingedSheet(FoldedPattern rest, FoldedPattern deformed) {
        List<Vector3> atRest = rest.vertices();
        rest.edges().forEach(edge -> bars.add(bar(atRest, edge.from(), edge.to())));
        for (FoldedPattern.Panel panel : rest.panels()) {
            List<Integer> corners = new ArrayList<>(panel.corners());
            if (bar(atRest, corners.get(0), corners.get(2)).length()
                    > bar(atRest, corners.get(1), corners.get(3)).length()) {
                Collections.rotate(corners, 1);
            }
            Vector3 centre =
                    atRest.get(corners.get(0)).plus(atRest.get(corners.get(2))).times(0.5);
            bars.add(bar(atRest, corners.get(0), corners.get(2)));
            hinges.add(new Hinge(
                    corners.get(0), corners.get(2), corners.get(3), corners.get(1), new Point(centre.x(), centre.y())));
        }
        vertices = new ArrayList<>(deformed.vertices());
        restoreLengths();
    }

    /** Where each panel's centre lies at rest. */
    List<Point> panelCentres() {
        return hinges.stream().map(Hinge::restCentre).toList();
    }

    /** The sum of the squared hinge angles, over the panels whose centres pass the test. */
    double hingeEnergy(Predicate<Point> counted) {
        return hinges.stream()
                .filter(hinge -> counted.test(hinge.restCentre()))
                .mapToDouble(hinge -> Math.pow(angle(hinge), 2))
                .sum();
    }

    private double angle(Hinge hinge) {
        Vector3 axis = between(hinge.from(), hinge.to());
        Vector3 left = axis.cross(between(hinge.from(), hinge.left()));
        Vector3 right = between(hinge.from(), hinge.right()).cross(axis);
        return Math.atan2(left.cross(right).length(), left.dot(right));
    }

    /** Gauss–Newton: each correction is the least-norm solution of the linearised length constraints. */
    private void restoreLengths() {
        double tolerance = RIGIDITY * gaps().getNorm();
        for (int correction = 0; gaps().getNorm() > tolerance; correction++) {
            if (correction == MOST_CORRECTIONS) {
                throw new IllegalStateException("the bars cannot all regain their lengths");
            }
            Linearised rigidity = new Linearised();
            double[] moves = rigidity.moves(new ConjugateGradient(100_000, 0.03, false).solve(rigidity, gaps()));
            for (int i = 0; i < vertices.size(); i++) {
                vertices.set(i, vertices.get(i).plus(new Vector3(moves[3 * i], moves[3 * i + 1], moves[3 * i + 2])));
            }
        }
    }

    private RealVector gaps() {
        return new ArrayRealVector(Steps.of(
                bars, bar -> bar.length() - between(bar.from(), bar.to()).length()));
    }

    private Vector3 between(int from, int to) {
        return vertices.get(to).minus(vertices.get(from));
    }

    private static Bar bar(List<Vector3> vertices, int from, int to) {
        return new Bar(from, to, vertices.get(to).minus(vertices.get(from)).length());
    }

    /** The product J Jᵀ λ, where J is the Jacobian of the bars' lengths by the vertices' positions. */
    private final class Linearised implements RealLinearOperator {
        private final double[] directions = bars.stream()
                .map(bar -> between(bar.from(), bar.to()).unit())
                .flatMapToDouble(unit -> DoubleStream.of(unit.x(), unit.y(), unit.z()))
                .toArray();

        double[] moves(RealVector pushes) {
            double[] moves = new double[3 * vertices.size()];
            for (int b = 0; b < bars.size(); b++) {
                Bar bar = bars.get(b);
                for (int axis = 0; axis < 3; axis++) {
                    double move = pushes.getEntry(b) * directions[3 * b + axis];
                    moves[3 * bar.to() + axis] += move;
                    moves[3 * bar.from() + axis] -= move;
                }
            }
            return moves;
        }

        @Override
        public RealVector operate(RealVector pushes) {
            double[] moves = moves(pushes);
            double[] growth = new double[bars.size()];
            for (int b = 0; b < bars.size(); b++) {
                Bar bar = bars.get(b);
                for (int axis = 0; axis < 3; axis++) {
                    growth[b] += directions[3 * b + axis] * (moves[3 * bar.to() + axis] - moves[3 * bar.from() + axis]);
                }
            }
            return new ArrayRealVector(growth, false);
        }

        @Override
        public int getRowDimension() {
            return bars.size();
        }

        @Override
        public int getColumnDimension() {
            return bars.size();
        }
    }
}
