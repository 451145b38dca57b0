package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/** Reads the sections of formats 2.2 and 4.1, as chapter "Gmsh file formats" of Gmsh's manual lays them out. */
final class MshParser {
    private record Shape(int dimension, int nodes) {}

    private final MshInput in;
    private final MshContent content = new MshContent();

    /** The physical groups of each entity, by its dimension and its tag. */
    private final Map<List<Integer>, int[]> groupsOfEntity = new HashMap<>();

    private final Map<List<Integer>, int[]> partitionsOfEntity = new HashMap<>();

    MshParser(MshInput in) {
        this.in = in;
    }

    MshContent parse() {
        boolean blocks = readFormat();
        for (String section = in.nextSection(); !section.isEmpty(); section = in.nextSection()) {
            Runnable reader = switch (section) {
                case "PhysicalNames" -> this::readNames;
                case "Entities" -> () -> readEntities(false);
                case "PartitionedEntities" -> () -> readEntities(true);
                case "Nodes" -> blocks ? this::readNodeBlocks : this::readNodes;
                case "Elements" -> blocks ? this::readElementBlocks : this::readElements;
                case "ParametricNodes" -> throw in.error("parametric nodes can only be read from format 4.1");
                default -> null;
            };
            if (reader == null) {
                in.skipSection();
            } else {
                reader.run();
                in.endSection();
            }
        }
        return content;
    }

    /** Tells whether nodes and elements come in blocks, as they do in format 4.1. */
    private boolean readFormat() {
        String section = in.nextSection();
        while (section.equals("Comments")) {
            in.skipSection();
            section = in.nextSection();
        }
        if (!section.equals("MeshFormat")) {
            throw in.error("this is no Gmsh mesh, which starts with $MeshFormat; 'gmsh -2 FILE.geo' makes one");
        }
        String version = in.word();
        if (!version.matches("2(\\.[012])?|4\\.1")) {
            throw in.error("format " + MshInput.quoted(version) + " cannot be read: save the mesh as 4.1 or 2.2");
        }
        boolean binary = in.writtenNumber() != 0;
        long size = in.writtenNumber();
        in.restOfLine();
        if (binary) {
            in.becomeBinary(size == Integer.BYTES ? Integer.BYTES : Long.BYTES);
        }
        in.endSection();
        return version.equals("4.1");
    }

    private void readNames() {
        for (int left = in.count(in.writtenNumber()); left > 0; left--) {
            int dimension = (int) in.writtenNumber();
            int number = (int) in.writtenNumber();
            content.name(dimension, number, in.restOfLine().replaceAll("^\"|\"$", ""));
        }
    }

