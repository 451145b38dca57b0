package org.pleat.templates.figure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The union of polygons that do not overlap. A side that two of them share cancels, so only the boundary is drawn. */
final class PolygonUnion {
    /** In tenths of a pixel, as an {@link Outline} has it. */
    private record Corner(long x, long y) {
        Corner(double[] point) {
            this(Math.round(10 * point[0]), Math.round(10 * point[1]));
        }
    }

    private final Map<Corner, Deque<Corner>> sides = new LinkedHashMap<>();

    /** As many sides leave a corner as reach it, so each walk along the boundary ends at its start. */
    static Outline outline(List<List<double[]>> polygons) {
        PolygonUnion union = new PolygonUnion();
        polygons.forEach(union::add);
        Outline outline = new Outline();
        union.sides.forEach((start, onward) -> {
            while (!onward.isEmpty()) {
                List<double[]> loop = new ArrayList<>();
                for (Corner at = start; at != null; at = union.leaving(at).poll()) {
                    loop.add(new double[] {at.x() / 10.0, at.y() / 10.0});
                }
                outline.along(loop).close();
            }
        });
        return outline;
    }

    private void add(List<double[]> polygon) {
        for (int i = 0; i < polygon.size(); i++) {
            Corner from = new Corner(polygon.get(i));
            Corner to = new Corner(polygon.get((i + 1) % polygon.size()));
            if (!leaving(to).remove(from)) {
                leaving(from).add(to);
            }
        }
    }

    private Deque<Corner> leaving(Corner corner) {
        return sides.computeIfAbsent(corner, unused -> new ArrayDeque<>());
    }
}
