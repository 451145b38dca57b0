package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;

/**
 * An immutable mesh of straight-sided triangles, with named regions.
 *
 * <p>Each cell lists its vertices in ascending order, whatever its orientation, so two cells run along their common
 * edge in the same direction. Side {@code s} of a cell lies opposite its corner {@code s}.
 */
public final class Mesh {
    /** The name under which every mesh offers its whole boundary. */
    public static final String BOUNDARY = "boundary";

    private static final int MAX_CELLS = 20_000_000;
    private static final double FLAT = 1e-12;
    private static final double ON_EDGE = 1e-9;

    private final double[] coordinates;
    private final int[] cells;
    private final Topology topology;
    private final Map<String, int[]> regions = new LinkedHashMap<>();
    private final Map<String, int[]> subdomains = new LinkedHashMap<>();
    private @Nullable CellFinder finder;

    private Mesh(double[] coordinates, int[] cells) {
        this.coordinates = coordinates;
        this.cells = cells;
        for (int cell = 0; cell < cellCount(); cell++) {
            Arrays.sort(cells, 3 * cell, 3 * cell + 3);
            checkCell(cell);
        }
        topology = new Topology(coordinates, cells);
        regions.put(
                BOUNDARY,
                IntStream.range(0, edgeCount()).filter(this::isBoundary).toArray());
    }

    /**
     * A mesh of any triangles, in either orientation. Vertices that no triangle uses are ignored.
     *
     * @param coordinates x and y of each vertex in turn
     * @param triangles three vertex numbers, from 0, for each triangle in turn
     */
    public static Mesh of(double[] coordinates, int[] triangles) {
        return of(coordinates, triangles, Map.of());
    }

    /** Like {@link #of(double[], int[])}, with regions given as the two vertex numbers of each edge in turn. */
    public static Mesh of(double[] coordinates, int[] triangles, Map<String, int[]> regions) {
        return of(coordinates, triangles, regions, Map.of());
    }

    /** Like {@link #of(double[], int[], Map)}, with subdomains given as the numbers of their triangles. */
    public static Mesh of(
            double[] coordinates, int[] triangles, Map<String, int[]> regions, Map<String, int[]> subdomains) {
        if (coordinates.length % 2 != 0 || triangles.length % 3 != 0 || triangles.length == 0) {
            throw new IllegalArgumentException("a mesh needs pairs of coordinates and at least one triple of vertices");
        }
        if (triangles.length / 3 > MAX_CELLS) {
            throw new IllegalArgumentException("the mesh has more than the limit of " + MAX_CELLS + " triangles");
        }
        Mesh mesh = new Mesh(coordinates.clone(), triangles.clone());
        regions.forEach((name, ends) -> mesh.regions.putIfAbsent(name, mesh.edgesJoining(name, ends)));
        subdomains.forEach((name, cells) -> {
            if (Arrays.stream(cells).anyMatch(cell -> cell < 0 || cell >= mesh.cellCount())) {
                throw new IllegalArgumentException("subdomain '" + name + "' has a triangle that does not exist");
            }
            mesh.subdomains.put(name, cells.clone());
        });
        return mesh;
    }

