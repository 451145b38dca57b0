package org.pleat.runtime.origami;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.text.Numbers;

/**
 * How creases are cut through, so that a hinge's stiffness follows what is left of it. Lengths are in millimetres.
 *
 * @param pitch about the length of one cut with the bridge beside it
 * @param clearance how far the cuts keep from a vertex
 * @param uncut the share of a crease's length that is left, given its {@link CreasePattern.Crease#site}
 */
public record Perforation(double pitch, double clearance, ToDoubleFunction<Point> uncut) {
    /**
     * Where each cut starts and ends, from one end of a crease. The clearance counts towards what is left.
     *
     * @throws IllegalArgumentException if the clearance alone leaves more than is wanted
     */
    List<double[]> cuts(double length, Point site) {
        double cut = (1 - uncut.applyAsDouble(site)) * length;
        double room = length - 2 * clearance;
        if (cut > room) {
            throw new IllegalArgumentException("a crease of " + Numbers.withDigits(length, 3) + " mm is to keep "
                    + Numbers.withDigits(length - cut, 3)
                    + " mm uncut, which is less than the clearance at its two ends");
        }
        int count = cut > 0 ? (int) Math.max(1, Math.round(room / pitch)) : 0;
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    double middle = clearance + (k + 0.5) * room / count;
                    return new double[] {middle - cut / count / 2, middle + cut / count / 2};
                })
                .toList();
    }
}
