package org.pleat.runtime.internal.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.BoundingBox;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.mesh.Point;

/** Finds the shifts, tilts and rotations that neither the tangent nor a support resists. */
record RigidMotions(DofMap dofs, UnaryOperator<double[]> tangent, BitSet dirichlet, double[] weights) {
    /** The largest square of a free motion's relative residual. One held node among a million gives far more. */
    private static final double FREE = 1e-14;

    /** A clause for each. */
    List<String> describe() {
        List<String> clauses = new ArrayList<>();
        Layout layout = dofs.layout();
        Bounds box = Bounds.of(dofs.mesh());
        Point middle = new Point(box.left() + box.width() / 2, box.bottom() + box.height() / 2);
        for (Slot slot : layout.slots()) {
            double[] shift = along(slot, at -> 1);
            double[] x = along(slot, at -> at.x() - middle.x());
            double[] y = along(slot, at -> at.y() - middle.y());
            if (slot.degree() > 0 && !freeMotions(List.of(shift)).isEmpty()) {
                clauses.add(slot.component() + " is free to shift by a constant");
            }
            if (slot.component().field().bends()) {
                List<double[]> free = freeMotions(List.of(shift, x, y));
                if (free.size() > freeMotions(List.of(shift)).size()) {
                    clauses.add(slot.component() + " is free to tilt"
                            + (free.size() == 1 ? " about " + line(free.get(0), middle, box) : ""));
                }
            }
            if (layout.dimension() == 3 && slot.component().firstComponent() == 2 && slot.degree() > 0) {
                rotationInSpace(layout.slots().subList(slot.index() - 2, slot.index() + 1))
                        .ifPresent(clauses::add);
            }
            if (layout.dimension() == 2 && slot.component().firstComponent() == 1 && slot.degree() > 0) {
                Slot first = layout.slots().get(slot.index() - 1);
                List<double[]> shifts = List.of(along(first, at -> 1), shift);
                double[] turn = Vectors.combine(1, x, -1, along(first, at -> at.y() - middle.y()));
                List<double[]> free = freeMotions(List.of(shifts.get(0), shift, turn));
                if (free.size() > freeMotions(shifts).size()) {
                    double[] motion = free.get(0);
                    clauses.add(slot.component().field() + " is free to rotate in the plane"
                            + (free.size() == 1
                                    ? " about "
                                            + tidy(
                                                    middle.x() - motion[1] / motion[2],
                                                    middle.y() + motion[0] / motion[2],
                                                    box)
                                    : ""));
                }
            }
        }
        return clauses;
    }

    private Optional<String> rotationInSpace(List<Slot> slots) {
        Point middle = BoundingBox.of(dofs.mesh()).middle();
        List<double[]> motions =
                new ArrayList<>(slots.stream().map(slot -> along(slot, at -> 1)).toList());
        int shifts = freeMotions(motions).size();
        for (int axis = 0; axis < 3; axis++) {
            int a = (axis + 1) % 3;
            int b = (axis + 2) % 3;
            motions.add(Vectors.combine(
                    1,
                    along(slots.get(b), at -> at.coordinate(a) - middle.coordinate(a)),
                    -1,
                    along(slots.get(a), at -> at.coordinate(b) - middle.coordinate(b))));
        }
        List<double[]> free = freeMotions(motions);
        if (free.size() == shifts) {
            return Optional.empty();
        }
        double[] turn = free.stream()
                .map(motion -> Arrays.copyOfRange(motion, 3, 6))
                .max(Comparator.comparingDouble(part -> Vectors.dot(part, part)))
                .orElseThrow();
        double largest = Arrays.stream(turn)
                .reduce((one, other) -> Math.abs(other) > Math.abs(one) ? other : one)
                .orElseThrow();
        return Optional.of(slots.get(0).component().field() + " is free to rotate about "
                + (free.size() > shifts + 1
                        ? "several axes"
                        : "an axis along " + Point.of(3, axis -> Math.round(1e4 * turn[axis] / largest) / 1e4)));
    }

    private double[] along(Slot slot, ToDoubleFunction<Point> value) {
        double[] vector = new double[dofs.size()];
        Arrays.setAll(vector, i -> dofs.slotOf(i).index() == slot.index() ? value.applyAsDouble(dofs.nodeOf(i)) : 0);
        return vector;
    }

    /** The factors of the combinations that are free, from the null space of their residuals' Gram matrix. */
    private List<double[]> freeMotions(List<double[]> motions) {
        int count = motions.size();
        double[] sizes = motions.stream()
                .mapToDouble(motion -> Math.sqrt(Vectors.inner(weights, motion, motion)))
                .toArray();
        List<double[]> residuals = motions.stream()
                .map(motion -> {
                    double[] forces = tangent.apply(motion);
                    Arrays.setAll(forces, i -> dirichlet.get(i) ? motion[i] : forces[i] / weights[i]);
                    return forces;
                })
                .toList();
        DMatrixRMaj gram = new DMatrixRMaj(count, count);
        for (int k = 0; k < count * count; k++) {
            gram.set(
                    k,
                    Vectors.inner(weights, residuals.get(k / count), residuals.get(k % count))
                            / (sizes[k / count] * sizes[k % count]));
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(count, true, true);
        if (!Vectors.allFinite(gram.data) || !eigen.decompose(gram)) {
            return List.of();
        }
        return IntStream.range(0, count)
                .filter(i -> eigen.getEigenvalue(i).real < FREE)
                .mapToObj(i -> IntStream.range(0, count)
                        .mapToDouble(k -> eigen.getEigenVector(i).get(k) / sizes[k])
                        .toArray())
                .toList();
    }

    /** Where a + b (x − middle) vanishes. */
    private static String line(double[] tilt, Point middle, Bounds box) {
        double slope = Math.hypot(tilt[1], tilt[2]);
        double back = -tilt[0] / (slope * slope);
        double sense = tilt[2] - 1e-6 * tilt[1] < 0 ? -slope : slope;
        return "the line through " + tidy(middle.x() + back * tilt[1], middle.y() + back * tilt[2], box) + " along "
                + tidy(tilt[2] / sense, -tilt[1] / sense, new Bounds(0, 0, 1, 0));
    }

    private static Point tidy(double x, double y, Bounds box) {
        double noise = 1e-6 * box.diameter();
        return new Point(Math.abs(x) < noise ? 0 : x, Math.abs(y) < noise ? 0 : y);
    }
}
