package org.pleat.generator.element;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Jet;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Body;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.kernel.PointData;
import org.pleat.runtime.model.Field;

/** Writes the code that fills the state with just those inputs that an integrand reads. */
record Interpolation(
        Program program, Shape shape, CellData places, State state, GeometryBuilder geometry, Tabulation tabulation) {
    static final Array DOFS = new Array("dofs", Array.Role.ARGUMENT, "");

    /** Those that are the same at all points. */
    void once(Body body, List<Input> inputs) {
        jets(body, inputs, true, Index.of(0));
        for (Input input : inputs) {
            if (input instanceof Input.Known known && known.kind() != Input.Known.Kind.HELD_SLOPE) {
                int place = known.kind() == Input.Known.Kind.SHARE
                        ? places.share(0, known.slot())
                        : places.penalty(0, known.slot());
                body.set(state.entry(input), geometry.facetData(place), Labels.of(input));
            }
        }
    }

    /** The others, at point {@code q}. */
    void atPoint(Body body, List<Input> inputs, Points points, Index q) {
        jets(body, inputs, false, q);
        for (Input input : inputs) {
            List<Value> terms = termsOf(input, points, q);
            if (!terms.isEmpty()) {
                body.set(state.entry(input), Value.sum(terms), Labels.of(input));
            }
        }
    }

    /** Nothing for an input that is set elsewhere. */
    private List<Value> termsOf(Input input, Points points, Index q) {
        List<Value> terms = new ArrayList<>();
        Layout layout = shape.layout();
        PointData given = shape.point();
        if (given != null && input instanceof Input.Geometric value) {
            terms.add(GeometryBuilder.DATA.at(
                    switch (value.kind()) {
                        case POSITION -> given.position(0, value.axis());
                        case POSITION_ACROSS -> given.position(1, value.axis());
                        case NORMAL -> given.normal(value.axis());
                        case SIZE, WEIGHT -> PointData.WEIGHT;
                    }));
        } else if (input instanceof Input.SlopeJump jump) {
            Slot slot = jump.slot();
            Index beyond = Index.named(Points.FACET).times(layout.rowsBeyond()).plus(layout.firstRowBeyond(slot, 0));
            for (int i = 0; i < slot.nodes() + slot.nodesBeyond(); i++) {
                Index row = i < slot.nodes() ? Index.of(slot.firstUnknown() + i) : beyond.plus(i - slot.nodes());
                terms.add(DOFS.at(row).times(Tabulation.of(jump).at(q, Index.of(i))));
            }
        } else if (input instanceof Input.Magnitude magnitude) {
            BasisTable table = Tabulation.of(magnitude);
            for (int i = 0; i < table.functions(); i++) {
                terms.add(table.at(q, Index.of(i)));
            }
        } else if (input instanceof Input.Known known && known.kind() == Input.Known.Kind.HELD_SLOPE) {
            int modes = known.slot().degree();
            for (int mode = 0; mode < modes; mode++) {
                terms.add(geometry.facetData(places.heldSlope(0, known.slot(), mode))
                        .times(tabulation.mode(points, modes, q, mode)));
            }
        } else if (input instanceof Input.Geometric value && value.kind() == Input.Geometric.Kind.POSITION) {
            for (int vertex = 0; vertex < layout.cell().vertices(); vertex++) {
                terms.add(geometry.coordinate(vertex, value.axis())
                        .times(tabulation.reference(
                                points, 1, Derivative.VALUE, points.first().plus(q), Index.of(vertex))));
            }
        } else if (input.equals(Input.Geometric.WEIGHT)) {
            Array weights = program.table(new Array("WEIGHTS_" + points.name(), Array.Role.TABLE, ""), points::weights);
            terms.add(state.entry(Input.Geometric.SIZE).times(weights.at(q)));
        }
        return terms;
    }

    private void jets(Body body, List<Input> inputs, boolean constant, Index q) {
        List<Jet> jets = inputs.stream()
                .filter(input -> input instanceof Jet jet && Tabulation.of(jet).constant() == constant)
                .map(Jet.class::cast)
                .sorted()
                .toList();
        Map<Jet, Set<Derivative>> byField = new LinkedHashMap<>();
        for (Jet jet : jets) {
            Slot first = shape.layout().firstSlot(jet.slot().component().field());
            byField.computeIfAbsent(new Jet(first, Derivative.VALUE, jet.side()), unused -> new TreeSet<>())
                    .add(jet.derivative());
        }
        byField.forEach((field, derivatives) -> body.invoke(
                program.once(
                        List.of(field, derivatives), () -> define(field.slot(), field.side(), derivatives, constant)),
                constant ? List.of() : List.of(q),
                ""));
    }

    private Procedure define(Slot first, int side, Set<Derivative> derivatives, boolean constant) {
        Field field = first.component().field();
        String what = derivatives.stream()
                .map(d -> d == Derivative.VALUE ? "value" : Labels.suffix(d))
                .collect(joining("_"));
        return program.define(
                "interpolate_" + field.name() + "_" + what + (side == 0 ? "" : "_across"),
                "",
                constant ? List.of() : List.of("q"),
                body -> body.loop("component", field.size(), (inner, component) -> {
                    List<Value.Local> values = IntStream.range(0, first.nodes())
                            .mapToObj(i -> inner.declare(
                                    "u" + i,
                                    DOFS.at(component.times(first.nodes()).plus(shape.first(first, side) + i))))
                            .toList();
                    for (Derivative derivative : derivatives) {
                        Jet jet = new Jet(first, derivative, side);
                        BasisTable table = Tabulation.of(jet);
                        inner.set(
                                state.array.at(
                                        component.times(Derivative.ALL.size()).plus(state.place(jet))),
                                Value.sum(IntStream.range(0, values.size())
                                        .mapToObj(i -> values.get(i).times(table.at(Index.named("q"), Index.of(i))))
                                        .toList()));
                    }
                }));
    }
}