    /**
     * The rectangle from the origin to {@code (width, height)}, as squares that both diagonals cut into four triangles.
     * Its regions are {@code left}, {@code right}, {@code bottom} and {@code top}.
     */
    public static Mesh rectangle(double width, double height, int columns, int rows) {
        if (!(width > 0 && height > 0 && Double.isFinite(width * height))) {
            throw new IllegalArgumentException("a rectangle's sides must be positive, not " + new Point(width, height));
        }
        if (columns < 1 || rows < 1 || (long) columns * rows > MAX_CELLS / 4) {
            throw new IllegalArgumentException(
                    "a rectangle has from 1 to " + MAX_CELLS / 4 + " squares, not " + columns + " by " + rows);
        }
        int corners = (columns + 1) * (rows + 1);
        double[] coordinates = new double[2 * (corners + columns * rows)];
        int[] triangles = new int[12 * columns * rows];
        for (int vertex = 0; vertex < corners; vertex++) {
            int row = vertex / (columns + 1);
            coordinates[2 * vertex] = width * (vertex % (columns + 1) / (double) columns);
            coordinates[2 * vertex + 1] = height * (row / (double) rows);
        }
        for (int square = 0; square < columns * rows; square++) {
            int row = square / columns;
            int centre = corners + square;
            int low = square + row;
            int high = low + columns + 1;
            coordinates[2 * centre] = width * ((square % columns + 0.5) / columns);
            coordinates[2 * centre + 1] = height * ((row + 0.5) / rows);
            int[] fan = {low, low + 1, centre, low + 1, high + 1, centre, high + 1, high, centre, high, low, centre};
            System.arraycopy(fan, 0, triangles, 12 * square, 12);
        }
        Map<String, int[]> sides = new LinkedHashMap<>();
        sides.put("left", polyline(0, columns + 1, rows));
        sides.put("right", polyline(columns, columns + 1, rows));
        sides.put("bottom", polyline(0, 1, columns));
        sides.put("top", polyline(rows * (columns + 1), 1, columns));
        return of(coordinates, triangles, sides);
    }

    /** The named region. */
    public Region region(String name) {
        int[] edges = regions.get(name);
        if (edges == null) {
            throw new IllegalArgumentException(
                    "the mesh has no region '" + name + "'; its regions are " + String.join(", ", regionNames()));
        }
        return new Region(this, edges);
    }

    public Region boundary() {
        return region(BOUNDARY);
    }

    public List<String> regionNames() {
        return List.copyOf(regions.keySet());
    }

    /** The named subdomain. */
    public Subdomain subdomain(String name) {
        int[] members = subdomains.get(name);
        if (members == null) {
            throw new IllegalArgumentException("the mesh has no subdomain '" + name + "'; it has " + subdomainNames());
        }
        return new Subdomain(this, Arrays.stream(members));
    }

    /** All cells. */
    public Subdomain domain() {
        return new Subdomain(this, IntStream.range(0, cellCount()));
    }

    public List<String> subdomainNames() {
        return List.copyOf(subdomains.keySet());
    }

    public int vertexCount() {
        return coordinates.length / 2;
    }

    public int edgeCount() {
        return topology.edgeVertices.length / 2;
    }

    public int cellCount() {
        return cells.length / 3;
    }

    public double x(int vertex) {
        return coordinates[2 * vertex];
    }

    public double y(int vertex) {
        return coordinates[2 * vertex + 1];
    }

    /** The vertex at corner 0, 1 or 2 of a cell. */
    public int cellVertex(int cell, int corner) {
        return cells[3 * cell + corner];
    }

    /** The edge on side 0, 1 or 2 of a cell. */
    public int cellEdge(int cell, int side) {
        return topology.cellEdges[3 * cell + side];
    }

    /** An edge's lower ({@code end} 0) or higher (1) vertex. */
    public int edgeVertex(int edge, int end) {
        return topology.edgeVertices[2 * edge + end];
    }

    /** The shape of every cell. */
    @Internal
    public ReferenceCell referenceCell() {
        return ReferenceCell.TRIANGLE;
    }

    /** A vertex's x ({@code axis} 0) or y. */
    @Internal
    public double coordinate(int vertex, int axis) {
        return coordinates[2 * vertex + axis];
    }

    /** The number of vertices, edges and cells together. */
    @Internal
    public int entityCount() {
        return vertexCount() + edgeCount() + cellCount();
    }

    /** One of a cell's {@link ReferenceCell#entities()}, in a numbering of all vertices, edges and cells. */
    @Internal
    public int entity(int cell, int local) {
        return switch (referenceCell().entityDimension(local)) {
            case 0 -> cellVertex(cell, local);
            case 1 -> vertexCount() + cellEdge(cell, local - referenceCell().vertices());
            default -> vertexCount() + edgeCount() + cell;
        };
    }

    /** The first cell that has an edge. */
    @Internal
    public int edgeCell(int edge) {
        return topology.edgeCells[2 * edge];
    }

