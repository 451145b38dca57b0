package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.text.Numbers;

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
    private final DofMap dofs;
    private final int slots;
    private final List<Slot> bending;
    private double fixed;
    private double[] automatic = {};
    private double[][] automaticFor = {};

    Penalty(Problem problem, DofMap dofs) {
        this.problem = problem;
        this.dofs = dofs;
        this.slots = dofs.layout().slots().size();
        this.bending = dofs.layout().bendingSlots();
    }

    double on(int edge, int slot) {
        return automatic.length == 0 ? fixed : automatic[edge * slots + slot];
    }

    /** Takes new parameters, and tells whether α changed. */
    boolean update(Parameters parameters, double[] rest) throws Fault {
        OptionalDouble given = problem.fixedPenalty(parameters);
        if (given.isPresent()) {
            if (!(given.getAsDouble() > 0 && Double.isFinite(given.getAsDouble()))) {
                throw new Fault("the penalty must be positive, but is " + Numbers.brief(given.getAsDouble()));
            }
            double before = fixed;
            fixed = given.getAsDouble();
            return fixed != before;
        }
        double[][] numbers = Constants.numbers(problem, parameters);
        if (Arrays.deepEquals(automaticFor, numbers)) {
            return false;
        }
        automatic = fromStiffness(numbers, rest);
        automaticFor = numbers;
        return true;
    }

    private double[] fromStiffness(double[][] numbers, double[] rest) throws Fault {
        Mesh mesh = dofs.mesh();
        Cell cell = new Cell(dofs.layout());
        Constants constants = new Constants(problem, numbers);
        double[] alpha = new double[mesh.edgeCount() * slots];
        for (int index = 0; index < mesh.cellCount(); index++) {
            dofs.load(index, rest, cell);
            for (int facet = 0; facet < mesh.referenceCell().facets(); facet++) {
                addShare(cell, facet, mesh.cellEdge(index, facet), constants.evaluatorOn(index), alpha);
            }
        }
        for (Slot slot : bending) {
            if (IntStream.range(0, mesh.edgeCount()).allMatch(edge -> alpha[edge * slots + slot.index()] == 0)) {
                throw noStiffness(slot);
            }
        }
        return alpha;
    }

    private void addShare(Cell cell, int facet, int edge, PointEvaluator evaluator, double[] alpha) throws Fault {
        cell.fillStateOnFacet(facet, dofs.layout().quadrature().sidePoints() / 2, evaluator.state);
        double[] stiffness = evaluator.evaluate(PointEvaluator.Quantity.BENDING_STIFFNESS);
        double length = cell.triangle().length(facet);
        double shape = (dofs.mesh().isBoundary(edge) ? BOUNDARY_FACTOR : 1)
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
