package org.pleat.runtime.origami;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.text.Numbers;

/** The flat sheet that folds into a pattern, seen from the side of its normal. It starts at the origin and has the width 1. */
public final class CreasePattern {
    /**
     * A side of one panel, on the border, or of two.
     *
     * @param foldAngle at rest, in radians from flat: positive for a valley, negative for a mountain, and 0 on the border
     * @param site where its middle lies in the reference domain. One that is off the sheet is moved towards its cell's middle.
     */
    public record Crease(int from, int to, boolean border, double foldAngle, Point site) {}

    /** Creases that differ by less are the same, and so are angles, in radians. */
    private static final double CLOSED = 1e-7;

    private static final int TOWARDS_MIDDLE = 10;
    private static final int[][] AROUND = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    /** A pattern of parallelograms is a translation surface: the side of each strip of panels along the first lattice vector, and along the second. */
    private final NavigableMap<Integer, Vector3> alongU = new TreeMap<>();

    private final NavigableMap<Integer, Vector3> alongV = new TreeMap<>();
    private final Map<List<Integer>, Integer> numbers = new LinkedHashMap<>();
    private final List<List<Integer>> panels = new ArrayList<>();
    private final Map<List<Integer>, Crease> creases = new LinkedHashMap<>();
    private final int orientation;
    private final List<Point> vertices;
    private final double height;

    private CreasePattern(Design design, Lattice lattice, Predicate<Point> onSheet, ToDoubleFunction<Point> restAngle) {
        for (Lattice.Site site : lattice.sites()) {
            Creases rest = design.at(0, site.middle());
            for (int half = 0; half < 2; half++) {
                join(alongU, 2 * site.column() + half, side(rest, true, half));
                join(alongV, 2 * site.row() + half, side(rest, false, half));
            }
        }
        Creases first = design.at(0, lattice.sites().get(0).middle());
        orientation = first.u().cross(first.v()).z() > 0 ? 1 : -1;
        requireDevelopable();
        lattice.sites().stream()
                .filter(site -> onSheet.test(site.middle()))
                .forEach(site -> addCell(design, site, lattice.scale(), onSheet, restAngle));
        if (panels.isEmpty()) {
            throw new IllegalArgumentException("no cell lies on the sheet");
        }
        vertices = unfold();
        height = vertices.stream().mapToDouble(Point::y).max().orElseThrow();
    }

    /**
     * Unfolds the cells of a lattice whose middles lie on a sheet.
     *
     * @param restAngle the actuation angle at which the creases rest, at a point of the sheet
     * @throws IllegalArgumentException with the reason, if the cells do not close, or have no flat state
     */
    public static CreasePattern of(
            Design design, Lattice lattice, Predicate<Point> onSheet, ToDoubleFunction<Point> restAngle) {
        return new CreasePattern(design, lattice, onSheet, restAngle);
    }

    public List<Point> vertices() {
        return vertices;
    }

    /** Four vertices each, anticlockwise. */
    public List<List<Integer>> panels() {
        return List.copyOf(panels);
    }

    public List<Crease> creases() {
        return List.copyOf(creases.values());
    }

    public double height() {
        return height;
    }

    /** The side of a cell's first or second strip, in the lattice vector's direction. */
    private static Vector3 side(Creases cell, boolean ofU, int half) {
        return half == 0 ? (ofU ? cell.t3() : cell.t4()).times(-1) : ofU ? cell.t1() : cell.t2();
    }

    private static void join(Map<Integer, Vector3> strips, int strip, Vector3 side) {
        if (!(strips.computeIfAbsent(strip, unused -> side).minus(side).length() <= CLOSED * side.length())) {
            throw new IllegalArgumentException(
                    "the cells' geometry varies other than by whole rows and columns, so their parallelograms do not close");
        }
    }

    private void requireDevelopable() {
        for (int i : alongU.tailMap(alongU.firstKey(), false).keySet()) {
            for (int j : alongV.tailMap(alongV.firstKey(), false).keySet()) {
                double excess = sector(i, j)
                        + sector(previous(alongU, i), previous(alongV, j))
                        - sector(previous(alongU, i), j)
                        - sector(i, previous(alongV, j));
                if (!(Math.abs(excess) <= CLOSED)) {
                    throw new IllegalArgumentException(
                            "the angles at a vertex sum to " + Numbers.withDigits(360 + Math.toDegrees(excess), 7)
                                    + "°, not 360°, so like an Eggbox it has no flat state");
                }
            }
        }
    }

    private static int previous(NavigableMap<Integer, Vector3> strips, int strip) {
        return requireNonNull(strips.lowerKey(strip));
    }

