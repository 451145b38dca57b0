package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.runtime.internal.Vectors;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Side;
import org.pleat.runtime.kernel.Triangle;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** Says which cell sides carry jump terms, and hands the kernels their geometry, penalty and held slopes. */
final class JumpTerms {
    private final Problem problem;
    private final Mesh mesh;
    private final Layout layout;
    private final int[] bendingSlots;
    private final int[] bendingDegrees;
    private final SlopeModes[] modes;
    private final double[] referenceNormals;
    private final Penalty penalty;

    /** By boundary edge, the modes of each component's held slope; NaN for a component whose slope is free. */
    private final Map<Integer, double[]> heldSlopes = new HashMap<>();

    JumpTerms(Problem problem, Space space) {
        this.problem = problem;
        mesh = space.mesh();
        layout = space.layout();
        bendingSlots = layout.bendingSlots().stream().mapToInt(Slot::index).toArray();
        bendingDegrees = layout.bendingSlots().stream().mapToInt(Slot::degree).toArray();
        modes = layout.bendingSlots().stream()
                .map(Slot::degree)
                .distinct()
                .map(SlopeModes::new)
                .toArray(SlopeModes[]::new);
        penalty = new Penalty(problem, space);
        referenceNormals = new double[bendingSlots.length == 0 ? 0 : 6 * mesh.cellCount()];
        Triangle triangle = new Triangle();
        for (int side = 0; 2 * side < referenceNormals.length; side++) {
            if (side % 3 == 0) {
                triangle.moveTo(mesh, side / 3);
            }
            double normalX = triangle.normal(side % 3, 0);
            double normalY = triangle.normal(side % 3, 1);
            referenceNormals[2 * side] = triangle.referenceSlope(0, normalX, normalY);
            referenceNormals[2 * side + 1] = triangle.referenceSlope(1, normalX, normalY);
        }
    }

    /** Takes new parameters, and tells whether the penalty changed with them. */
    boolean update(Parameters parameters, double[] rest) throws Fault {
        heldSlopes.clear();
        Cell cell = new Cell(layout);
        for (Condition condition : problem.conditions(Condition.Kind.SLOPE)) {
            DataReader reader = new DataReader(problem, condition, parameters);
            for (int edge : condition.edges()) {
                holdSlope(edge, reader, layout.slots(condition.part()), cell);
            }
        }
        return bendingSlots.length > 0 && penalty.update(parameters, rest);
    }

    /** Prepares {@code target} for a side of the cell that {@code triangle} is at; false if it has no jump terms. */
    boolean select(int cell, int side, Triangle triangle, Side target) {
        int facing = mesh.facingSide(cell, side);
        int edge = mesh.cellEdge(cell, side);
        double[] held = facing < 0 ? heldSlopes.get(edge) : null;
        if (bendingSlots.length == 0 || (facing < 0 && held == null)) {
            return false;
        }
        target.select(side);
        for (SlopeModes element : modes) {
            element.fill(target, 3 * cell + side, facing, referenceNormals);
        }
        double weight = triangle.length(side) * (facing < 0 ? 1 : 0.5);
        for (int slot : bendingSlots) {
            target.penalty()[slot] = penalty.on(edge, slot);
            target.momentWeight()[slot] = weight;
        }
        if (held == null) {
            Vectors.clear(target.heldSlope(), 0, target.heldSlope().length);
        } else {
            System.arraycopy(held, 0, target.heldSlope(), 0, held.length);
            releaseFreeSlopes(target);
        }
        return true;
    }

    private void releaseFreeSlopes(Side side) {
        for (int slot = 0; slot < side.penalty().length; slot++) {
            if (Double.isNaN(side.heldSlope()[slot * Side.MODES])) {
                side.penalty()[slot] = 0;
                side.momentWeight()[slot] = 0;
                Arrays.fill(side.heldSlope(), slot * Side.MODES, (slot + 1) * Side.MODES, 0);
            }
        }
    }

