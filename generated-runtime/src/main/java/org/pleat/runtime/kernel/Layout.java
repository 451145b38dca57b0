package org.pleat.runtime.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
 *
 * <p>The nodal values of <em>known</em> fields follow the unknowns: the data, an indicator for each region of cells that a
 * term lives on, and in a model with history the previous unknowns and data.
 */
public final class Layout {
    /**
     * One component of one field, with the place of its degrees of freedom in a cell.
     *
     * @param index its place among all components
     * @param firstUnknown where its nodal values start among the cell's unknowns
     * @param firstBeyond where they start among those that one neighbour adds to the patch
     */
    public record Slot(Field.Component component, int index, int firstUnknown, int firstBeyond, int dimension) {
        /** In the plane. */
        public Slot(Field.Component component, int index, int firstUnknown, int firstBeyond) {
            this(component, index, firstUnknown, firstBeyond, 2);
        }

        @Internal
        public Lagrange element() {
            return new Lagrange(degree(), dimension);
        }

        public int degree() {
            return component.field().degree();
        }

        /** The number of its element's nodes. */
        public int nodes() {
            return element().nodeCount();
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

    private final List<Slot> all;
    private final List<Slot> slots;
    private final Map<String, Integer> firstSlots = new HashMap<>();
    private final Quadrature quadrature;
    private final int unknowns;
    private final int nodalValues;
    private final int beyond;
    private final int dimension;

    /** The layout of a plane model without known fields. */
    public Layout(List<Field> fields, int quadratureDegree) {
        this(fields, quadratureDegree, 2);
    }

    @Internal
    public Layout(List<Field> fields, int quadratureDegree, int dimension) {
        this(fields, List.of(), quadratureDegree, dimension);
    }

    public Layout(Signature signature) {
        this(signature.fields(), knownFields(signature), signature.quadrature(), signature.dimension());
    }

    private Layout(List<Field> fields, List<Field> known, int quadratureDegree, int dimension) {
        this.dimension = dimension;
        List<Slot> listed = new ArrayList<>();
        int own = 0;
        int added = 0;
        for (Field field : Stream.concat(fields.stream(), known.stream()).toList()) {
            firstSlots.put(field.name(), listed.size());
            for (int component = 0; component < field.size(); component++) {
                Slot slot = new Slot(field.component(component), listed.size(), own, added, dimension);
                listed.add(slot);
                own += slot.nodes();
                added += slot.nodesBeyond();
            }
        }
        all = List.copyOf(listed);
        slots = all.subList(0, fields.stream().mapToInt(Field::size).sum());
        quadrature = new Quadrature(quadratureDegree, dimension);
        unknowns = slots.stream().mapToInt(Slot::nodes).sum();
        nodalValues = own;
        beyond = added;
    }

    private static List<Field> knownFields(Signature signature) {
        List<Field> known = new ArrayList<>(signature.data());
        signature.cellRegions().forEach(region -> known.add(indicatorOf(region)));
        if (signature.history()) {
            Stream.concat(signature.fields().stream(), signature.data().stream())
                    .forEach(field -> known.add(previousOf(field)));
        }
        return known;
    }

    private static Field indicatorOf(String region) {
        return new Field("cells(" + region + ")", 0, 1, false, false);
    }

    private static Field previousOf(Field field) {
        return new Field("previous(" + field + ")", field.degree(), field.size(), field.vector(), false);
    }

    /** Those of the unknowns, and then those of the known fields. */
    @Internal
    public List<Slot> allSlots() {
        return all;
    }

    /** The known field that is 1 in a region of cells, and 0 elsewhere. */
    @Internal
    public Slot indicator(String region) {
        return firstSlot(indicatorOf(region));
    }

    /** The known field that holds a component's value at the last accepted step, if the model has history. */
    @Internal
    public Optional<Slot> previous(Slot slot) {
        return Optional.ofNullable(
                        firstSlots.get(previousOf(slot.component().field()).name()))
                .map(first -> all.get(first + slot.component().firstComponent()));
    }

    /** The number of a cell's nodal values of known fields. */
    @Internal
    public int knownValues() {
        return nodalValues - unknowns;
    }

    /** The components of the unknowns. */
    public List<Slot> slots() {
        return slots;
    }

    /** The slots of the fields whose second derivatives the energy uses. */
    public List<Slot> bendingSlots() {
        return slots.stream().filter(slot -> slot.component().field().bends()).toList();
    }

    public List<Slot> slots(FieldPart part) {
        int first = firstSlot(part).index();
        return all.subList(first, first + part.size());
    }

    public Slot firstSlot(FieldPart part) {
        Integer first = firstSlots.get(part.field().name());
        if (first == null) {
            throw new IllegalArgumentException("'" + part + "' is not a field of this model");
        }
        return all.get(first + part.firstComponent());
    }

    /** The shape of the cells. */
    @Internal
    public ReferenceCell cell() {
        return ReferenceCell.of(dimension);
    }

    @Internal
    public int dimension() {
        return dimension;
    }

    @Internal
    public Lagrange element(int degree) {
        return new Lagrange(degree, dimension);
    }

    /** The derivatives that a state holds. */
    @Internal
    public List<Derivative> jets() {
        return Derivative.in(dimension);
    }

    /** Those of one order. */
    @Internal
    public List<Derivative> jets(int order) {
        return Derivative.ofOrder(order, dimension);
    }

    public Quadrature quadrature() {
        return quadrature;
    }

    public int highestDegree() {
        return all.stream().mapToInt(Slot::degree).reduce(1, Math::max);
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
        return Derivative.ALL.size() * all.size() + axis;
    }

    public int normal(int axis) {
        return position(cell().dimension() + axis);
    }

    /** The first sample point of a side; after the last side, the first node. */
    public int firstPointOf(int side) {
        return quadrature.cellPoints() + side * quadrature.sidePoints();
    }

    /** The reference coordinates of each sample point in turn. */
    public double[] samplePoints() {
        double[] nodes = element(highestDegree()).nodes();
        int first = dimension * firstPointOf(cell().facets());
        double[] points = new double[first + nodes.length];
        for (int i = 0; i < first; i++) {
            int onSides = i / dimension - quadrature.cellPoints();
            points[i] = onSides < 0
                    ? quadrature.cellCoordinate(i / dimension, i % dimension)
                    : quadrature.sideCoordinate(
                            onSides / quadrature.sidePoints(), onSides % quadrature.sidePoints(), i % dimension);
        }
        System.arraycopy(nodes, 0, points, first, nodes.length);
        return points;
    }
}
