package org.pleat.templates.figure;

import java.util.ArrayDeque;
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

    void add(List<double[]> polygon) {
        for (int i = 0; i < polygon.size(); i++) {
            Corner from = new Corner(polygon.get(i));
            Corner to = new Corner(polygon.get((i + 1) % polygon.size()));
            if (!leaving(to).remove(from)) {
                leaving(from).add(to);
            }
        }
    }

    /** Moves the boundary into an outline. As many sides leave a corner as reach it, so each walk ends at its start. */
    void drainInto(Outline outline) {
        Polyline loop = new Polyline();
        sides.forEach((start, onward) -> {
            while (!onward.isEmpty()) {
                for (Corner at = start; at != null; at = leaving(at).poll()) {
                    loop.add(at.x() / 10.0, at.y() / 10.0);
                }
                loop.drainInto(outline).close();
            }
        });
        sides.clear();
    }

    private Deque<Corner> leaving(Corner corner) {
        return sides.computeIfAbsent(corner, unused -> new ArrayDeque<>());
    }
}
