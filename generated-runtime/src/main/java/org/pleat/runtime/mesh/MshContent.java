package org.pleat.runtime.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pleat.runtime.text.Numbers;

/** Gathers a Gmsh file's nodes, elements and groups, and makes a mesh of them. */
final class MshContent {
    /** How far from one plane the nodes may lie, relative to the mesh's size. */
    private static final double FLATNESS = 1e-9;

    private record Key(int dimension, int number) {}

    private final Map<Long, Integer> nodeOfTag = new HashMap<>();
    private final List<double[]> nodes = new ArrayList<>();
    private final Map<Key, String> names = new HashMap<>();

    /** Elements are their sorted corners, so one that is listed for each of its groups counts once. */
    private final Map<List<Integer>, Integer> triangles = new LinkedHashMap<>();

    private final Map<List<Integer>, Integer> tetrahedra = new LinkedHashMap<>();

    private final Map<Key, Set<List<Integer>>> groups =
            new TreeMap<>(Comparator.comparingInt(Key::dimension).thenComparingInt(Key::number));
    private boolean curved;

    /** The partitions that have triangles here, and how many there are at least. */
    private final SortedSet<Integer> partitions = new TreeSet<>();

    private long partitionCount;

    void expectPartitions(long count) {
        partitionCount = Math.max(partitionCount, count);
    }

    void addPartition(int number) {
        partitions.add(number);
        expectPartitions(number);
    }

    void name(int dimension, int number, String name) {
        names.put(new Key(dimension, number), name);
    }

    /** False if the tag stands for another position already. */
    boolean addNode(long tag, double[] position) {
        Integer earlier = nodeOfTag.putIfAbsent(tag, nodes.size());
        return earlier == null ? nodes.add(position) : Arrays.equals(nodes.get(earlier), position);
    }

    /** -1 for an unknown tag. */
    int nodeOf(long tag) {
        return nodeOfTag.getOrDefault(tag, -1);
    }

    /** A group's sign is an orientation, and group 0 is none. */
    void addElement(int dimension, int[] elementNodes, int[] numbers) {
        List<Integer> corners =
                Arrays.stream(elementNodes, 0, dimension + 1).sorted().boxed().toList();
        if (dimension >= 2) {
            Map<List<Integer>, Integer> cells = dimension == 2 ? triangles : tetrahedra;
            cells.putIfAbsent(corners, cells.size());
            curved |= elementNodes.length > dimension + 1;
        }
        for (int number : numbers) {
            if (number != 0) {
                groups.computeIfAbsent(new Key(dimension, Math.abs(number)), key -> new LinkedHashSet<>())
                        .add(corners);
            }
        }
    }

    GmshFile toFile() {
        int dimension = tetrahedra.isEmpty() ? 2 : 3;
        Map<List<Integer>, Integer> elements = dimension == 2 ? triangles : tetrahedra;
        if (elements.isEmpty()) {
            throw new IllegalArgumentException("there are no triangles. Gmsh saves only what is in a physical group, so"
                    + " declare a Physical Surface, and mesh with 'gmsh -2'");
        }
        int[] corners = flatten(elements.keySet());
        int[] used = Arrays.stream(corners).sorted().distinct().toArray();
        if (dimension == 2) {
            requirePlane(used);
        }
        double[] coordinates = new double[dimension * used.length];
        Arrays.setAll(coordinates, i -> nodes.get(used[i / dimension])[i % dimension]);
        UnaryOperator<int[]> renumber = all ->
                Arrays.stream(all).map(node -> Arrays.binarySearch(used, node)).toArray();
        Map<String, int[]> regions = byName(dimension - 1, lines -> renumber.apply(flatten(lines)));
        Mesh mesh = Mesh.of(
                ReferenceCell.of(dimension),
                coordinates,
                renumber.apply(corners),
                regions,
                byName(
                        dimension,
                        cells -> cells.stream()
                                .mapToInt(cell -> Objects.requireNonNull(elements.get(cell)))
                                .toArray()));
        byName(0, MshContent::flatten)
                .forEach((name, members) -> mesh.namePoints(
                        name,
                        Arrays.stream(members)
                                .distinct()
                                .mapToObj(node -> Point.of(dimension, axis -> nodes.get(node)[axis]))
                                .toList()));
        List<GmshFile.Group> listed = new ArrayList<>();
        groups.forEach((key, members) -> listed.add(
                new GmshFile.Group(key.dimension(), key.number(), names.getOrDefault(key, ""), members.size())));
        return new GmshFile(mesh, List.copyOf(listed), notices(mesh, regions));
    }

