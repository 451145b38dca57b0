package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pleat.runtime.kernel.Lagrange;
import org.pleat.runtime.kernel.Layout.Slot;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Translation;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.RegionRoles;

/**
 * Names the blocks of the global system. A block holds the degrees of freedom on one vertex, edge or cell interior, or
 * those of all global fields. Periodic sides may meet in opposite directions and join only some fields, so with them there
 * is a block for each node and each group of fields that are joined alike.
 */
final class BlockKeys {
    static final int GLOBAL = Integer.MAX_VALUE;

    /** A node lies at a third, a half or two thirds of an edge. */
    private static final int PLACES = 3;

    private final Mesh mesh;
    private final int places;
    private final List<List<RegionRoles.Periodic>> groups;
    private final List<RegionRoles.Periodic> periodic;

    /** A disjoint-set forest of the keys that periodic sides join. */
    private final Map<Integer, Integer> parents = new HashMap<>();

    BlockKeys(Mesh mesh, List<Field> fields, List<RegionRoles.Periodic> periodic) {
        this.mesh = mesh;
        this.periodic = periodic;
        places = periodic.isEmpty() ? 1 : PLACES;
        groups = fields.stream().map(this::sidesOf).distinct().toList();
        for (int group = 0; group < groups.size(); group++) {
            for (RegionRoles.Periodic sides : groups.get(group)) {
                join(sides.translation(), group);
            }
        }
    }

    /** The key of a node within the reference cell. */
    int local(Slot slot, int node) {
        if (slot.degree() == 0) {
            return GLOBAL;
        }
        Lagrange element = slot.element();
        int[] vertices = mesh.referenceCell().verticesOf(element.entity(node));
        int place = places > 1 && vertices.length == 2
                ? (int) Math.round(6 * element.barycentric(node, vertices[1])) - 2
                : 0;
        return key(
                element.entity(node),
                place,
                groups.indexOf(sidesOf(slot.component().field())));
    }

    /** The key of an entity's block, where there are no periodic sides. */
    int ofEntity(int entity) {
        return key(entity, 0, 0);
    }

    /** The key within the mesh, below {@link #count()}. */
    int inMesh(int cell, int local) {
        int stride = places * groups.size();
        return mesh.entity(cell, local / stride) * stride + local % stride;
    }

    boolean joinsAny() {
        return !periodic.isEmpty();
    }

    int count() {
        return key(mesh.entityCount(), 0, 0);
    }

    /** The one key of all those that are joined with this one. */
    int joined(int key) {
        Integer parent = parents.isEmpty() ? null : parents.get(key);
        return parent == null ? key : joined(parent);
    }

    private List<RegionRoles.Periodic> sidesOf(Field field) {
        return periodic.stream().filter(sides -> sides.fields().contains(field)).toList();
    }

    private int key(int entity, int place, int group) {
        return (entity * places + place) * groups.size() + group;
    }

    /** Joins each subset of a facet's vertices with its image. */
    private void join(Translation translation, int group) {
        for (int facet : translation.edges().keySet()) {
            for (int subset = 1; subset < 1 << mesh.dimension(); subset++) {
                int chosen = subset;
                int[] vertices = IntStream.range(0, mesh.dimension())
                        .filter(k -> (chosen >> k & 1) != 0)
                        .map(k -> mesh.edgeVertex(facet, k))
                        .toArray();
                int[] images = Arrays.stream(vertices).map(translation::vertex).toArray();
                boolean reversed = vertices.length == 2 && images[0] > images[1];
                for (int place = 0; place < (vertices.length == 2 ? PLACES : 1); place++) {
                    join(
                            key(mesh.entityOf(vertices), place, group),
                            key(mesh.entityOf(images), reversed ? PLACES - 1 - place : place, group));
                }
            }
        }
    }

    private void join(int a, int b) {
        int first = joined(a);
        int second = joined(b);
        if (first != second) {
            parents.put(Math.max(first, second), Math.min(first, second));
        }
    }
}
