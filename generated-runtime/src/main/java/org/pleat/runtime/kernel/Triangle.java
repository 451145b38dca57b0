package org.pleat.runtime.kernel;

import org.pleat.runtime.mesh.Mesh;

/** The affine map from the reference triangle to a mesh cell. It is moved from cell to cell. */
public final class Triangle {
    /** The derivatives of the two reference coordinates by x and y. */
    double xiX;

    double xiY;
    double etaX;
    double etaY;

    private double originX;
    private double originY;
    private double xXi;
    private double xEta;
    private double yXi;
    private double yEta;
    private double area;
    private final double[] lengths = new double[3];
    private final double[] normals = new double[3 * 2];

    public void moveTo(Mesh mesh, int cell) {
        originX = mesh.x(mesh.cellVertex(cell, 0));
        originY = mesh.y(mesh.cellVertex(cell, 0));
        xXi = mesh.x(mesh.cellVertex(cell, 1)) - originX;
        yXi = mesh.y(mesh.cellVertex(cell, 1)) - originY;
        xEta = mesh.x(mesh.cellVertex(cell, 2)) - originX;
        yEta = mesh.y(mesh.cellVertex(cell, 2)) - originY;
        double determinant = xXi * yEta - xEta * yXi;
        double inverse = 1 / determinant;
        area = Math.abs(determinant) / 2;
        xiX = yEta * inverse;
        xiY = -xEta * inverse;
        etaX = -yXi * inverse;
        etaY = xXi * inverse;
        measureSide(0, xiX + etaX, xiY + etaY);
        measureSide(1, -xiX, -xiY);
        measureSide(2, -etaX, -etaY);
    }

    public double area() {
        return area;
    }

    public double x(double xi, double eta) {
        return originX + xXi * xi + xEta * eta;
    }

    public double y(double xi, double eta) {
        return originY + yXi * xi + yEta * eta;
    }

    /** A reference coordinate, {@code axis} 0 or 1, of a position. */
    public double reference(int axis, double x, double y) {
        return referenceSlope(axis, x - originX, y - originY);
    }

    /** How a reference coordinate changes along a direction. */
    public double referenceSlope(int axis, double alongX, double alongY) {
        return axis == 0 ? xiX * alongX + xiY * alongY : etaX * alongX + etaY * alongY;
    }

    public double length(int side) {
        return lengths[side];
    }

    /** A component, {@code axis} 0 or 1, of a side's outward unit normal. */
    public double normal(int side, int axis) {
        return normals[2 * side + axis];
    }

    /** Takes minus the gradient of the barycentric coordinate that vanishes on the side. */
    private void measureSide(int side, double outwardX, double outwardY) {
        double inverseHeight = Math.sqrt(outwardX * outwardX + outwardY * outwardY);
        lengths[side] = 2 * area * inverseHeight;
        normals[2 * side] = outwardX / inverseHeight;
        normals[2 * side + 1] = outwardY / inverseHeight;
    }
}
