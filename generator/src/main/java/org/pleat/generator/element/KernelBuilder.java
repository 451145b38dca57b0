package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.tree.Body;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Instruction;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Layout;

/** Writes one kernel: the geometry, and then for each rule its tables, the loop over its points, and the contraction. */
final class KernelBuilder {
    /** So many instructions keep a method far below the size that HotSpot refuses to compile. */
    private static final int MOST_INSTRUCTIONS = 200;

    private static final Index FACET = Index.named(Points.FACET);

    private final Program program;
    private final WeakForm form;
    private final Layout layout;
    private final Shape shape;
    private final Labels labels;
    private final State state;
    private final CellData places;
    private final GeometryBuilder geometry;
    private final Tabulation tabulation;
    private final Interpolation interpolation;

    KernelBuilder(Program program, WeakForm form, Shape shape, Labels labels, State state) {
        this.shape = shape;
        this.program = program;
        this.form = form;
        this.labels = labels;
        this.state = state;
        layout = form.layout();
        places = new CellData(layout);
        geometry = new GeometryBuilder(program, state, places, layout.dimension());
        program.reserve(
                GeometryBuilder.DATA,
                shape.point() == null ? places.size() : shape.point().size());
        tabulation = new Tabulation(program, shape, places, geometry);
        interpolation = new Interpolation(program, shape, places, state, geometry, tabulation);
    }

    /**
     * @param integrands all on the cell, or all on a facet
     * @param weighted whether the sums over the points are integrals
     * @param firstScalar where the sums go of an integrand without blocks
     */
    Procedure build(
            String name, String description, Map<Points, Integrand> integrands, boolean weighted, int firstScalar) {
        boolean onFacet = integrands.keySet().iterator().next().onFacet();
        Body body = new Body();
        if (onFacet) {
            body.invoke(geometry.mapFacet(), FACET);
        } else if (shape.point() == null) {
            body.invoke(geometry.mapCell());
        }
        integrands.forEach((points, integrand) -> {
            evaluate(
                    body,
                    name + "At" + (integrands.size() > 1 ? points.name() : "") + "Point",
                    points,
                    integrand,
                    weighted);
            contract(body, name, points, integrand, firstScalar);
        });
        return defineInParts(name, description, onFacet ? List.of(Points.FACET) : List.of(), body.instructions());
    }

    private void evaluate(Body body, String name, Points points, Integrand integrand, boolean weighted) {
        List<Input> inputs = new ArrayList<>(form.inputs().behind(integrand.values()));
        Set<Input.Operator> operators = new LinkedHashSet<>(integrand.operators);
        inputs.stream()
                .filter(Input.Operator.class::isInstance)
                .forEach(input -> operators.add((Input.Operator) input));
        if (weighted) {
            inputs.add(Input.Geometric.WEIGHT);
        }
        Routine routine = new Routine(
                name,
                weighted ? "The integrand's coefficients, times the quadrature weight." : "",
                List.of(Integrand.POINT),
                weighted ? form.inputs().variable(Input.Geometric.WEIGHT) : null,
                integrand.outputs());
        Procedure atPoint = RoutineBuilder.build(program, routine, state, labels);
        int coefficients = integrand.stride() * points.count();
        program.reserve(Contraction.COEFFICIENTS, coefficients);
        tabulation.fill(body, points, operators);
        interpolation.once(body, inputs);
        body.loop(Integrand.POINT, points.count(), (inner, q) -> {
            interpolation.atPoint(inner, inputs, points, q);
            inner.invoke(atPoint, q);
        });
        if (points.onFacet()) {
            body.invoke(discardIfFree(coefficients), FACET);
        }
    }

    /** The density need not exist on a boundary where no slope is held, and zero times NaN would be NaN. */
    private Procedure discardIfFree(int coefficients) {
        return program.once(
                List.of("discard", coefficients),
                () -> program.define(
                        "discardIfFree",
                        "A facet with no share has no terms, even if they are NaN.",
                        List.of(Points.FACET),
                        body -> {
                            Value shares = Value.sum(layout.bendingSlots().stream()
                                    .map(slot -> geometry.facetData(places.share(0, slot)))
                                    .toList());
                            Value free = body.declare(
                                    new Value.Local("free", true),
                                    new Value.Binary(Value.Operator.EQUAL, shares, Value.Literal.ZERO));
                            body.loop("k", coefficients, (inner, k) -> {
                                Value.Entry entry = Contraction.COEFFICIENTS.at(k);
                                inner.set(entry, new Value.Select(free, Value.Literal.ZERO, entry));
                            });
                        }));
    }

    private void contract(Body body, String name, Points points, Integrand integrand, int firstScalar) {
        int stride = integrand.stride();
        if (integrand.placements.isEmpty()) {
            body.loop(
                    Integrand.POINT,
                    points.count(),
                    (outer, q) -> outer.loop(
                            "k",
                            stride,
                            (inner, k) -> inner.add(
                                    Contraction.OUT.at(k.plus(firstScalar)),
                                    Contraction.COEFFICIENTS.at(q.times(stride).plus(k)))));
        }
        for (Integrand.Placement placement : integrand.placements) {
            Contraction contraction = new Contraction(placement.block(), points.count(), stride, shape.rows());
            Input.Operator rows = placement.rows();
            Input.Operator columns = placement.columns();
            String meaning = rows.slot().component()
                    + (columns == null ? "" : " with " + columns.slot().component());
            Procedure block = program.once(
                    contraction,
                    () -> program.define(
                            name + "Block",
                            "Adds the block of " + meaning + ", or one of the same shape.",
                            contraction.parameters(),
                            contraction::write));
            Index origin = integrand.kind == Integrand.Columns.FACETS ? FACET.times(shape.rows()) : Index.of(0);
            int firstColumn = integrand.kind == Integrand.Columns.KNOWN_FIELDS ? shape.rows() : 0;
            List<Index> arguments = contraction.select(
                    Index.of(placement.at()),
                    origin.plus(shape.first(rows.slot(), rows.side())),
                    origin.plus(FACET.times(layout.rowsBeyond())).plus(layout.firstRowBeyond(rows.slot(), 0)),
                    Index.of(columns == null ? 0 : shape.first(columns.slot(), columns.side()) - firstColumn));
            body.invoke(block, arguments, meaning);
        }
    }

    /** A kernel's own instructions share no locals, so they can be cut anywhere. */
    private Procedure defineInParts(String name, String description, List<String> parameters, List<Instruction> all) {
        if (all.size() <= MOST_INSTRUCTIONS) {
            return program.define(name, description, parameters, all);
        }
        Body whole = new Body();
        for (int from = 0; from < all.size(); from += MOST_INSTRUCTIONS) {
            List<Instruction> part = all.subList(from, Math.min(all.size(), from + MOST_INSTRUCTIONS));
            whole.invoke(
                    program.define(name + "From" + from, "", parameters, part),
                    parameters.stream().map(Index::named).toList(),
                    "");
        }
        return program.define(name, description, parameters, whole.instructions());
    }
}
