package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers the edges, or the faces, of cells that list their vertices in ascending order. */
final class Entities {
    /** Those of each cell in turn, in the reference cell's order. */
    final int[] ofCells;

    final int perCell;

    private final int size;
    private int[] vertices;
    private int count;

    /** The entities that start at a vertex form a linked list. */
    private final int[] first;

    private final int[] next;

    Entities(ReferenceCell shape, int dimension, int vertexCount, int[] cells) {
        size = dimension + 1;
        int[][] corners = IntStream.range(shape.firstEntity(dimension), shape.firstEntity(dimension + 1))
                .mapToObj(shape::verticesOf)
                .toArray(int[][]::new);
        perCell = corners.length;
        ofCells = new int[cells.length / shape.vertices() * perCell];
        vertices = new int[size * ofCells.length];
        next = new int[ofCells.length];
        first = new int[vertexCount];
        Arrays.fill(first, -1);
        int[] own = new int[size];
        for (int i = 0; i < ofCells.length; i++) {
            for (int k = 0; k < size; k++) {
                own[k] = cells[i / perCell * shape.vertices() + corners[i % perCell][k]];
            }
            ofCells[i] = find(own);
            if (ofCells[i] < 0) {
                System.arraycopy(own, 0, vertices, size * count, size);
                next[count] = first[own[0]];
                first[own[0]] = count;
                ofCells[i] = count++;
            }
        }
        vertices = Arrays.copyOf(vertices, size * count);
    }

    int count() {
        return count;
    }

    int vertex(int entity, int k) {
        return vertices[size * entity + k];
    }

    /** The entity with these ascending vertices, or -1. */
    int find(int[] wanted) {
        int entity = first[wanted[0]];
        while (entity >= 0 && (vertex(entity, 1) != wanted[1] || vertex(entity, size - 1) != wanted[size - 1])) {
            entity = next[entity];
        }
        return entity;
    }
}
