package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.ReferenceCell;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;

/**
 * Where things stand in the arrays that the kernels and the runtime exchange.
 *
 * <p>A cell's unknowns run by field, then component, then node. Its <em>patch</em> adds, for each side in turn, the
 * unknowns of bending fields at the neighbour's nodes off that side. Its <em>sample points</em> are the cell's quadrature
 * points, those of each side in turn, and the nodes of the highest degree.
 */
public final class Layout {
    /**
     * One component of one field, with the place of its degrees of freedom in a cell.
     *
     * @param index its place among all components
     * @param firstUnknown where its nodal values start among the cell's unknowns
     * @param firstBeyond where they start among those that one neighbour adds to the patch
     */
    public record Slot(Field.Component component, int index, int firstUnknown, int firstBeyond) {
        public int degree() {
            return component.field().degree();
        }

        /** The number of its element's nodes. */
        public int nodes() {
            return new Lagrange(degree()).nodeCount();
        }

        /** The number of nodes that a neighbour adds. */
        public int nodesBeyond() {
            return component.field().bends() ? nodes() - degree() - 1 : 0;
        }

        /** Where a jet stands in a state. */
        public int jet(Derivative derivative) {
            return Derivative.ALL.size() * index + derivative.index();
        }
    }

    private final List<Slot> slots;
    private final Map<String, Integer> firstSlots = new HashMap<>();
    private final Quadrature quadrature;
    private final int unknowns;
    private final int beyond;

    public Layout(List<Field> fields, int quadratureDegree) {
        List<Slot> all = new ArrayList<>();
        int own = 0;
        int added = 0;
        for (Field field : fields) {
            firstSlots.put(field.name(), all.size());
            for (int component = 0; component < field.size(); component++) {
                Slot slot = new Slot(field.component(component), all.size(), own, added);
                all.add(slot);
                own += slot.nodes();
                added += slot.nodesBeyond();
            }
        }
        slots = List.copyOf(all);
        quadrature = new Quadrature(quadratureDegree);
        unknowns = own;
        beyond = added;
    }

    public List<Slot> slots() {
        return slots;
    }

    /** The slots of the fields whose second derivatives the energy uses. */
    public List<Slot> bendingSlots() {
        return slots.stream().filter(slot -> slot.component().field().bends()).toList();
    }

    public List<Slot> slots(FieldPart part) {
        int first = firstSlot(part).index();
        return slots.subList(first, first + part.size());
    }

    public Slot firstSlot(FieldPart part) {
        Integer first = firstSlots.get(part.field().name());
        if (first == null) {
            throw new IllegalArgumentException("'" + part + "' is not a field of this model");
        }
        return slots.get(first + part.firstComponent());
    }

    /** The shape of the cells. */
    @Internal
    public ReferenceCell cell() {
        return ReferenceCell.TRIANGLE;
    }

    public Quadrature quadrature() {
        return quadrature;
    }

    public int highestDegree() {
        return slots.stream().mapToInt(Slot::degree).max().orElseThrow();
    }

    public int unknowns() {
        return unknowns;
    }

    /** The number of patch rows that each neighbour adds. */
    public int rowsBeyond() {
        return beyond;
    }

    /** The patch row of a component's first node beyond a facet. */
    @Internal
    public int firstRowBeyond(Slot slot, int facet) {
        return unknowns + facet * beyond + slot.firstBeyond();
    }

    public int patchRows() {
        return unknowns + cell().facets() * beyond;
    }

    /** The length of a state: six jets of each component, the position, and a side's normal and multipliers. */
    public int stateSize() {
        return multiplier(slots.size());
    }

    /** Where a component's entry of {@link Side#multipliers()} stands in a state. */
    public int multiplier(int slot) {
        return normal(cell().dimension()) + slot;
    }

    public int position(int axis) {
        return Derivative.ALL.size() * slots.size() + axis;
    }

    public int normal(int axis) {
        return position(cell().dimension() + axis);
    }

    /** The first sample point of a side; for {@code side} 3, the first node. */
    public int firstPointOf(int side) {
        return quadrature.cellPoints() + side * quadrature.sidePoints();
    }

    /** The two reference coordinates of each sample point in turn. */
    public double[] samplePoints() {
        double[] nodes = new Lagrange(highestDegree()).nodes();
        double[] points = new double[2 * firstPointOf(3) + nodes.length];
        for (int i = 0; i < 2 * firstPointOf(3); i++) {
            int onSides = i / 2 - quadrature.cellPoints();
            points[i] = onSides < 0
                    ? quadrature.cellCoordinate(i / 2, i % 2)
                    : quadrature.sideCoordinate(
                            onSides / quadrature.sidePoints(), onSides % quadrature.sidePoints(), i % 2);
        }
        System.arraycopy(nodes, 0, points, 2 * firstPointOf(3), nodes.length);
        return points;
    }
}