    /**
     * Makes a selected side a seam of the {@link Tangent}, and lists the cell's share of its columns: for each in turn, the
     * rows of its component and then the diagonal.
     */
    void sew(int cell, Side side, double[] columns) {
        double sign = mesh.facingSide(cell, side.index()) / 3 > cell ? 1 : -1;
        for (SlopeModes element : modes) {
            element.sew(side, sign);
        }
        int at = 0;
        for (int i = 0; i < bendingSlots.length; i++) {
            int degree = bendingDegrees[i];
            double[] slopes = side.slopes(degree);
            // Any positive scale gives the same tangent.
            double scale = side.penalty()[bendingSlots[i]] > 0 ? side.penalty()[bendingSlots[i]] : 1;
            for (int mode = 0; mode < degree; mode++) {
                for (int k = mode; k < slopes.length; k += degree) {
                    columns[at++] = -sign * scale * slopes[k];
                }
                columns[at++] = scale / 2;
            }
        }
    }

    /** Works out the multipliers of a selected side, from the values of its cell's whole patch. */
    void weighJumps(double[] patch, Side target) {
        Quadrature rule = layout.quadrature();
        double[] multipliers = target.multipliers();
        Arrays.fill(multipliers, 0);
        for (int index : bendingSlots) {
            Slot slot = layout.slots().get(index);
            for (int mode = 0; mode < slot.degree(); mode++) {
                double weighted = -target.momentWeight()[index] * jump(slot, mode, patch, target);
                for (int point = 0; point < rule.sidePoints(); point++) {
                    multipliers[point * layout.slots().size() + index] += weighted * rule.modeWeight(mode, point);
                }
            }
        }
    }

    /** A selected side's share of the discrete energy, given the modes of its moments. */
    double energy(int cell, double[] patch, Side side, double[] moments) {
        double share = mesh.facingSide(cell, side.index()) < 0 ? 1 : 0.5;
        double energy = 0;
        int at = 0;
        for (int index : bendingSlots) {
            Slot slot = layout.slots().get(index);
            for (int mode = 0; mode < slot.degree(); mode++) {
                double jump = jump(slot, mode, patch, side);
                energy +=
                        (share * side.penalty()[index] / 2 * jump - side.momentWeight()[index] * moments[at++]) * jump;
            }
        }
        return energy;
    }

    private double jump(Slot slot, int mode, double[] patch, Side side) {
        double[] jumps = side.jumps(slot.degree());
        int nodes = slot.nodes();
        int far = layout.unknowns() + side.index() * layout.rowsBeyond() + slot.firstBeyond();
        double jump = -side.heldSlope()[slot.index() * Side.MODES + mode];
        for (int node = 0; node * slot.degree() < jumps.length; node++) {
            jump += jumps[node * slot.degree() + mode]
                    * patch[node < nodes ? slot.firstUnknown() + node : far + node - nodes];
        }
        return jump;
    }

    private void holdSlope(int edge, DataReader reader, List<Slot> slots, Cell cell) throws Fault {
        double[] held = heldSlopes.computeIfAbsent(edge, unused -> allFree());
        int first = slots.get(0).index() * Side.MODES;
        Arrays.fill(held, first, first + slots.size() * Side.MODES, 0);
        int side = mesh.edgeSide(edge) % 3;
        cell.triangle().moveTo(mesh, mesh.edgeSide(edge) / 3);
        for (int i = 0; i < layout.quadrature().sidePoints(); i++) {
            int point = layout.firstPointOf(side) + i;
            double[] slope = reader.onSide(cell.triangle(), mesh.edgeSide(edge), cell.x(point), cell.y(point));
            for (int k = 0; k < slope.length * Side.MODES; k++) {
                held[first + k] += layout.quadrature().modeWeight(k % Side.MODES, i) * slope[k / Side.MODES];
            }
        }
    }

    private double[] allFree() {
        double[] held = new double[layout.slots().size() * Side.MODES];
        Arrays.fill(held, Double.NaN);
        return held;
    }
}
