package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.Numbers;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/**
 * The penalty α of each edge and bending component: the user's number, or else one that makes the jump terms stable.
 *
 * <p>The moments on a side of length e are bounded by the energy in its cell of area T, through the trace inequality
 * for polynomials of degree p − 2. So the symmetric scheme is coercive if α exceeds ¾ of Σ C p (p − 1) e² / (2 T) over
 * an edge's two cells, where C is the stiffness against bending across the edge, and the incomplete scheme needs a
 * quarter of that. The automatic α is that sum, with C taken at rest. A boundary edge has its one cell's whole moment
 * in place of half of it, and so four times its share.
 */
final class Penalty {
    private static final int BOUNDARY_FACTOR = 4;

    private final Problem problem;
    private final Space space;
    private final int slots;
    private double fixed;
    private double[] automatic = {};
    private double[][] automaticFor = {};

    Penalty(Problem problem, Space space) {
        this.problem = problem;
        this.space = space;
        this.slots = space.layout().slots().size();
    }

    double on(int edge, int slot) {
        return automatic.length == 0 ? fixed : automatic[edge * slots + slot];
    }

    /** Takes new parameters, and tells whether α changed. */
    boolean update(Parameters parameters, double[] rest) throws Fault {
        OptionalDouble given = problem.fixedPenalty(parameters);
        if (given.isPresent()) {
            double before = fixed;
            fixed = given.getAsDouble();
            if (!(fixed > 0 && Double.isFinite(fixed))) {
                throw new Fault("the penalty must be positive, but is " + Numbers.brief(fixed));
            }
            return fixed != before;
        }
        double[][] numbers = LocalKernels.numbers(problem, parameters);
        if (Arrays.deepEquals(automaticFor, numbers)) {
            return false;
        }
        automatic = fromStiffness(numbers, rest);
        automaticFor = numbers;
        return true;
    }

    private double[] fromStiffness(double[][] numbers, double[] rest) throws Fault {
        Mesh mesh = space.mesh();
        List<Slot> bending = space.layout().bendingSlots();
        Cell cell = new Cell(space.layout());
        LocalKernels kernels = new LocalKernels(problem, numbers, cell);
        double[] stiffness = new double[slots];
        double[] alpha = new double[mesh.edgeCount() * slots];
        for (int side = 0; side < 3 * mesh.cellCount(); side++) {
            if (side % 3 == 0) {
                space.load(side / 3, rest, cell);
            }
            kernels.on(side / 3).bendingStiffness(side % 3, stiffness);
            int edge = mesh.cellEdge(side / 3, side % 3);
            double length = cell.triangle().length(side % 3);
            double shape = (mesh.isBoundary(edge) ? BOUNDARY_FACTOR : 1)
                    * length
                    * length
                    / (2 * cell.triangle().area());
            for (Slot slot : bending) {
                double stiffest = stiffestOfField(slot, stiffness);
                if (!Double.isFinite(stiffest)) {
                    throw noStiffness(slot);
                }
                alpha[edge * slots + slot.index()] += stiffest * slot.degree() * (slot.degree() - 1) * shape;
            }
        }
        for (Slot slot : bending) {
            if (IntStream.range(0, mesh.edgeCount()).allMatch(edge -> alpha[edge * slots + slot.index()] == 0)) {
                throw noStiffness(slot);
            }
        }
        return alpha;
    }

    /** A sheet turns as it deforms, so each component gets the stiffness of its field's stiffest. */
    private static double stiffestOfField(Slot slot, double[] stiffness) {
        int first = slot.index() - slot.component().firstComponent();
        double largest = 0;
        for (int i = first; i < first + slot.component().field().size(); i++) {
            largest = Math.max(largest, stiffness[i]);
        }
        return largest;
    }

    private static Fault noStiffness(Slot slot) {
        return new Fault("the automatic penalty needs a finite, non-zero bending stiffness of '"
                + slot.component().field() + "' at rest; check the moduli, or give the penalty as a number");
    }
}
