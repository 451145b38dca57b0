package org.pleat.runtime.mesh;

import java.util.DoubleSummaryStatistics;

/** The smallest upright rectangle around a mesh's cells. */
public record Bounds(double left, double bottom, double width, double height) {
    public static Bounds of(Mesh mesh) {
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        mesh.boundary().edges().forEach(edge -> {
            for (int end = 0; end < 2; end++) {
                x.accept(mesh.x(mesh.edgeVertex(edge, end)));
                y.accept(mesh.y(mesh.edgeVertex(edge, end)));
            }
        });
        return new Bounds(x.getMin(), y.getMin(), x.getMax() - x.getMin(), y.getMax() - y.getMin());
    }

    public double diameter() {
        return Math.hypot(width, height);
    }
}
