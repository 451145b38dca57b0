package org.pleat.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;

/** An unstructured mesh of the unit disc: the Delaunay triangles of rings of points, each turned and roughened at random. */
final class Disc {
    final double[] coordinates;
    final int[] triangles;

    /** It has about 2π triangles for each square of the rings. */
    Disc(int rings) {
        Random random = new Random(1);
        List<Vertex> vertices = new ArrayList<>(List.of(new Vertex(0, 0, 0, 0)));
        for (int ring = 1; ring <= rings; ring++) {
            int count = (int) (2 * Math.PI * ring);
            double phase = random.nextDouble();
            for (int k = 0; k < count; k++) {
                double radius = (ring + (ring < rings ? random.nextDouble(-0.15, 0.15) : 0)) / rings;
                double angle = 2 * Math.PI * (k + phase + random.nextDouble(-0.15, 0.15)) / count;
                vertices.add(new Vertex(radius * Math.cos(angle), radius * Math.sin(angle), 0, vertices.size()));
            }
        }
        IncrementalTin tin = new IncrementalTin(1.0 / rings);
        tin.add(vertices, null);
        IntStream.Builder corners = IntStream.builder();
        tin.triangles()
                .forEach(triangle -> Stream.of(triangle.getVertexA(), triangle.getVertexB(), triangle.getVertexC())
                        .map(Vertex::getIndex)
                        .forEach(corners::add));
        coordinates = vertices.stream()
                .flatMapToDouble(vertex -> DoubleStream.of(vertex.getX(), vertex.getY()))
                .toArray();
        triangles = corners.build().toArray();
    }

    /** In Gmsh's format 2.2. */
    String msh() {
        StringBuilder text =
                new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + coordinates.length / 2 + "\n");
        for (int i = 0; i < coordinates.length; i += 2) {
            text.append(i / 2 + 1).append(" " + coordinates[i] + " " + coordinates[i + 1] + " 0\n");
        }
        text.append("$EndNodes\n$Elements\n" + triangles.length / 3 + "\n");
        for (int i = 0; i < triangles.length; i += 3) {
            text.append(i / 3 + 1)
                    .append(" 2 2 1 1 " + (triangles[i] + 1) + " " + (triangles[i + 1] + 1) + " "
                            + (triangles[i + 2] + 1) + "\n");
        }
        return text + "$EndElements\n";
    }
}
