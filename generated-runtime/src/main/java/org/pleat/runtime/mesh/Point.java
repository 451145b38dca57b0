package org.pleat.runtime.mesh;

import org.pleat.runtime.text.Numbers;

/** A point of the reference domain. */
public record Point(double x, double y) {
    @Override
    public String toString() {
        return "(" + Numbers.brief(x) + ", " + Numbers.brief(y) + ")";
    }
}
