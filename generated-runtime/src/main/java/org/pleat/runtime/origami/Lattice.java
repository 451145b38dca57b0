package org.pleat.runtime.origami;

import java.util.ArrayList;
import java.util.List;
import org.pleat.runtime.mesh.Bounds;
import org.pleat.runtime.mesh.Point;

/** Where the cells of a pattern sit in the reference domain. They all have one size, so that they keep their shape. */
public final class Lattice {
    /** The most cells in a pattern. */
    public static final int MAX_CELLS = 250_000;

    /** A cell's place in the lattice, and the position of its middle. */
    record Site(int column, int row, Point middle) {}

    private final double scale;
    private final List<Site> sites = new ArrayList<>();

    private Lattice(Creases rest, Bounds domain, int columns, int rows) {
        if (columns < 1 || rows < 1 || (long) columns * rows > MAX_CELLS) {
            throw new IllegalArgumentException(
                    "a pattern has from 1 to " + MAX_CELLS + " cells, not " + columns + " by " + rows);
        }
        Vector3 u = rest.u();
        Vector3 v = rest.v();
        double area = u.cross(v).z();
        if (!(Math.abs(area) > 0 && Double.isFinite(area))) {
            throw new IllegalArgumentException("the creases at rest span no lattice in the plane");
        }
        scale = Math.min(domain.width() / (columns * widthOf(rest)), domain.height() / (rows * heightOf(rest)));
        double halfWidth = columns * widthOf(rest) / 2;
        double halfHeight = rows * heightOf(rest) / 2;
        // The rows of a skewed lattice are staggered, so it takes more of its columns to fill the box.
        int reachU = (int) ((halfWidth * Math.abs(v.y()) + halfHeight * Math.abs(v.x())) / Math.abs(area)) + 1;
        int reachV = (int) ((halfWidth * Math.abs(u.y()) + halfHeight * Math.abs(u.x())) / Math.abs(area)) + 1;
        for (int row = -reachV; row <= reachV; row++) {
            for (int column = -reachU; column <= reachU; column++) {
                Vector3 at = u.times(column + (columns + 1) % 2 / 2.0).plus(v.times(row + (rows + 1) % 2 / 2.0));
                if (Math.abs(at.x()) < halfWidth && Math.abs(at.y()) < halfHeight) {
                    sites.add(new Site(
                            column,
                            row,
                            new Point(
                                    middleOf(domain).x() + scale * at.x(),
                                    middleOf(domain).y() + scale * at.y())));
                }
            }
        }
    }

    /** So many columns and rows of cells, as large as fit into the domain, around its middle. */
    public static Lattice of(Design design, Bounds domain, int columns, int rows) {
        return new Lattice(design.at(0, middleOf(domain)), domain, columns, rows);
    }

    /** So many cells across the domain, and as many rows as then fill its height best. */
    public static Lattice across(Design design, Bounds domain, int columns) {
        Creases rest = design.at(0, middleOf(domain));
        double rows = columns * widthOf(rest) / domain.width() * domain.height() / heightOf(rest);
        return new Lattice(rest, domain, columns, (int)
                Math.max(1, Math.min(Math.round(rows), MAX_CELLS / Math.max(1, columns))));
    }

    /** The factor by which the design's creases are shrunk. */
    public double scale() {
        return scale;
    }

    List<Site> sites() {
        return sites;
    }

    private static double widthOf(Creases rest) {
        return Math.max(Math.abs(rest.u().x()), Math.abs(rest.v().x()));
    }

    private static double heightOf(Creases rest) {
        return Math.abs(rest.u().cross(rest.v()).z()) / widthOf(rest);
    }

    private static Point middleOf(Bounds domain) {
        return new Point(domain.left() + domain.width() / 2, domain.bottom() + domain.height() / 2);
    }
}