    private double sector(int i, int j) {
        Vector3 u = requireNonNull(alongU.get(i));
        Vector3 v = requireNonNull(alongV.get(j));
        return Math.atan2(u.cross(v).length(), u.dot(v));
    }

    private void addCell(
            Design design,
            Lattice.Site site,
            double scale,
            Predicate<Point> onSheet,
            ToDoubleFunction<Point> restAngle) {
        Creases rest = design.at(0, site.middle());
        for (int[] quarter : AROUND) {
            int[][] corners = Arrays.stream(AROUND)
                    .map(corner -> new int[] {
                        quarter[0] + corner[orientation > 0 ? 0 : 1], quarter[1] + corner[orientation > 0 ? 1 : 0]
                    })
                    .toArray(int[][]::new);
            List<Integer> panel = Arrays.stream(corners)
                    .map(corner -> numbers.computeIfAbsent(
                            List.of(2 * site.column() + corner[0], 2 * site.row() + corner[1]),
                            unused -> numbers.size()))
                    .toList();
            panels.add(panel);
            for (int k = 0; k < 4; k++) {
                int[] a = corners[k];
                int[] b = corners[(k + 1) % 4];
                Vector3 offset = rest.vertex(a[0] - 1, a[1] - 1)
                        .plus(rest.vertex(b[0] - 1, b[1] - 1))
                        .times(scale / 2);

                List<Integer> ends =
                        Stream.of(panel.get(k), panel.get((k + 1) % 4)).sorted().toList();
                if (creases.containsKey(ends)) {
                    Point at = IntStream.rangeClosed(0, TOWARDS_MIDDLE)
                            .mapToObj(step -> offset.times(1 - step / (double) TOWARDS_MIDDLE))
                            .map(part -> new Point(
                                    site.middle().x() + part.x(), site.middle().y() + part.y()))
                            .filter(onSheet)
                            .findFirst()
                            .orElseThrow();
                    creases.put(
                            ends,
                            new Crease(
                                    ends.get(0),
                                    ends.get(1),
                                    false,
                                    foldAngle(design.at(restAngle.applyAsDouble(at), site.middle()), a, b),
                                    at));
                } else {
                    creases.put(ends, new Crease(ends.get(0), ends.get(1), true, 0, site.middle()));
                }
            }
        }
    }

    /** That of the crease between two of a cell's nine vertices, among cells of the same shape. */
    private double foldAngle(Creases cell, int[] a, int[] b) {
        boolean ofU = a[1] == b[1];
        Vector3 along = side(cell, ofU, ofU ? Math.min(a[0], b[0]) : Math.min(a[1], b[1]));
        int line = ofU ? a[1] : a[0];
        Vector3 before = along.cross(side(cell, !ofU, (line + 1) % 2));
        Vector3 after = along.cross(side(cell, !ofU, line % 2));
        return (ofU ? orientation : -orientation)
                * Math.atan2(before.cross(after).dot(along.unit()), before.dot(after));
    }

    /** Turns each strip's side into the plane, with the first lattice vector along the first axis. */
    private List<Point> unfold() {
        int firstU = alongU.firstKey();
        int firstV = alongV.firstKey();
        Map<Integer, Vector3> us = lines(alongU, i -> sector(firstU, firstV) - sector(i, firstV));
        Map<Integer, Vector3> vs = lines(alongV, j -> sector(firstU, j));
        Vector3 across = requireNonNull(us.get(alongU.lastKey() + 1)).unit();
        List<Point> turned = numbers.keySet().stream()
                .map(place -> requireNonNull(us.get(place.get(0))).plus(requireNonNull(vs.get(place.get(1)))))
                .map(at -> new Point(at.dot(across), across.cross(at).z()))
                .toList();
        DoubleSummaryStatistics xs = turned.stream().mapToDouble(Point::x).summaryStatistics();
        double bottom = turned.stream().mapToDouble(Point::y).min().orElseThrow();
        double width = xs.getMax() - xs.getMin();
        return turned.stream()
                .map(at -> new Point((at.x() - xs.getMin()) / width, (at.y() - bottom) / width))
                .toList();
    }

    /** Where each line between strips starts in the plane. */
    private Map<Integer, Vector3> lines(NavigableMap<Integer, Vector3> strips, IntToDoubleFunction direction) {
        Map<Integer, Vector3> lines = new HashMap<>();
        Vector3 at = Vector3.ZERO;
        for (Map.Entry<Integer, Vector3> strip : strips.entrySet()) {
            double angle = orientation * direction.applyAsDouble(strip.getKey());
            lines.put(strip.getKey(), at);
            at = at.plus(Vector3.of(Math.cos(angle), Math.sin(angle))
                    .times(strip.getValue().length()));
            lines.put(strip.getKey() + 1, at);
        }
        return lines;
    }
}