    private List<String> notices(Mesh mesh, Map<String, int[]> regions) {
        List<String> notices = new ArrayList<>();
        if (curved) {
            notices.add("the mesh has " + (mesh.dimension() == 2 ? "triangles" : "tetrahedra")
                    + " of a higher order; they are read by their corners, with straight sides");
        }
        int[] namesake = regions.get(Mesh.BOUNDARY);
        if (namesake != null
                && namesake.length != mesh.dimension() * mesh.boundary().edges().count()) {
            notices.add("'boundary' means the whole boundary; use its number for the physical curve of that name");
        }
        if (mesh.dimension() == 3 && groups.keySet().stream().anyMatch(key -> key.dimension() == 1)) {
            notices.add("the physical curves are passed over: a solid takes its conditions on surfaces and at points");
        }
        if (groups.isEmpty() && !names.isEmpty()) {
            notices.add(GmshFile.WARNING
                    + "the mesh names physical groups but puts no element in them, as format 2.2 does with 'Save all':"
                    + " save it without that, or as 4.1");
        }
        if (!partitions.isEmpty() && partitions.size() < partitionCount) {
            notices.add(
                    GmshFile.WARNING + "this file holds only the partitions " + partitions + " of a mesh that has more:"
                            + " save the whole mesh in one file, without Mesh.PartitionSplitMeshFiles");
        }
        List<Integer> pieces = Pieces.of(mesh);
        if (pieces.size() > 1) {
            notices.add(
                    GmshFile.WARNING + "the mesh is in " + pieces.size() + " pieces that share no edge, one around "
                            + mesh.centroid(pieces.get(0)) + " and another around " + mesh.centroid(pieces.get(1))
                            + ". If they are one body, join the surfaces with BooleanFragments or Coherence; if one is a hole, use BooleanDifference");
        }
        return List.copyOf(notices);
    }

    /** Groups that share a name are joined, and a name goes before a number that reads the same. */
    private Map<String, int[]> byName(int dimension, Function<Set<List<Integer>>, int[]> members) {
        Map<String, Set<List<Integer>>> named = new LinkedHashMap<>();
        List<Key> keys = groups.keySet().stream()
                .filter(key -> key.dimension() == dimension)
                .toList();
        for (Key key : keys) {
            String name = names.getOrDefault(key, "");
            if (!name.isEmpty()) {
                named.computeIfAbsent(name, unused -> new LinkedHashSet<>()).addAll(groups.get(key));
            }
        }
        keys.forEach(key -> named.putIfAbsent(Integer.toString(key.number()), groups.get(key)));
        Map<String, int[]> result = new LinkedHashMap<>();
        named.forEach((name, elements) -> result.put(name, members.apply(elements)));
        return result;
    }

    private void requirePlane(int[] used) {
        double[] extents = new double[3];
        Arrays.setAll(extents, axis -> {
            DoubleSummaryStatistics range = Arrays.stream(used)
                    .mapToDouble(node -> nodes.get(node)[axis])
                    .summaryStatistics();
            return range.getMax() - range.getMin();
        });
        if (extents[2] > FLATNESS * Math.max(extents[0], extents[1])) {
            throw new IllegalArgumentException("the mesh must lie in a plane of constant z, but its z varies by "
                    + Numbers.brief(extents[2]) + ". For a solid, declare a Physical Volume, and mesh with 'gmsh -3'");
        }
    }

    private static int[] flatten(Set<List<Integer>> elements) {
        return elements.stream().flatMap(List::stream).mapToInt(node -> node).toArray();
    }
}