    /** Which of a cell's facets an edge is. */
    @Internal
    public int localFacet(int cell, int edge) {
        int facet = 0;
        while (cellEdge(cell, facet) != edge) {
            facet++;
        }
        return facet;
    }

    /** The cell across a facet; -1 on the boundary. */
    @Internal
    public int neighbour(int cell, int facet) {
        int edge = cellEdge(cell, facet);
        return topology.edgeCells[edgeCell(edge) == cell ? 2 * edge + 1 : 2 * edge];
    }

    /** Whether an edge belongs to one cell alone. */
    public boolean isBoundary(int edge) {
        return topology.edgeCells[2 * edge + 1] < 0;
    }

    public Point midpoint(int edge) {
        int a = edgeVertex(edge, 0);
        int b = edgeVertex(edge, 1);
        return new Point((x(a) + x(b)) / 2, (y(a) + y(b)) / 2);
    }

    public Point centroid(int cell) {
        int a = cellVertex(cell, 0);
        int b = cellVertex(cell, 1);
        int c = cellVertex(cell, 2);
        return new Point((x(a) + x(b) + x(c)) / 3, (y(a) + y(b) + y(c)) / 3);
    }

    /** A cell's area, negative if its corners run clockwise. */
    public double signedArea(int cell) {
        int a = cellVertex(cell, 0);
        int b = cellVertex(cell, 1);
        int c = cellVertex(cell, 2);
        return ((x(b) - x(a)) * (y(c) - y(a)) - (x(c) - x(a)) * (y(b) - y(a))) / 2;
    }

    public double area() {
        return IntStream.range(0, cellCount())
                .mapToDouble(cell -> Math.abs(signedArea(cell)))
                .sum();
    }

    /** The cells that contain a point, up to rounding: several on an edge or a vertex, none outside the mesh. */
    public int[] cellsAt(Point point) {
        return finder().candidates(point).filter(cell -> contains(cell, point)).toArray();
    }

    private synchronized CellFinder finder() {
        if (finder == null) {
            finder = new CellFinder(this);
        }
        return finder;
    }

    private boolean contains(int cell, Point point) {
        for (int corner = 0; corner < 3; corner++) {
            int a = cellVertex(cell, corner);
            int b = cellVertex(cell, (corner + 1) % 3);
            double area = ((x(b) - x(a)) * (point.y() - y(a)) - (point.x() - x(a)) * (y(b) - y(a))) / 2;
            if (!(area / signedArea(cell) >= -ON_EDGE)) {
                return false;
            }
        }
        return true;
    }

    private void checkCell(int cell) {
        if (cellVertex(cell, 0) < 0 || cellVertex(cell, 2) >= vertexCount()) {
            throw new IllegalArgumentException("triangle " + cell + " uses a vertex that does not exist");
        }
        double extent = 0;
        for (int corner = 1; corner < 3; corner++) {
            extent += Math.abs(x(cellVertex(cell, corner)) - x(cellVertex(cell, 0)))
                    + Math.abs(y(cellVertex(cell, corner)) - y(cellVertex(cell, 0)));
        }
        if (!(Math.abs(signedArea(cell)) > FLAT * extent * extent)) {
            throw new IllegalArgumentException("the triangle at " + centroid(cell) + " has zero area");
        }
    }

    private int[] edgesJoining(String region, int[] ends) {
        int[] edges = new int[ends.length / 2];
        for (int i = 0; i < edges.length; i++) {
            int a = ends[2 * i];
            int b = ends[2 * i + 1];
            edges[i] = Math.min(a, b) < 0 || Math.max(a, b) >= vertexCount() ? -1 : topology.edgeBetween(a, b);
            if (edges[i] < 0) {
                throw new IllegalArgumentException("region '" + region + "' has a line that is no triangle's edge");
            }
        }
        return Arrays.stream(edges).sorted().distinct().toArray();
    }

    private static int[] polyline(int first, int stride, int edges) {
        int[] ends = new int[2 * edges];
        Arrays.setAll(ends, i -> first + (i + 1) / 2 * stride);
        return ends;
    }
}
