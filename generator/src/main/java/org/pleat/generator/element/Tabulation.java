package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.form.Input;
import org.pleat.generator.form.Jet;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Body;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.Basis;
import org.pleat.runtime.kernel.CellData;
import org.pleat.runtime.kernel.Derivative;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.PointData;
import org.pleat.runtime.kernel.Quadrature;

/** Writes the procedures that fill the {@link BasisTable}s, from tables on the reference cell. */
final class Tabulation {
    /** Entries of a reference table below this are zeros that rounding has spoilt. */
    private static final double NOISE = 1e-14;

    private static final Index FACET = Index.named(Points.FACET);

    private final Program program;
    private final Layout layout;
    private final @Nullable PointData given;
    private final CellData places;
    private final GeometryBuilder geometry;

    Tabulation(Program program, Shape shape, CellData places, GeometryBuilder geometry) {
        this.program = program;
        layout = shape.layout();
        given = shape.point();
        this.places = places;
        this.geometry = geometry;
    }

    static BasisTable of(Input.Operator operator) {
        int degree = operator.slot().degree();
        if (operator instanceof Input.Magnitude magnitude) {
            BasisTable signed = of(magnitude.operator());
            Array array = new Array(signed.array().name() + "Abs", Array.Role.WORK, "");
            return new BasisTable(array, signed.functions(), signed.constant(), false);
        }
        if (operator instanceof Jet jet) {
            return of(jet.slot().element(), jet.derivative(), jet.side());
        }
        Array array = new Array(
                "p" + degree + "jump",
                Array.Role.WORK,
                "The jump in slope of the cell's basis functions, then of the neighbour's off the facet.");
        return new BasisTable(array, operator.slot().nodes() + operator.slot().nodesBeyond(), false, true);
    }

    /** Fills the tables of some operators. The geometry must have been mapped. */
    void fill(Body body, Points points, Collection<Input.Operator> operators) {
        Set<Procedure> needed = new LinkedHashSet<>();
        Set<Procedure> magnitudes = new LinkedHashSet<>();
        for (Input.Operator wanted : operators) {
            Input.Operator operator = wanted instanceof Input.Magnitude magnitude ? magnitude.operator() : wanted;
            int degree = operator.slot().degree();
            if (operator instanceof Jet jet) {
                needed.add(
                        given == null
                                ? pushForward(points, degree, jet.derivative().order())
                                : read(jet, given));
            } else {
                needed.add(jumps(points, degree, of(operator)));
            }
            if (wanted instanceof Input.Magnitude) {
                magnitudes.add(magnitudes(points, of(operator), of(wanted)));
            }
        }
        needed.forEach(procedure -> body.invoke(procedure, points.onFacet() ? new Index[] {FACET} : new Index[0]));
        magnitudes.forEach(body::invoke);
    }

    /** A derivative of a basis function by the reference coordinates. Points count through all facets. */
    Value reference(Points points, int degree, Derivative derivative, Index point, Index function) {
        String suffix = Labels.suffix(derivative).toUpperCase(Locale.ROOT);
        BasisTable mapped = of(degree, derivative);
        String name = "P" + degree + suffix + (mapped.constant() ? "" : "_" + points.name());
        Array table = program.table(
                new Array(name, Array.Role.TABLE, ""),
                () -> Arrays.stream(new Basis(layout.element(degree), points.coordinates(layout))
                                .referenceTable(derivative))
                        .map(entry -> Math.abs(entry) < NOISE ? 0 : entry)
                        .toArray());
        return new BasisTable(table, mapped.functions(), mapped.constant(), false).at(point, function);
    }

    /** A Legendre mode at a facet's point. */
    Value mode(Points points, int modes, Index point, int mode) {
        Array table = program.table(
                new Array(
                        "MODES" + modes + "_" + points.name(),
                        Array.Role.TABLE,
                        "Legendre's polynomials along a facet."),
                () -> IntStream.range(0, modes * points.count())
                        .mapToDouble(i -> new Quadrature(points.degree()).mode(i % modes, i / modes))
                        .toArray());
        return table.at(point.times(modes).plus(mode));
    }

    private BasisTable of(int degree, Derivative derivative) {
        return of(layout.element(degree), derivative, 0);
    }

    private static BasisTable of(Lagrange element, Derivative derivative, int side) {
        int degree = element.degree();
        Array array =
                new Array("p" + degree + Labels.suffix(derivative) + (side == 0 ? "" : "Across"), Array.Role.WORK, "");
        return new BasisTable(array, element.nodeCount(), derivative.order() >= degree, derivative.order() > 0);
    }

    /** At a point that the runtime gives, it gives the basis too. */
    private Procedure read(Jet jet, PointData data) {
        BasisTable table = of(jet);
        Array array = program.reserve(table.array(), table.functions());
        int first = data.basis(jet.side(), jet.slot().degree(), jet.derivative());
        return program.once(
                table,
                () -> program.define(
                        "read_" + array.name(),
                        "",
                        List.of(),
                        body -> body.loop(
                                "i",
                                table.functions(),
                                (inner, i) -> inner.set(array.at(i), GeometryBuilder.DATA.at(i.plus(first))))));
    }

