package org.pleat.runtime.kernel;

import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;

/** The cell in hand: its geometry, bases and nodal values. One thread moves it from cell to cell. */
public final class Cell {
    private final Layout layout;
    private final double[] points;
    private final Basis[] bases;
    private final int[] degrees;
    private final Basis[] basisOfSlot;
    private final int[] firstUnknown;
    private final int[] firstJet;
    private final double[] unknowns;
    private final double[] weights;
    private final double[] referenceWeights;
    private final Simplex geometry;

    /** A cell with the layout's sample points. */
    public Cell(Layout layout) {
        this(layout, layout.samplePoints());
    }

    /** A cell with other points, given by their reference coordinates in turn. */
    public Cell(Layout layout, double[] points) {
        this.layout = layout;
        this.points = points;
        geometry = layout.dimension() == 2 ? new Triangle() : new Simplex(layout.dimension());
        degrees = layout.allSlots().stream()
                .mapToInt(Layout.Slot::degree)
                .distinct()
                .toArray();
        bases = new Basis[layout.highestDegree() + 1];
        for (int degree : degrees) {
            bases[degree] = new Basis(layout.element(degree), points);
        }
        List<Layout.Slot> slots = layout.allSlots();
        basisOfSlot = slots.stream().map(slot -> bases[slot.degree()]).toArray(Basis[]::new);
        firstUnknown = slots.stream().mapToInt(Layout.Slot::firstUnknown).toArray();
        firstJet = slots.stream().mapToInt(slot -> slot.jet(Derivative.VALUE)).toArray();
        unknowns = new double[layout.unknowns() + layout.knownValues()];
        weights = new double[layout.quadrature().cellPoints()];
        referenceWeights = new double[weights.length];
        Arrays.setAll(referenceWeights, layout.quadrature()::cellWeight);
    }

    /** Takes the geometry of one of a mesh's cells. The caller fills {@link #unknowns()}. */
    public void moveTo(Mesh mesh, int cell) {
        geometry.moveTo(mesh, cell);
        for (int degree : degrees) {
            bases[degree].map(geometry);
        }
        for (int point = 0; point < weights.length; point++) {
            weights[point] = geometry.volume() * referenceWeights[point];
        }
    }

    /** The geometry of a cell in the plane. */
    public Triangle triangle() {
        return (Triangle) geometry;
    }

    @Internal
    public Simplex geometry() {
        return geometry;
    }

    public Basis basis(int degree) {
        return bases[degree];
    }

    /** The live nodal values, with those of any known fields last. */
    public double[] unknowns() {
        return unknowns;
    }

    /** The live quadrature weights, which sum to the cell's area. */
    public double[] weights() {
        return weights;
    }

    /** A jet of one component at a point. */
    public double jet(Layout.Slot slot, Derivative derivative, int point) {
        return bases[slot.degree()].interpolate(derivative, point, unknowns, slot.firstUnknown());
    }

    /** Writes all jets and the position at a point into a state. */
    public void fillState(int point, double[] state) {
        for (int slot = 0; slot < basisOfSlot.length; slot++) {
            basisOfSlot[slot].interpolate(point, unknowns, firstUnknown[slot], state, firstJet[slot]);
        }
        for (int axis = 0; axis < layout.dimension(); axis++) {
            state[layout.position(axis)] = geometry.position(points, point, axis);
        }
    }

    /** Likewise at a quadrature point of a facet, with its normal. The cell must have the layout's sample points. */
    @Internal
    public void fillStateOnFacet(int facet, int point, double[] state) {
        fillState(layout.firstPointOf(facet) + point, state);
        for (int axis = 0; axis < layout.cell().dimension(); axis++) {
            state[layout.normal(axis)] = geometry.normal(facet, axis);
        }
    }

    public double x(int point) {
        return geometry.position(points, point, 0);
    }

    public double y(int point) {
        return geometry.position(points, point, 1);
    }

    @Internal
    public Point position(int point) {
        return geometry.position(points, point);
    }
}
