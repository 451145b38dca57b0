package org.pleat.runtime.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.pleat.runtime.solve.Solution;

/** Writes VTK's XML formats, which ParaView and meshio read. */
public final class Vtk {
    private static final byte QUADRATIC_TRIANGLE = 22;
    private static final byte QUADRATIC_TETRAHEDRON = 24;

    private Vtk() {}

    /** Writes one solution as a {@code .vtu} file. */
    public static void write(Solution solution, Path file) throws IOException {
        write(NodalResults.of(solution, new QuadraticGrid(solution.mesh())), file);
    }

    /** Writes a {@code .vtu} file of quadratic triangles or tetrahedra at their reference positions. */
    public static void write(NodalResults results, Path file) throws IOException {
        QuadraticGrid grid = results.grid();
        StringBuilder xml = header("UnstructuredGrid")
                .append("<Piece NumberOfPoints=\"" + grid.pointCount() + "\" NumberOfCells=\"" + grid.cellCount()
                        + "\">\n");
        appendGrid(xml, grid);
        xml.append("<PointData Vectors=\"" + escape(results.quantities().get(0).name()) + "\">\n");
        results.quantities().forEach(quantity -> appendQuantity(xml, quantity, grid.pointCount()));
        AtomicFiles.write(file, xml.append("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n"));
    }

    /**
     * Writes a {@code .pvd} file that lists {@code .vtu} files beside it. Their times are the loads if those rise
     * throughout, and otherwise their numbers, since viewers sort by time.
     */
    public static void writeSeries(List<String> files, List<Double> loads, Path file) throws IOException {
        boolean rising = IntStream.range(1, loads.size()).allMatch(i -> loads.get(i) > loads.get(i - 1));
        StringBuilder xml = header("Collection");
        for (int i = 0; i < files.size(); i++) {
            xml.append("<DataSet timestep=\"" + (rising ? loads.get(i) : i) + "\" part=\"0\" file=\""
                    + escape(files.get(i)) + "\"/>\n");
        }
        AtomicFiles.write(file, xml.append("</Collection>\n</VTKFile>\n"));
    }

    private static StringBuilder header(String type) {
        return new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"" + type
                + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">\n<" + type + ">\n");
    }

    private static void appendGrid(StringBuilder xml, QuadraticGrid grid) {
        ByteBuffer points = buffer(3 * Double.BYTES * grid.pointCount());
        for (int point = 0; point < grid.pointCount(); point++) {
            points.putDouble(grid.coordinate(point, 0))
                    .putDouble(grid.coordinate(point, 1))
                    .putDouble(grid.coordinate(point, 2));
        }
        ByteBuffer connectivity = buffer(grid.nodes * Integer.BYTES * grid.cellCount());
        ByteBuffer offsets = buffer(Integer.BYTES * grid.cellCount());
        ByteBuffer types = buffer(grid.cellCount());
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            for (int node = 0; node < grid.nodes; node++) {
                connectivity.putInt(grid.point(cell, node));
            }
            offsets.putInt(grid.nodes * (cell + 1));
            types.put(grid.nodes == 6 ? QUADRATIC_TRIANGLE : QUADRATIC_TETRAHEDRON);
        }
        appendArray(xml.append("<Points>\n"), "Float64", "Points", 3, points);
        appendArray(xml.append("</Points>\n<Cells>\n"), "Int32", "connectivity", 1, connectivity);
        appendArray(xml, "Int32", "offsets", 1, offsets);
        appendArray(xml, "UInt8", "types", 1, types);
        xml.append("</Cells>\n");
    }

    /** Fields keep every bit. Densities and stresses are averages, for which single precision is plenty. */
    private static void appendQuantity(StringBuilder xml, NodalResults.Quantity quantity, int points) {
        boolean exact = quantity.kind() == NodalResults.Kind.FIELD
                || quantity.kind() == NodalResults.Kind.DISPLACEMENT
                || quantity.kind() == NodalResults.Kind.DATA
                || quantity.kind() == NodalResults.Kind.REST_SHAPE;
        double[][] values = quantity.values();
        ByteBuffer data = buffer(values.length * points * (exact ? Double.BYTES : Float.BYTES));
        for (int point = 0; point < points; point++) {
            for (double[] component : values) {
                if (exact) {
                    data.putDouble(component[point]);
                } else {
                    data.putFloat((float) component[point]);
                }
            }
        }
        appendArray(xml, exact ? "Float64" : "Float32", quantity.name(), values.length, data);
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(Integer.BYTES + bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(bytes);
    }

    private static void appendArray(StringBuilder xml, String type, String name, int components, ByteBuffer data) {
        byte[] bytes = new byte[data.position()];
        data.get(0, bytes);
        xml.append("<DataArray type=\"" + type + "\" Name=\"" + escape(name) + "\"")
                .append(components > 1 ? " NumberOfComponents=\"" + components + "\"" : "")
                .append(" format=\"binary\">")
                .append(Base64.getEncoder().encodeToString(bytes))
                .append("</DataArray>\n");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
    }
}
