package org.pleat.runtime.origami;

/** A rotation, as the images of the three axes. */
record Frame(Vector3 first, Vector3 second, Vector3 third) {
    /**
     * The rotation in the polar decomposition of (F, n)(A, e3)⁻¹, which takes the cell's current lattice vectors to the
     * sheet's tangents along its rest ones. Without A, a skewed cell would be turned by its own mechanism.
     */
    static Frame of(Sheet.State state, Creases rest, Creases current) {
        Vector3 alongU = tangent(state, rest.u());
        Vector3 alongV = tangent(state, rest.v());
        Vector3 u = current.u();
        Vector3 v = current.v();
        double area = u.cross(v).z();
        Vector3 first = alongU.times(v.y() / area).minus(alongV.times(u.y() / area));
        Vector3 second = alongV.times(u.x() / area).minus(alongU.times(v.x() / area));
        Vector3 normal = first.cross(second).unit();
        // In a plane, the nearest rotation to a map is its sum with its cofactor, scaled.
        Vector3 turned = first.plus(second.cross(normal)).unit();
        return new Frame(turned, normal.cross(turned), normal);
    }

    Vector3 turn(Vector3 vector) {
        return first.times(vector.x()).plus(second.times(vector.y())).plus(third.times(vector.z()));
    }

    private static Vector3 tangent(Sheet.State state, Vector3 direction) {
        return state.alongX().times(direction.x()).plus(state.alongY().times(direction.y()));
    }
}
