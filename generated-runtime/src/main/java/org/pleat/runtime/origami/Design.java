package org.pleat.runtime.origami;

import org.pleat.runtime.mesh.Point;

/** A unit cell and its mechanism. */
@FunctionalInterface
public interface Design {
    /** The creases at an actuation angle, which is 0 at rest. Only a graded design looks at the position. */
    Creases at(double angle, Point position);
}
