package org.pleat.runtime.problem;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.FieldPart;

/**
 * Data of one kind for a field or one of its components.
 *
 * @param region the edges or points that it applies to; none for the kinds that apply to cells
 * @param subdomain the cells that a {@link Kind#LOAD} applies to, unless it applies to all
 */
public record Condition(
        Kind kind,
        FieldPart part,
        @Nullable Region region,
        @Nullable Subdomain subdomain,
        Data data) {
    /** What the data stand for. */
    public enum Kind {
        /** The value is held. */
        VALUE,
        /** The derivative along the outward normal is held. */
        SLOPE,
        /** A load per length, which works on the value. */
        TRACTION,
        /** A load per length, which works on the derivative along the outward normal. */
        MOMENT,
        /** A load per area. */
        LOAD,
        /** The starting guess, in place of the rest value. */
        START,
        /** A load at each point. */
        FORCE,
        /** The least value at each node. */
        MIN,
        /** The largest value at each node. */
        MAX,
        /** The values of a data field, in place of its default. */
        DATA;

        private boolean needsRegion() {
            return this == VALUE || this == SLOPE || this == TRACTION || this == MOMENT || this == FORCE;
        }

        /** The kind in lower case, as case files write it. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A condition on edges, or else on all cells. */
    public Condition(Kind kind, FieldPart part, @Nullable Region region, Data data) {
        this(kind, part, region, null, data);
    }

    public Condition {
        if (subdomain != null && (kind != Kind.LOAD || subdomain.isEmpty())) {
            throw new IllegalArgumentException("only a load takes a subdomain, and that must have cells");
        }
        if ((region != null) != kind.needsRegion()) {
            throw new IllegalArgumentException(
                    "a " + kind.key() + (region == null ? " needs a" : " takes no") + " region");
        }
        if (region != null && region.isEmpty()) {
            throw new IllegalArgumentException("the region for the " + kind.key() + " of " + part + " has no edges");
        }
        if (region != null
                && kind != Kind.VALUE
                && (kind == Kind.FORCE
                        ? region.edges().count() > 0
                        : !region.points().isEmpty())) {
            throw new IllegalArgumentException(
                    kind == Kind.FORCE
                            ? "a force acts at points, but this region has edges, where a load is a traction"
                            : "a " + kind.key() + " is given on edges, but this region has points");
        }
        if (region != null && kind == Kind.VALUE) {
            if (part.field().degree() == 0) {
                throw new IllegalArgumentException(
                        "'" + part.field() + "' is global, and so has no nodes to hold: make it a parameter");
            }
            region.points().forEach(point -> MeshNode.at(region.mesh(), part.field(), point));
        }
        if (region != null && (kind == Kind.SLOPE || kind == Kind.MOMENT)) {
            if (!part.field().bends()) {
                throw new IllegalArgumentException("'" + part.field() + "' can have no " + kind.key()
                        + ", because the energy does not use its second derivatives");
            }
            if (!region.edges().allMatch(region.mesh()::isBoundary)) {
                throw new IllegalArgumentException("a " + kind.key() + " can only be given on the boundary");
            }
        }
    }

    /** The edges that it applies to. */
    @Internal
    public int[] edges() {
        return region == null ? new int[0] : region.edges().toArray();
    }

    /** The points that it applies to. */
    @Internal
    public List<Point> points() {
        return region == null ? List.of() : region.points();
    }
}