    private void readEntities(boolean partitioned) {
        if (partitioned) {
            content.expectPartitions(in.size());
            integers(2 * in.size());
        }
        long[] counts = {in.size(), in.size(), in.size(), in.size()};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int left = in.count(counts[dimension]); left > 0; left--) {
                readEntity(dimension, partitioned);
            }
        }
    }

    /** A curve between two partitions carries the groups of the surface that it cuts, which are not its own. */
    private void readEntity(int dimension, boolean partitioned) {
        int tag = in.integer();
        int parentDimension = partitioned ? integers(2)[0] : dimension;
        partitionsOfEntity.put(List.of(dimension, tag), integers(partitioned ? in.size() : 0));
        skipReals(dimension == 0 ? 3 : 6);
        int[] groups = integers(in.size());
        integers(dimension == 0 ? 0 : in.size());
        groupsOfEntity.put(List.of(dimension, tag), parentDimension == dimension ? groups : new int[0]);
    }

    private void readNodes() {
        for (int left = lineWithCount(); left > 0; left--) {
            readNode(in.integer());
        }
    }

    private void readNodeBlocks() {
        for (int blocks = blockCount(); blocks > 0; blocks--) {
            int[] header = integers(3);
            long[] tags = new long[in.count(in.size())];
            Arrays.setAll(tags, i -> in.size());
            for (long tag : tags) {
                readNode(tag);
                skipReals(header[2] == 0 ? 0 : header[0]);
            }
        }
    }

    private void readNode(long tag) {
        double[] position = {in.real(), in.real(), in.real()};
        if (!Double.isFinite(position[0] + position[1] + position[2])) {
            throw in.error("node " + tag + " has no finite position");
        }
        if (!content.addNode(tag, position)) {
            throw in.error("node " + tag + " is given twice, at different places");
        }
    }

    /** In binary files, a header gives the type and the number of tags for a run of elements. */
    private void readElements() {
        for (int left = lineWithCount(); left > 0; ) {
            int[] header = integers(3);
            Shape shape = shapeOf(header[in.isBinary() ? 0 : 1]);
            for (int run = in.isBinary() ? in.count(header[1]) : 1; run > 0; run--, left--) {
                integers(in.isBinary() ? 1 : 0);
                int[] tags = integers(header[2]);
                // The tags are the group, the entity, the number of partitions, and then the element's own.
                if (shape.dimension() >= 2 && tags.length > 3 && tags[2] > 0) {
                    content.expectPartitions(2);
                    content.addPartition(tags[3]);
                }
                readElement(shape, Arrays.copyOf(tags, Math.min(1, tags.length)), in::integer);
            }
        }
    }

    private void readElementBlocks() {
        for (int blocks = blockCount(); blocks > 0; blocks--) {
            int[] header = integers(3);
            Shape shape = shapeOf(header[2]);
            int[] groups = groupsOfEntity.getOrDefault(List.of(header[0], header[1]), new int[0]);
            if (shape.dimension() >= 2) {
                Arrays.stream(partitionsOfEntity.getOrDefault(List.of(header[0], header[1]), new int[0]))
                        .forEach(content::addPartition);
            }
            for (int left = in.count(in.size()); left > 0; left--) {
                in.size();
                readElement(shape, groups, in::size);
            }
        }
    }

    private void readElement(Shape shape, int[] groups, LongSupplier nextTag) {
        int[] nodes = new int[shape.nodes()];
        for (int i = 0; i < nodes.length; i++) {
            long tag = nextTag.getAsLong();
            nodes[i] = content.nodeOf(tag);
            if (nodes[i] < 0) {
                throw in.error("an element uses node " + tag + ", which the file does not define");
            }
        }
        content.addElement(shape.dimension(), nodes, groups);
    }

    private Shape shapeOf(int type) {
        return switch (type) {
            case 15 -> new Shape(0, 1);
            case 1 -> new Shape(1, 2);
            case 8 -> new Shape(1, 3);
            case 26, 27, 28 -> new Shape(1, type - 22);
            case 2 -> new Shape(2, 3);
            case 9 -> new Shape(2, 6);
            case 20, 21 -> new Shape(2, type - 11);
            case 22 -> new Shape(2, 12);
            case 23, 24 -> new Shape(2, 15);
            case 25 -> new Shape(2, 21);
            case 3, 10, 16, 36, 37, 38 ->
                throw in.error("the mesh has quadrilaterals, but Pleat needs triangles: mesh it without Recombine");
            case 4 -> new Shape(3, 4);
            case 11 -> new Shape(3, 10);
            case 29 -> new Shape(3, 20);
            case 30 -> new Shape(3, 35);
            case 31 -> new Shape(3, 56);
            default ->
                throw in.error(
                        "the mesh has elements of Gmsh's type " + type + ", but Pleat needs triangles or tetrahedra");
        };
    }

    private int lineWithCount() {
        int count = in.count(in.writtenNumber());
        in.restOfLine();
        return count;
    }

    /** The total and the range of the tags, which follow the count, are of no use here. */
    private int blockCount() {
        int count = in.count(in.size());
        for (int i = 0; i < 3; i++) {
            in.size();
        }
        return count;
    }

    private int[] integers(long count) {
        int[] values = new int[count <= 3 && count >= 0 ? (int) count : in.count(count)];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.integer();
        }
        return values;
    }

    private void skipReals(int count) {
        for (int i = 0; i < count; i++) {
            in.real();
        }
    }
}
