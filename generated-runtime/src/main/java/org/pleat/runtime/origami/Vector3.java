package org.pleat.runtime.origami;

/** A vector in space. */
public record Vector3(double x, double y, double z) {
    public static final Vector3 ZERO = new Vector3(0, 0, 0);

    /** From three components, or from two in the plane. */
    public static Vector3 of(double... components) {
        if (components.length != 2 && components.length != 3) {
            throw new IllegalArgumentException("a vector has 2 or 3 components, not " + components.length);
        }
        return new Vector3(components[0], components[1], components.length == 3 ? components[2] : 0);
    }

    public Vector3 plus(Vector3 other) {
        return new Vector3(x + other.x, y + other.y, z + other.z);
    }

    public Vector3 minus(Vector3 other) {
        return plus(other.times(-1));
    }

    public Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    public double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector3 cross(Vector3 other) {
        return new Vector3(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public double length() {
        return Math.sqrt(dot(this));
    }

    public Vector3 unit() {
        return times(1 / length());
    }
}
