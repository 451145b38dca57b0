package org.pleat.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import org.pleat.sparse.dense.DenseBackend;
import org.pleat.sparse.ordering.Supernode;
import org.pleat.sparse.parallel.ThreadPool;

/** A pattern with positions. On triangles it is that of an interior-penalty method with vertex and edge unknowns. */
final class TestMesh {
    final BlockPattern pattern;
    final double[] x;
    final double[] y;

    /** Couples all the blocks within each clique. */
    TestMesh(int[] blockSizes, double[] x, double[] y, List<int[]> cliques) {
        this.x = x;
        this.y = y;
        List<TreeSet<Integer>> coupled = new ArrayList<>();
        for (int block = 0; block < blockSizes.length; block++) {
            coupled.add(new TreeSet<>(List.of(block)));
        }
        for (int[] clique : cliques) {
            for (int one : clique) {
                for (int other : clique) {
                    coupled.get(one).add(other);
                }
            }
        }
        int[] firstUnknown = new int[blockSizes.length + 1];
        int[] firstNeighbour = new int[blockSizes.length + 1];
        for (int block = 0; block < blockSizes.length; block++) {
            firstUnknown[block + 1] = firstUnknown[block] + blockSizes[block];
            firstNeighbour[block + 1] =
                    firstNeighbour[block] + coupled.get(block).size();
        }
        int[] neighbours =
                coupled.stream().flatMap(TreeSet::stream).mapToInt(i -> i).toArray();
        pattern = new BlockPattern(firstUnknown, firstNeighbour, neighbours);
    }

    /** Squares cut by both diagonals, with four unknowns at each vertex and three on each edge. */
    static TestMesh crossed(int n) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < (n + 1) * (n + 1); i++) {
            int row = i / (n + 1);
            points.add(new double[] {i % (n + 1), row});
        }
        List<int[]> triangles = new ArrayList<>();
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                int first = row * (n + 1) + column;
                int[] corners = {first, first + 1, first + n + 2, first + n + 1};
                for (int side = 0; side < 4; side++) {
                    triangles.add(new int[] {corners[side], corners[(side + 1) % 4], points.size()});
                }
                points.add(new double[] {column + 0.5, row + 0.5});
            }
        }
        return ofTriangles(points, triangles);
    }

    /** A ring around a hole, graded towards the hole, with jittered vertices and diagonals chosen at random. */
    static TestMesh irregularRing(int n) {
        Random random = new Random(n);
        int around = 4 * n;
        double step = 2 * Math.PI / around;
        List<double[]> points = new ArrayList<>();
        List<int[]> triangles = new ArrayList<>();
        for (int ring = 0; ring <= n; ring++) {
            for (int i = 0; i < around; i++) {
                double radius = Math.exp(step * (ring + 0.6 * random.nextDouble()));
                double angle = step * (i + 0.6 * random.nextDouble()) + 0.3 * step * ring;
                points.add(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)});
                int here = ring * around + i;
                int next = ring * around + (i + 1) % around;
                int[] corners = {here, next, next + around, here + around};
                int first = random.nextInt(2);
                if (ring < n) {
                    triangles.add(new int[] {corners[first], corners[first + 1], corners[first + 2]});
                    triangles.add(new int[] {corners[first], corners[first + 2], corners[(first + 3) % 4]});
                }
            }
        }
        return ofTriangles(points, triangles);
    }

    /** One unknown at each point of an n × n grid, coupled by the 13-point stencil of a plate. */
    static TestMesh grid(int n) {
        int[] sizes = new int[n * n];
        Arrays.fill(sizes, 1);
        double[] x = new double[n * n];
        double[] y = new double[n * n];
        List<int[]> cliques = new ArrayList<>();
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                int i = row * n + column;
                x[i] = column;
                y[i] = row;
                if (column + 2 < n) {
                    cliques.add(new int[] {i, i + 1, i + 2});
                }
                if (row + 2 < n) {
                    cliques.add(new int[] {i, i + n, i + 2 * n});
                }
                if (column + 1 < n && row + 1 < n) {
                    cliques.add(new int[] {i, i + 1, i + n, i + n + 1});
                }
            }
        }
        return new TestMesh(sizes, x, y, cliques);
    }

    /** Blocks of random sizes with random couplings, often disconnected, at positions that say nothing and often tie. */
    static TestMesh arbitrary(int blocks, Random random) {
        List<int[]> cliques = new ArrayList<>();
        for (int count = random.nextInt(2 * blocks); count > 0; count--) {
            cliques.add(random.ints(2, 0, blocks).toArray());
        }
        int positions = 1 + random.nextInt(8);
        return new TestMesh(
                random.ints(blocks, 1, 7).toArray(),
                random.ints(blocks, 0, positions).asDoubleStream().toArray(),
                random.ints(blocks, 0, positions).asDoubleStream().toArray(),
                cliques);
    }

    static TestMesh ofTriangles(List<double[]> vertices, List<int[]> triangles) {
        List<double[]> points = new ArrayList<>(vertices);
        Map<List<Integer>, Integer> edgeBlocks = new HashMap<>();
        Map<Integer, int[]> firstTriangleOfEdge = new HashMap<>();
        List<int[]> cliques = new ArrayList<>();
        for (int[] triangle : triangles) {
            int[] blocks = Arrays.copyOf(triangle, 6);
            for (int side = 0; side < 3; side++) {
                int a = triangle[side];
                int b = triangle[(side + 1) % 3];
                blocks[3 + side] = edgeBlocks.computeIfAbsent(List.of(Math.min(a, b), Math.max(a, b)), edge -> {
                    points.add(new double[] {
                        (points.get(a)[0] + points.get(b)[0]) / 2, (points.get(a)[1] + points.get(b)[1]) / 2
                    });
                    return points.size() - 1;
                });
            }
            cliques.add(blocks);
            for (int side = 0; side < 3; side++) {
                int[] other = firstTriangleOfEdge.putIfAbsent(blocks[3 + side], blocks);
                if (other != null) {
                    int[] both = Arrays.copyOf(blocks, 12);
                    System.arraycopy(other, 0, both, 6, 6);
                    cliques.add(both);
                }
            }
        }
        int[] sizes = new int[points.size()];
        Arrays.setAll(sizes, block -> block < vertices.size() ? 4 : 3);
        return new TestMesh(
                sizes,
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray(),
                cliques);
    }

    SparseLu analyse(ThreadPool pool) {
        return analyse(pool, TestBackends.usual());
    }

    SparseLu analyse(ThreadPool pool, DenseBackend backend) {
        return SparseLu.analyse(pattern, dissect(pool), pool, TestBackends.ready(backend));
    }

    List<Supernode> dissect(ThreadPool pool) {
        return pattern.dissect(new double[][] {x, y}, 24, pool);
    }
}
