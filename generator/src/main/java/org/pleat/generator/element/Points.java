package org.pleat.generator.element;

import java.util.Arrays;
import org.pleat.generator.form.Measure;
import org.pleat.generator.tree.Index;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout;
import org.pleat.runtime.kernel.Quadrature;

/** The points at which a kernel evaluates its integrand: those of a quadrature rule, an element's nodes, or one that the runtime gives. */
record Points(Kind kind, int degree, int dimension) {
    /** The name of the argument that tells a facet kernel which facet it is on. */
    static final String FACET = "facet";

    enum Kind {
        CELL,
        FACET,
        NODES,
        GIVEN
    }

    static Points of(Measure measure, int degree, int dimension) {
        return new Points(
                measure.isOnRegion() ? Kind.GIVEN : measure == Measure.CELLS ? Kind.CELL : Kind.FACET,
                degree,
                dimension);
    }

    boolean onFacet() {
        return kind == Kind.FACET;
    }

    /** Such as {@code FACET4}. */
    String name() {
        return kind.name() + degree;
    }

    /** How many there are on one cell or facet. */
    int count() {
        return switch (kind) {
            case CELL -> new Quadrature(degree, dimension).cellPoints();
            case FACET -> new Quadrature(degree, dimension).sidePoints();
            case NODES -> new Lagrange(degree, dimension).nodeCount();
            case GIVEN -> 1;
        };
    }

    /** Where a facet's points start among those of all facets, or 0. */
    Index first() {
        return onFacet() ? Index.named(FACET).times(count()) : Index.of(0);
    }

    /** The reference coordinates of each point in turn, facet after facet. */
    double[] coordinates(Layout layout) {
        if (kind == Kind.NODES) {
            return new Lagrange(degree, dimension).nodes();
        }
        Quadrature rule = new Quadrature(degree, dimension);

        int count = count();
        double[] coordinates =
                new double[dimension * count * (onFacet() ? layout.cell().facets() : 1)];
        Arrays.setAll(coordinates, i -> {
            int point = i / dimension;
            return onFacet()
                    ? rule.sideCoordinate(point / count, point % count, i % dimension)
                    : rule.cellCoordinate(point, i % dimension);
        });
        return coordinates;
    }

    /** They sum to 1. Nodes have none. */
    double[] weights() {
        Quadrature rule = new Quadrature(degree, dimension);
        double[] weights = new double[count()];
        Arrays.setAll(weights, onFacet() ? rule::sideWeight : rule::cellWeight);
        return weights;
    }
}
