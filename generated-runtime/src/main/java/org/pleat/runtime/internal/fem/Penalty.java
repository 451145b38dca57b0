package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointEvaluator;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.problem.Partials;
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
    private @Nullable Coefficients automaticFor;

    Penalty(Problem problem, DofMap dofs) {
        this.problem = problem;
        this.dofs = dofs;
        this.slots = dofs.layout().slots().size();
        this.bending = dofs.layout().bendingSlots();
    }

    boolean isAutomatic() {
        return automatic.length > 0;
    }

    double on(int edge, int slot) {
        return automatic.length == 0 ? fixed : automatic[dofs.adjacency.shared(edge) * slots + slot];
    }

    /** Takes new parameters, and tells whether α changed. */
    boolean update(Coefficients coefficients) throws Fault {
        OptionalDouble given = problem.fixedPenalty(coefficients.parameters());
        if (given.isPresent()) {
            if (!(given.getAsDouble() > 0 && Double.isFinite(given.getAsDouble()))) {
                throw new Fault("the penalty must be positive, but is " + Numbers.brief(given.getAsDouble()));
            }
            double before = fixed;
            fixed = given.getAsDouble();
            return fixed != before;
        }
        if (automaticFor != null
                && automaticFor.hasFieldsOf(coefficients)
                && automaticFor.constants().isSameAs(coefficients.constants())) {
            return false;
        }
        double[] before = automatic;
        automatic = fromStiffness(coefficients);
        automaticFor = coefficients;
        return !Arrays.equals(before, automatic);
    }

    private double[] fromStiffness(Coefficients coefficients) throws Fault {
        Mesh mesh = dofs.mesh();
        Probe atRest = atRest(coefficients);
        double[] alpha = new double[mesh.edgeCount() * slots];
        for (int index = 0; index < mesh.cellCount(); index++) {

            for (int facet = 0; facet < mesh.referenceCell().facets(); facet++) {
                addShare(atRest, index, facet, alpha);
            }
        }
        for (Slot slot : bending) {
            if (IntStream.range(0, mesh.edgeCount()).allMatch(edge -> alpha[edge * slots + slot.index()] == 0)) {
                throw noStiffness(slot);
            }
        }
        return alpha;
    }

    /** Passes the derivatives by each edge's automatic α on to the data and the parameters. */
    void differentiate(Coefficients coefficients, double[] byAlpha, Gradient gradient) {
        Layout layout = dofs.layout();
        Probe atRest = atRest(coefficients);
        Partials sum = gradient.at(atRest);
        List<Parameter> parameters = problem.kernels().signature().parameters();
        int jets = layout.position(0);
        for (int index = 0; index < dofs.mesh().cellCount(); index++) {
            for (int facet = 0; facet < layout.cell().facets(); facet++) {
                int edge = dofs.adjacency.shared(dofs.mesh().cellEdge(index, facet));
                PointEvaluator evaluator = onFacet(atRest, index, facet);
                double[] stiffness =
                        Arrays.copyOf(evaluator.evaluate(PointEvaluator.Quantity.BENDING_STIFFNESS), slots);
                double[] derivatives = evaluator.evaluate(PointEvaluator.Quantity.STIFFNESS_DERIVATIVES);
                for (Slot slot : bending) {
                    double weight = byAlpha[edge * slots + slot.index()]
                            * slot.degree()
                            * (slot.degree() - 1)
                            * shape(atRest, index, facet);
                    int first = stiffestOfField(slot, stiffness) * (jets + parameters.size());
                    for (int k = 0; k < jets + parameters.size(); k++) {
                        if (derivatives[first + k] != 0 && k < jets) {
                            sum.add(
                                    layout.allSlots()
                                            .get(k / Derivative.ALL.size())
                                            .component(),
                                    Derivative.ALL.get(k % Derivative.ALL.size()),
                                    weight * derivatives[first + k]);
                        } else if (derivatives[first + k] != 0) {
                            sum.add(parameters.get(k - jets), weight * derivatives[first + k]);
                        }
                    }
                }
            }
        }
    }

    private Probe atRest(Coefficients coefficients) {
        return new Probe(
                coefficients,
                coefficients.interpolated(coefficients.rest()),
                dofs.layout().samplePoints());
    }

    /** Moves the probe to the middle of a facet, and returns an evaluator with that state and normal. */
    private PointEvaluator onFacet(Probe atRest, int index, int facet) {
        Layout layout = dofs.layout();
        PointEvaluator evaluator = atRest.moveTo(
                        index, layout.firstPointOf(facet) + layout.quadrature().sidePoints() / 2)
                .filled();
        for (int axis = 0; axis < layout.cell().dimension(); axis++) {
            evaluator.state[layout.normal(axis)] = atRest.cell().triangle().normal(facet, axis);
        }
        return evaluator;
    }

    private double shape(Probe atRest, int index, int facet) {
        double length = atRest.cell().triangle().length(facet);
        return (dofs.adjacency.neighbour(index, facet) < 0 ? BOUNDARY_FACTOR : 1)
                * length
                * length
                / (2 * atRest.cell().triangle().area());
    }

    private void addShare(Probe atRest, int index, int facet, double[] alpha) throws Fault {
        int edge = dofs.adjacency.shared(dofs.mesh().cellEdge(index, facet));
        double[] stiffness = onFacet(atRest, index, facet).evaluate(PointEvaluator.Quantity.BENDING_STIFFNESS);
        double shape = shape(atRest, index, facet);
        for (Slot slot : bending) {
            double stiffest = stiffness[stiffestOfField(slot, stiffness)];
            if (!Double.isFinite(stiffest)) {
                throw noStiffness(slot);
            }
            alpha[edge * slots + slot.index()] += stiffest * slot.degree() * (slot.degree() - 1) * shape;
        }
    }

    /** A sheet turns as it deforms, so each component gets the stiffness of its field's stiffest. */
    private static int stiffestOfField(Slot slot, double[] stiffness) {
        int first = slot.index() - slot.component().firstComponent();
        int stiffest = first;
        for (int i = first; i < first + slot.component().field().size(); i++) {
            stiffest = Double.compare(stiffness[i], stiffness[stiffest]) > 0 ? i : stiffest;
        }
        return stiffest;
    }

    private static Fault noStiffness(Slot slot) {
        return new Fault("the automatic penalty needs a finite, non-zero bending stiffness of '"
                + slot.component().field() + "' at rest; check the moduli, or give the penalty as a number");
    }
}