    private Procedure pushForward(Points points, int degree, int order) {
        List<Derivative> derivatives = layout.jets(order);
        BasisTable shape = of(degree, derivatives.get(0));
        int entries = shape.functions() * (shape.constant() ? 1 : points.count());
        String what = List.of("Values", "Gradients", "Hessians").get(order);
        Object key = List.of(what, degree, shape.constant() ? points.onFacet() : points);
        return program.once(
                key,
                () -> define("p" + degree + what, points, body -> {
                    List<List<Value>> factors = new ArrayList<>();
                    for (Derivative physical : derivatives) {
                        factors.add(derivatives.stream()
                                .map(reference -> order == 0
                                        ? Value.Literal.ONE
                                        : body.declare(
                                                Labels.suffix(physical) + "_"
                                                        + Labels.suffix(reference)
                                                                .toUpperCase(Locale.ROOT),
                                                geometry.chainRule(physical, reference)))
                                .toList());
                    }
                    body.loop("i", entries, (inner, i) -> {
                        for (int k = 0; k < derivatives.size(); k++) {
                            inner.set(
                                    program.reserve(
                                                    of(degree, derivatives.get(k))
                                                            .array(),
                                                    entries)
                                            .at(i),
                                    combine(factors.get(k), order, points, degree, points.first(), i));
                        }
                    });
                }));
    }

    private Procedure magnitudes(Points points, BasisTable signed, BasisTable table) {
        int entries = table.functions() * (table.constant() ? 1 : points.count());
        program.reserve(table.array(), entries);
        return program.once(
                List.of(table, entries),
                () -> program.define(
                        "fill_" + table.array().name(),
                        "",
                        List.of(),
                        body -> body.loop(
                                "i",
                                entries,
                                (inner, i) -> inner.set(
                                        table.array().at(i),
                                        new Value.Abs(signed.array().at(i))))));
    }

    /** At a seam the jump gives way to what {@link CellData#seam} describes. */
    private Procedure jumps(Points points, int degree, BasisTable table) {
        Lagrange element = new Lagrange(degree);
        int nodes = element.nodeCount();
        int[] on = element.nodesOn(0);
        int[] off = element.nodesOff(0);
        program.reserve(table.array(), table.functions() * points.count());
        Array facetNodes = program.table(
                new Array("P" + degree + "_FACET_NODES", Array.Role.INDEX_TABLE, "The nodes on each facet."),
                () -> IntStream.range(0, layout.cell().facets())
                        .flatMap(facet -> Arrays.stream(element.nodesOn(facet)))
                        .asDoubleStream()
                        .toArray());
        return program.once(
                List.of(table, points),
                () -> define("p" + degree + "Jumps", points, body -> {
                    Value seam = body.declare("seam", GeometryBuilder.DATA.at(FACET.plus(places.seam(0))));
                    Value own = body.declare("own", Value.Literal.ONE.plus(seam.times(seam)));
                    Value across =
                            body.declare("across", seam.times(seam).minus(geometry.facetData(places.interior(0))));
                    List<Value> inCell = scaled(body, "own", own, geometry.referenceNormal());
                    List<Value> inNeighbour = scaled(body, "across", across, geometry.normalInNeighbour(body));
                    List<Index> shared = IntStream.range(0, on.length)
                            .mapToObj(k -> body.lookUp(
                                    "node" + k,
                                    facetNodes.at(FACET.times(on.length).plus(k))))
                            .toList();
                    body.loop("q", points.count(), (atPoint, q) -> {
                        atPoint.loop(
                                "i",
                                nodes,
                                (inner, i) -> inner.set(
                                        table.at(q, i),
                                        combine(
                                                inCell,
                                                1,
                                                points,
                                                degree,
                                                points.first().plus(q),
                                                i)));
                        for (int k = 0; k < on.length; k++) {
                            atPoint.add(
                                    table.at(q, shared.get(k)),
                                    combine(inNeighbour, 1, points, degree, q, Index.of(on[k])));
                        }
                        for (int k = 0; k < off.length; k++) {
                            Value slope = combine(inNeighbour, 1, points, degree, q, Index.of(off[k]));
                            atPoint.set(
                                    table.at(q, Index.of(nodes + k)),
                                    k < degree ? slope.minus(seam.times(mode(points, degree, q, k))) : slope);
                        }
                    });
                }));
    }

    /** The sum of a function's reference derivatives of one order, each times its factor. */
    private Value combine(List<Value> factors, int order, Points points, int degree, Index point, Index function) {
        return Value.sum(IntStream.range(0, factors.size())
                .mapToObj(k -> factors.get(k)
                        .times(reference(points, degree, layout.jets(order).get(k), point, function)))
                .toList());
    }

    private static List<Value> scaled(Body body, String name, Value factor, List<Value> vector) {
        return IntStream.range(0, vector.size())
                .<Value>mapToObj(k -> body.declare(name + (k + 1), factor.times(vector.get(k))))
                .toList();
    }

    private Procedure define(String name, Points points, Consumer<Body> fill) {
        return program.define(
                name + (points.onFacet() ? "OnFacet" : points.kind() == Points.Kind.NODES ? "AtNodes" : ""),
                "",
                points.onFacet() ? List.of(Points.FACET) : List.of(),
                fill);
    }
}
