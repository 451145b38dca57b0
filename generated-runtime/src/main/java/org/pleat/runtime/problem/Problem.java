package org.pleat.runtime.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Condition.Kind;
import org.pleat.runtime.text.Numbers;

/**
 * An immutable boundary value problem. Each method that adds to it returns a new one:
 *
 * <pre>{@code
 * Problem plate = Problem.of(kernels, mesh)
 *         .hold(w, mesh.boundary(), Data.constant(0))
 *         .slope(w, mesh.boundary(), Data.constant(0))
 *         .load(w, Data.constant(1));
 * }</pre>
 *
 * Loads add up. Where held values or slopes overlap, the later one counts.
 */
public final class Problem {
    private final Kernels kernels;
    private final Mesh mesh;
    private final List<Condition> conditions;
    private final @Nullable ToDoubleFunction<Parameters> penalty;
    private final List<Kernels> smoothers;
    private final Zones zones;

    private Problem(
            Kernels kernels,
            Mesh mesh,
            List<Condition> conditions,
            @Nullable ToDoubleFunction<Parameters> penalty,
            List<Kernels> smoothers,
            Zones zones) {
        this.zones = zones;
        this.smoothers = smoothers;
        this.kernels = kernels;
        this.mesh = mesh;
        this.conditions = conditions;
        this.penalty = penalty;
    }

    /** A problem with nothing held and no load, whose penalty follows the model's bending stiffness. */
    public static Problem of(Kernels kernels, Mesh mesh) {
        return new Problem(kernels, mesh, List.of(), null, List.of(), Zones.UNIFORM);
    }

    /** Holds the value. */
    public Problem hold(FieldPart part, Region region, Data value) {
        return with(new Condition(Kind.VALUE, part, region, value));
    }

    /** Holds the derivative along the outward normal, weakly. */
    public Problem slope(FieldPart part, Region region, Data slope) {
        return with(new Condition(Kind.SLOPE, part, region, slope));
    }

    /** Adds a load per length. */
    public Problem traction(FieldPart part, Region region, Data traction) {
        return with(new Condition(Kind.TRACTION, part, region, traction));
    }

    /** Adds a load per length that works on the derivative along the outward normal. */
    public Problem moment(FieldPart part, Region region, Data moment) {
        return with(new Condition(Kind.MOMENT, part, region, moment));
    }

    /** Adds a load per area. */
    public Problem load(FieldPart part, Data load) {
        return with(new Condition(Kind.LOAD, part, null, load));
    }

    /** Adds a load per area on some cells. */
    public Problem load(FieldPart part, Subdomain subdomain, Data load) {
        return with(new Condition(Kind.LOAD, part, null, subdomain, load));
    }

    /** Changes the parameters on some cells, for the energy and for all data there. Changes that overlap apply in turn. */
    public Problem parameters(Subdomain subdomain, UnaryOperator<Parameters> change) {
        requireOwn(subdomain.mesh());
        return new Problem(kernels, mesh, conditions, penalty, smoothers, zones.with(subdomain, change));
    }

    /** Starts from this guess instead of the rest value. */
    public Problem start(FieldPart part, Data guess) {
        return with(new Condition(Kind.START, part, null, guess));
    }

    /**
     * Starts from the smoothest fields that meet the held values and slopes, with the fields whose second derivatives the
     * energy does not use relaxed around them. That helps where the boundary data are far from rest.
     *
     * @param biharmonic kernels of the library's {@code biharmonic}, one for each degree of the fields to be smoothed
     */
    public Problem startInTwoStages(Kernels... biharmonic) {
        Problem staged = new Problem(kernels, mesh, conditions, penalty, List.of(biharmonic), zones);
        List<Field> bending =
                kernels.signature().fields().stream().filter(Field::bends).toList();
        if (bending.isEmpty()) {
            throw new IllegalArgumentException("the two-stage guess needs an energy that uses second derivatives");
        }
        for (Field field : bending) {
            if (staged.smoother(field.degree()).isEmpty()) {
                throw new IllegalArgumentException(
                        "'" + field + "' needs biharmonic kernels of degree " + field.degree());
            }
        }
        return staged;
    }

    /** Adds a condition of any kind. */
    public Problem with(Condition condition) {
        if (!kernels.signature().fields().contains(condition.part().field())) {
            throw new IllegalArgumentException("'" + condition.part() + "' is a field of another model");
        }
        if (condition.region() != null) {
            requireOwn(condition.region().mesh());
        }
        if (condition.subdomain() != null) {
            requireOwn(condition.subdomain().mesh());
        }
        return new Problem(
                kernels,
                mesh,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList(),
                penalty,
                smoothers,
                zones);
    }

    /** Sets α of the jump term α/|e| ∫ [∇f] : [∇w] on every edge. */
    public Problem penalty(double alpha) {
        if (!(alpha > 0 && Double.isFinite(alpha))) {
            throw new IllegalArgumentException("the penalty must be positive, not " + Numbers.brief(alpha));
        }
        return penalty(parameters -> alpha);
    }

    /** Sets an α that follows the parameters. */
    public Problem penalty(ToDoubleFunction<Parameters> alpha) {
        return new Problem(kernels, mesh, conditions, alpha, smoothers, zones);
    }

    public Kernels kernels() {
        return kernels;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** The conditions of one kind, in the order in which they were added. */
    public List<Condition> conditions(Kind kind) {
        return conditions.stream().filter(condition -> condition.kind() == kind).toList();
    }

    /** Whether a component's value is held anywhere in a region, so that it has a reaction there. */
    public boolean holds(Field.Component component, Region region) {
        BitSet vertices = verticesOf(region.edges());
        return conditions(Kind.VALUE).stream()
                .filter(held -> held.part().equals(component) || held.part().equals(component.field()))
                .anyMatch(held -> verticesOf(Arrays.stream(held.edges())).intersects(vertices));
    }

    @Internal
    public boolean startsInTwoStages() {
        return !smoothers.isEmpty();
    }

    /** The kernels that the two-stage guess smooths the fields of a degree with. */
    @Internal
    public Optional<Kernels> smoother(int degree) {
        return smoothers.stream()
                .filter(smoother -> {
                    List<Field> fields = smoother.signature().fields();
                    return fields.equals(List.of(new Field(fields.get(0).name(), degree, 1, false, true)));
                })
                .findFirst();
    }

    /** α, unless it is automatic. */
    @Internal
    public OptionalDouble fixedPenalty(Parameters parameters) {
        return penalty == null ? OptionalDouble.empty() : OptionalDouble.of(penalty.applyAsDouble(parameters));
    }

    /** Which parameters hold on which cells. */
    @Internal
    public Zones zones() {
        return zones;
    }

    private void requireOwn(Mesh other) {
        if (!other.equals(mesh)) {
            throw new IllegalArgumentException("the region or subdomain belongs to another mesh");
        }
    }

    private BitSet verticesOf(IntStream edges) {
        BitSet vertices = new BitSet();
        edges.flatMap(edge -> IntStream.of(mesh.edgeVertex(edge, 0), mesh.edgeVertex(edge, 1)))
                .forEach(vertices::set);
        return vertices;
    }
}
