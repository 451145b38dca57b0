package org.pleat.runtime.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.mesh.Translation;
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
    private final RegionRoles roles;

    private Problem(
            Kernels kernels,
            Mesh mesh,
            List<Condition> conditions,
            @Nullable ToDoubleFunction<Parameters> penalty,
            List<Kernels> smoothers,
            Zones zones,
            RegionRoles roles) {
        this.roles = roles;
        this.zones = zones;
        this.smoothers = smoothers;
        this.kernels = kernels;
        this.mesh = mesh;
        this.conditions = conditions;
        this.penalty = penalty;
    }

    /** A problem with nothing held and no load, whose penalty follows the model's bending stiffness. */
    public static Problem of(Kernels kernels, Mesh mesh) {
        if (kernels.signature().dimension() != mesh.dimension()) {
            throw new IllegalArgumentException(
                    mesh.dimension() == 2
                            ? "the model has 'domain 3', but the mesh is plane"
                            : "the mesh has tetrahedra, but the model is plane: give it the line 'domain 3'");
        }
        return new Problem(kernels, mesh, List.of(), null, List.of(), Zones.UNIFORM, RegionRoles.NONE);
    }

    /** Holds the value, on edges or at points that are nodes. */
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

    /** Adds a load at each of a region's points, which need not be nodes. */
    public Problem force(FieldPart part, Region points, Data force) {
        return with(new Condition(Kind.FORCE, part, points, force));
    }

    /** Keeps the value from falling below a bound, at the nodes. Where bounds overlap, all hold. */
    public Problem atLeast(FieldPart part, Data bound) {
        return with(new Condition(Kind.MIN, part, null, bound));
    }

    /** Keeps the value from rising above a bound, at the nodes. */
    public Problem atMost(FieldPart part, Data bound) {
        return with(new Condition(Kind.MAX, part, null, bound));
    }

    /** Gives a data field its values at the nodes, in place of its default. */
    public Problem data(FieldPart part, Data values) {
        return with(new Condition(Kind.DATA, part, null, values));
    }

    /** Says which facets or points the model's terms mean by a name, unless it is the mesh's own. */
    public Problem region(String name, Region region) {
        requireOwn(region.mesh());
        return with(roles.with(name, region));
    }

    /** Likewise for cells. */
    public Problem region(String name, Subdomain cells) {
        requireOwn(cells.mesh());
        return with(roles.with(name, cells));
    }

    /** Lets slopes jump across interior or periodic facets, by leaving out their interior-penalty terms. */
    public Problem hinge(Region facets) {
        requireOwn(facets.mesh());
        if (kernels.signature().fields().stream().noneMatch(Field::bends)) {
            throw new IllegalArgumentException(
                    "a hinge needs an energy that uses second derivatives: in any other, slopes may jump everywhere");
        }
        if (facets.isEmpty() || !facets.points().isEmpty()) {
            throw new IllegalArgumentException("a hinge is a region of edges");
        }
        return with(roles.withHinge(facets));
    }

    /**
     * Makes fields the same on two sides that a translation maps onto each other, and lets the jump terms cross them. What is
     * the same is a field less its rest value.
     *
     * @param fields none stands for all
     * @throws IllegalArgumentException with the first node that has no partner
     */
    public Problem periodic(Region from, Region to, Field... fields) {
        requireOwn(from.mesh());
        requireOwn(to.mesh());
        if (startsInTwoStages()) {
            throw new IllegalArgumentException("the two-stage guess knows no periodic sides");
        }
        List<Field> all = kernels.signature().fields();
        List<Field> chosen = fields.length == 0 ? all : List.of(fields);
        if (!all.containsAll(chosen)) {
            throw new IllegalArgumentException("only the model's unknowns can be periodic");
        }
        if (all.stream().filter(Field::bends).map(chosen::contains).distinct().count() > 1) {
            throw new IllegalArgumentException(
                    "the fields whose second derivatives the energy uses must be periodic together, since they share their jump terms");
        }
        return with(roles.with(new RegionRoles.Periodic(new Translation(from, to), chosen)));
    }

    /** Changes the parameters on some cells, for the energy and for all data there. Changes that overlap apply in turn. */
    public Problem parameters(Subdomain subdomain, UnaryOperator<Parameters> change) {
        requireOwn(subdomain.mesh());
        return new Problem(kernels, mesh, conditions, penalty, smoothers, zones.with(subdomain, change), roles);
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
        if (!roles.periodic().isEmpty()) {
            throw new IllegalArgumentException("the two-stage guess knows no periodic sides");
        }
        Problem staged = new Problem(kernels, mesh, conditions, penalty, List.of(biharmonic), zones, roles);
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
        boolean known = kernels.signature().data().contains(condition.part().field());
        if (!known && !kernels.signature().fields().contains(condition.part().field())) {
            throw new IllegalArgumentException("'" + condition.part() + "' is a field of another model");
        }
        if (known != (condition.kind() == Kind.DATA)) {
            throw new IllegalArgumentException("'" + condition.part()
                    + (known
                            ? "' is data, and so takes no " + condition.kind().key()
                            : "' is an unknown, and no data"));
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
                zones,
                roles);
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
        return new Problem(kernels, mesh, conditions, alpha, smoothers, zones, roles);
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

    /** Whether a component's value is held anywhere in a region, or has bounds, so that it has a reaction there. */
    public boolean holds(Field.Component component, Region region) {
        List<Condition> own = conditions.stream()
                .filter(one -> one.part().equals(component) || one.part().equals(component.field()))
                .toList();
        Set<List<Integer>> nodes = nodesOf(component.field(), region);
        return own.stream()
                .anyMatch(one -> one.kind() == Kind.MIN
                        || one.kind() == Kind.MAX
                        || (one.kind() == Kind.VALUE
                                && one.region() != null
                                && !Collections.disjoint(nodes, nodesOf(component.field(), one.region()))));
    }

    /** Whether a field has bounds. */
    @Internal
    public boolean hasBounds() {
        return !conditions(Kind.MIN).isEmpty() || !conditions(Kind.MAX).isEmpty();
    }

    /** Whether a path is followed in increments that each start from the last accepted step, as history and bounds need. */
    @Internal
    public boolean isIncremental() {
        return kernels.signature().history() || hasBounds();
    }

    @Internal
    public RegionRoles roles() {
        return roles;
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

    private Problem with(RegionRoles changed) {
        return new Problem(kernels, mesh, conditions, penalty, smoothers, zones, changed);
    }

    /** Each node of a field in a region, as its entity and its place in that. */
    private Set<List<Integer>> nodesOf(Field field, Region region) {
        Lagrange element = new Lagrange(field.degree(), mesh.dimension());
        Stream<MeshNode> onEdges = region.edges().boxed().flatMap(edge -> {
            int cell = mesh.edgeCell(edge);
            return Arrays.stream(element.nodesOn(mesh.localFacet(cell, edge)))
                    .mapToObj(node -> new MeshNode(cell, node));
        });
        return Stream.concat(onEdges, region.points().stream().map(point -> MeshNode.at(mesh, field, point)))
                .map(at -> List.of(mesh.entity(at.cell(), element.entity(at.node())), element.placeInEntity(at.node())))
                .collect(Collectors.toSet());
    }
}
