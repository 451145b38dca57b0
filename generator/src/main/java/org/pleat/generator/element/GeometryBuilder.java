package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pleat.generator.form.Input.Geometric;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Body;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.GeometryMap;
import org.pleat.runtime.mesh.ReferenceCell;
import org.pleat.spec.graph.Op;

/** Writes the formulas of the {@link GeometryMap} into a program. */
final class GeometryBuilder {
    static final Array DATA = new Array("data", Array.Role.ARGUMENT, "");

    private static final Array INVERSE =
            new Array("inverse", Array.Role.WORK, "K, the inverse of the geometry map's Jacobian J, by rows.");
    private static final Index FACET = Index.named(Points.FACET);

    /** K, and det J. */
    private record Inverse(List<Value> entries, Value determinant) {}

    private final Program program;
    private final State state;
    private final CellData places;
    private final GeometryMap map;
    private final ReferenceCell cell;
    private final int dimension;

    GeometryBuilder(Program program, State state, CellData places, int dimension) {
        this.dimension = dimension;
        map = GeometryMap.of(dimension);
        cell = map.cell();
        this.program = program;
        this.state = state;
        this.places = places;
        program.reserve(INVERSE, dimension * dimension);
    }

    /** The entry of the facet in hand that corresponds to one of facet 0. */
    Value facetData(int place) {
        return DATA.at(FACET.times(places.facetStride()).plus(place));
    }

    Value coordinate(int vertex, int axis) {
        return DATA.at(places.coordinate(vertex, axis));
    }

    /** Sets K and the cell's volume. */
    Procedure mapCell() {
        return program.once(
                "mapCell",
                () -> program.define("mapCell", "The geometry of the cell.", List.of(), body -> {
                    Inverse inverse = invert(body, this::coordinate);
                    for (int entry = 0; entry < inverse.entries.size(); entry++) {
                        body.set(INVERSE.at(entry), inverse.entries.get(entry));
                    }
                    Value volume = new Value.Literal(cell.volume()).times(new Value.Abs(inverse.determinant));
                    body.set(state.entry(Geometric.SIZE), volume, "size");
                }));
    }

    /** Sets K, and the facet's normal and size. */
    Procedure mapFacet() {
        return program.once(
                "mapFacet",
                () -> program.define(
                        "mapFacet", "The geometry of one facet.", List.of(Points.FACET), this::writeFacet));
    }

    /** The factor of a reference derivative in a physical one. */
    Value chainRule(Derivative physical, Derivative reference) {
        return evaluate(map.chainRule(physical, reference), INVERSE::at);
    }

    /** K n: the facet's outward normal in reference coordinates. */
    List<Value> referenceNormal() {
        return timesNormal(INVERSE::at);
    }

    /** The same normal in the reference coordinates of the neighbour, numbered so that the facet is its facet 0. */
    List<Value> normalInNeighbour(Body body) {
        Array vertices = program.table(
                new Array("FACET_VERTICES", Array.Role.INDEX_TABLE, "The vertices of each facet."),
                () -> IntStream.range(0, cell.facets() * dimension)
                        .mapToDouble(i -> cell.facetVertex(i / dimension, i % dimension))
                        .toArray());
        List<Index> shared = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            shared.add(body.lookUp(
                    "vertex" + (k + 1), vertices.at(FACET.times(dimension).plus(k))));
        }
        Inverse inverse = invert(
                body,
                (vertex, axis) -> vertex == 0
                        ? facetData(places.farVertex(0, axis))
                        : DATA.at(shared.get(vertex - 1).times(dimension).plus(places.coordinate(0, axis))));
        return timesNormal(inverse.entries::get);
    }

    private void writeFacet(Body body) {
        body.invoke(mapCell());
        int entries = dimension * dimension;
        List<Value> outward = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            int along = axis;
            Array factors = program.table(
                    new Array(
                            "OUTWARD_" + (axis + 1),
                            Array.Role.TABLE,
                            "By facet, the factor of each entry of K in normal / height."),
                    () -> linearFactors(along));
            outward.add(body.declare(
                    "outward" + (axis + 1),
                    Value.sum(IntStream.range(0, dimension)
                            .map(row -> row * dimension + along)
                            .mapToObj(entry ->
                                    factors.at(FACET.times(entries).plus(entry)).times(INVERSE.at(entry)))
                            .toList())));
        }
        Value inverseHeight = body.declare(
                "inverseHeight",
                new Value.Call(
                        Op.SQRT,
                        List.of(Value.sum(
                                outward.stream().map(part -> part.times(part)).toList()))));
        for (int axis = 0; axis < dimension; axis++) {
            body.set(normal(axis), outward.get(axis).over(inverseHeight), "normal");
        }
        Value.Entry size = state.entry(Geometric.SIZE);
        body.set(size, new Value.Literal(dimension).times(size).times(inverseHeight), "size");
    }

    private double[] linearFactors(int axis) {
        double[] factors = new double[cell.facets() * dimension * dimension];
        for (int facet = 0; facet < cell.facets(); facet++) {
            for (GeometryMap.Product product : map.outward(facet, axis).products()) {
                factors[facet * dimension * dimension + product.entries()[0]] = product.coefficient();
            }
        }
        return factors;
    }

    private Inverse invert(Body body, BiFunction<Integer, Integer, Value> coordinate) {
        List<Value> jacobian = new ArrayList<>();
        for (int axis = 0; axis < dimension; axis++) {
            for (int k = 1; k <= dimension; k++) {
                jacobian.add(body.declare(
                        "J_" + (axis + 1) + k, coordinate.apply(k, axis).minus(coordinate.apply(0, axis))));
            }
        }
        Value determinant = body.declare("detJ", evaluate(map.determinant(), jacobian::get));
        Value reciprocal = body.declare("overDetJ", Value.Literal.ONE.over(determinant));
        List<Value> entries = IntStream.range(0, jacobian.size())
                .<Value>mapToObj(entry -> body.declare(
                        "K_" + (entry / dimension + 1) + (entry % dimension + 1),
                        evaluate(map.adjugate(entry), jacobian::get).times(reciprocal)))
                .toList();
        return new Inverse(entries, determinant);
    }

    private List<Value> timesNormal(IntFunction<Value> matrix) {
        return IntStream.range(0, dimension)
                .mapToObj(row -> Value.sum(IntStream.range(0, dimension)
                        .mapToObj(axis -> matrix.apply(row * dimension + axis).times(normal(axis)))
                        .toList()))
                .toList();
    }

    private Value.Entry normal(int axis) {
        return state.entry(new Geometric(Geometric.Kind.NORMAL, axis));
    }

    private static Value evaluate(GeometryMap.Polynomial polynomial, IntFunction<Value> matrix) {
        Value sum = Value.Literal.ZERO;
        for (GeometryMap.Product product : polynomial.products()) {
            Value term = new Value.Literal(Math.abs(product.coefficient()));
            for (int entry : product.entries()) {
                term = term.times(matrix.apply(entry));
            }
            sum = sum.plus(product.coefficient() < 0 ? new Value.Negation(term) : term);
        }
        return sum;
    }
}
