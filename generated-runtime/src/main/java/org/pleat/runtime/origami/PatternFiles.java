package org.pleat.runtime.origami;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.pleat.runtime.output.AtomicFiles;

/** Writes a folded pattern for other programs. */
public final class PatternFiles {
    private PatternFiles() {}

    /** Wavefront OBJ, with a quadrilateral for each panel. */
    public static void writeObj(FoldedPattern pattern, Path file) throws IOException {
        StringBuilder text = new StringBuilder("# A folded pattern, rebuilt by Pleat\n");
        pattern.vertices()
                .forEach(vertex ->
                        text.append("v ").append(coordinates(vertex, " ")).append('\n'));
        for (FoldedPattern.Panel panel : pattern.panels()) {
            text.append('f');
            panel.corners().forEach(corner -> text.append(' ').append(corner + 1));
            text.append('\n');
        }
        AtomicFiles.write(file, text);
    }

    /** Version 1.1 of the FOLD format: one folded form, with its creases' assignments and angles in degrees. */
    public static void writeFold(FoldedPattern pattern, Path file) throws IOException {
        AtomicFiles.write(
                file,
                fold(
                        List.of(
                                "\"frame_classes\": [\"foldedForm\"]",
                                "\"frame_attributes\": [\"3D\", \"manifold\", \"orientable\"]"),
                        pattern.vertices().stream()
                                .map(vertex -> coordinates(vertex, ", "))
                                .toList(),
                        pattern.panels().stream()
                                .map(FoldedPattern.Panel::corners)
                                .toList(),
                        pattern.edges()));
    }

    /** A FOLD file, given the members that describe its frame, and each vertex's coordinates as text. */
    static String fold(
            List<String> frame, List<String> vertices, List<List<Integer>> faces, List<FoldedPattern.Edge> edges) {
        StringJoiner json = new StringJoiner(",\n", "{\n", "\n}\n")
                .add("  \"file_spec\": 1.1")
                .add("  \"file_creator\": \"Pleat\"")
                .add("  \"file_classes\": [\"singleModel\"]");
        frame.forEach(member -> json.add("  " + member));
        return json.add(array("vertices_coords", vertices, vertex -> "[" + vertex + "]"))
                .add(array("faces_vertices", faces, face -> face))
                .add(array("edges_vertices", edges, edge -> List.of(edge.from(), edge.to())))
                .add(array("edges_assignment", edges, edge -> "\"" + assignment(edge) + "\""))
                .add(array("edges_foldAngle", edges, edge -> Math.toDegrees(edge.foldAngle())))
                .toString();
    }

    private static String assignment(FoldedPattern.Edge edge) {
        if (edge.foldAngle() == 0) {
            return edge.border() ? "B" : "F";
        }
        return edge.foldAngle() > 0 ? "V" : "M";
    }

    private static String coordinates(Vector3 vertex, String separator) {
        return vertex.x() + separator + vertex.y() + separator + vertex.z();
    }

    private static <T> String array(String key, List<T> items, Function<T, Object> json) {
        StringJoiner array = new StringJoiner(", ", "  \"" + key + "\": [", "]");
        items.forEach(item -> array.add(json.apply(item).toString()));
        return array.toString();
    }
}
