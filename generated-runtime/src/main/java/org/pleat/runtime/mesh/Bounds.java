package org.pleat.runtime.mesh;

/** The smallest upright rectangle around a mesh's cells. */
public record Bounds(double left, double bottom, double width, double height) {
    public static Bounds of(Mesh mesh) {
        BoundingBox box = BoundingBox.of(mesh);
        return new Bounds(box.low().x(), box.low().y(), box.side(0), box.side(1));
    }

    public double diameter() {
        return Math.hypot(width, height);
    }
}
