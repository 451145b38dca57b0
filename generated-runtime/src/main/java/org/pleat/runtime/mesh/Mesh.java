package org.pleat.runtime.mesh;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.Internal;

/**
 * An immutable mesh of straight-sided triangles or tetrahedra, with named regions. What this API calls an <em>edge</em> is a facet: in space, a triangle.
 *
 * <p>Each cell lists its vertices in ascending order, whatever its orientation, so two cells run along their common
 * edge in the same direction. Side {@code s} of a cell lies opposite its corner {@code s}.
 */
public final class Mesh {
    /** The name under which every mesh offers its whole boundary. */
    public static final String BOUNDARY = "boundary";

    static final int MAX_CELLS = 20_000_000;
    private static final double FLAT = 1e-12;
    private static final double ON_EDGE = 1e-9;

    private final ReferenceCell shape;
    private final int dimension;
    private final int corners;
    private final double[] coordinates;
    private final int[] cells;
    private final Entities facets;

    /** The edges proper, which in the plane are the facets. */
    private final Entities lines;

    /** Each facet's two cells; the second is -1 on the boundary. */
    private final int[] facetCells;

    private final Map<String, int[]> regions = new LinkedHashMap<>();
    private final Map<String, int[]> subdomains = new LinkedHashMap<>();
    private final Map<String, List<Point>> namedPoints = new LinkedHashMap<>();
    private @Nullable CellFinder finder;

    private Mesh(ReferenceCell shape, double[] coordinates, int[] cells) {
        this.shape = shape;
        this.coordinates = coordinates;
        this.cells = cells;
        dimension = shape.dimension();
        corners = shape.vertices();
        for (int cell = 0; cell < cellCount(); cell++) {
            Arrays.sort(cells, corners * cell, corners * (cell + 1));
            checkCell(cell);
        }
        facets = new Entities(shape, dimension - 1, vertexCount(), cells);
        lines = dimension == 2 ? facets : new Entities(shape, 1, vertexCount(), cells);
        facetCells = new int[2 * facets.count()];
        Arrays.fill(facetCells, -1);
        for (int i = 0; i < facets.ofCells.length; i++) {
            attach(facets.ofCells[i], i / corners);
        }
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
        return of(ReferenceCell.TRIANGLE, coordinates, triangles, regions, subdomains);
    }

    /** The same in space, with three coordinates for each vertex, four vertices for each cell, and three for each facet of a region. */
    public static Mesh ofTetrahedra(
            double[] coordinates, int[] tetrahedra, Map<String, int[]> regions, Map<String, int[]> subdomains) {
        return of(ReferenceCell.TETRAHEDRON, coordinates, tetrahedra, regions, subdomains);
    }

    static Mesh of(
            ReferenceCell shape,
            double[] coordinates,
            int[] corners,
            Map<String, int[]> regions,
            Map<String, int[]> subdomains) {
        if (coordinates.length % shape.dimension() != 0
                || corners.length % shape.vertices() != 0
                || corners.length == 0) {
            throw new IllegalArgumentException(
                    shape.dimension() == 2
                            ? "a mesh needs pairs of coordinates and at least one triple of vertices"
                            : "a mesh needs triples of coordinates, and four vertices for each of at least one cell");
        }
        if (corners.length / shape.vertices() > MAX_CELLS) {
            throw new IllegalArgumentException("the mesh has more than the limit of " + MAX_CELLS
                    + (shape.dimension() == 2 ? " triangles" : " tetrahedra"));
        }
        Mesh mesh = new Mesh(shape, coordinates.clone(), corners.clone());
        regions.forEach((name, ends) -> mesh.regions.putIfAbsent(name, mesh.edgesJoining(name, ends)));
        subdomains.forEach((name, cells) -> {
            if (Arrays.stream(cells).anyMatch(cell -> cell < 0 || cell >= mesh.cellCount())) {
                throw new IllegalArgumentException(
                        "subdomain '" + name + "' has a " + mesh.cellName() + " that does not exist");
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
        return RegularMeshes.rectangle(width, height, columns, rows);
    }

    /**
     * The box from the origin to {@code (width, height, depth)}, as cubes of six tetrahedra each. Its regions are {@code left} and {@code right},
     * {@code bottom} and {@code top}, and {@code back} and {@code front}.
     */
    public static Mesh box(double width, double height, double depth, int columns, int rows, int layers) {
        return RegularMeshes.box(new double[] {width, height, depth}, new int[] {columns, rows, layers});
    }

    /** The named region of edges, or else of points. */
    public Region region(String name) {
        int[] edges = regions.get(name);
        if (edges == null && namedPoints.containsKey(name)) {
            return at(namedPoints.get(name).toArray(Point[]::new));
        }
        if (edges == null) {
            throw new IllegalArgumentException(
                    "the mesh has no region '" + name + "'; its regions are " + String.join(", ", regionNames()));
        }
        return new Region(this, edges, List.of());
    }

    public Region boundary() {
        return region(BOUNDARY);
    }

    /** The edges that lie between two cells. */
    public Region interior() {
        return new Region(
                this,
                IntStream.range(0, edgeCount())
                        .filter(edge -> !isBoundary(edge))
                        .toArray(),
                List.of());
    }

    /** A region of points. One that misses the mesh by a rounding error moves to the vertex beside it. */
    public Region at(Point... points) {
        return new Region(
                this,
                new int[0],
                Arrays.stream(points)
                        .map(point -> finder().inside(point))
                        .distinct()
                        .toList());
    }

    /** The names of the regions of points, which are a Gmsh file's physical points. */
    public List<String> pointRegionNames() {
        return List.copyOf(namedPoints.keySet());
    }

    void namePoints(String name, List<Point> points) {
        namedPoints.put(name, points);
    }

    /** The facet with these vertices, in any order, or -1. */
    int facetOf(int... vertices) {
        return facets.find(Arrays.stream(vertices).sorted().toArray());
    }

    /** The {@link #entity} with one, two or a facet's vertices, in any order. */
    @Internal
    public int entityOf(int... vertices) {
        return vertices.length == 1
                ? vertices[0]
                : vertices.length == dimension
                        ? firstFacet() + facetOf(vertices)
                        : vertexCount()
                                + lines.find(Arrays.stream(vertices).sorted().toArray());
    }

    /** 2 for triangles, and 3 for tetrahedra. */
    public int dimension() {
        return dimension;
    }

    /** The names of the regions of edges. */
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
        return coordinates.length / dimension;
    }

    public int edgeCount() {
        return facets.count();
    }

    public int cellCount() {
        return cells.length / corners;
    }

    public double x(int vertex) {
        return coordinate(vertex, 0);
    }

    public double y(int vertex) {
        return coordinate(vertex, 1);
    }

    public Point vertex(int vertex) {
        return new Point(x(vertex), y(vertex), dimension == 2 ? 0 : coordinate(vertex, 2), dimension);
    }

    /** The vertex at one of a cell's corners, from 0. */
    public int cellVertex(int cell, int corner) {
        return cells[corners * cell + corner];
    }

    /** The edge on one of a cell's sides, from 0. */
    public int cellEdge(int cell, int side) {
        return facets.ofCells[corners * cell + side];
    }

    /** One of an edge's vertices, which ascend from {@code end} 0. */
    public int edgeVertex(int edge, int end) {
        return facets.vertex(edge, end);
    }

    /** The shape of every cell. */
    @Internal
    public ReferenceCell referenceCell() {
        return shape;
    }

    /** One of a vertex's coordinates, from 0. */
    @Internal
    public double coordinate(int vertex, int axis) {
        return coordinates[dimension * vertex + axis];
    }

    /** The number of vertices, edges and cells together. */
    @Internal
    public int entityCount() {
        return firstFacet() + edgeCount() + cellCount();
    }

    /** The number of edges proper, between two vertices. */
    @Internal
    public int lineCount() {
        return lines.count();
    }

    /** One of a cell's {@link ReferenceCell#entities()}, in a numbering of all vertices, edges and cells. */
    @Internal
    public int entity(int cell, int local) {
        int facet = local - shape.facetEntity(0);
        if (local < corners) {
            return cellVertex(cell, local);
        }
        if (facet < 0) {
            return vertexCount() + lines.ofCells[lines.perCell * cell + local - corners];
        }
        return firstFacet() + (facet < corners ? cellEdge(cell, facet) : edgeCount() + cell);
    }

    /** The first cell that has an edge. */
    @Internal
    public int edgeCell(int edge) {
        return facetCells[2 * edge];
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
        return facetCells[edgeCell(edge) == cell ? 2 * edge + 1 : 2 * edge];
    }

    /** Whether an edge belongs to one cell alone. */
    public boolean isBoundary(int edge) {
        return facetCells[2 * edge + 1] < 0;
    }

    public Point midpoint(int edge) {
        return mean(dimension, k -> edgeVertex(edge, k));
    }

    public Point centroid(int cell) {
        return mean(corners, k -> cellVertex(cell, k));
    }

    /** A cell's area, negative if its corners run clockwise. In space, its volume, negative if they are left-handed. */
    public double signedArea(int cell) {
        return signedSize(cell, -1, vertex(0));
    }

    /** In space, the volume. */
    public double area() {
        return IntStream.range(0, cellCount())
                .mapToDouble(cell -> Math.abs(signedArea(cell)))
                .sum();
    }

    /** The cells that contain a point, up to rounding: several on an edge or a vertex, none outside the mesh. */
    public int[] cellsAt(Point point) {
        if (point.dimension() != dimension) {
            throw new IllegalArgumentException("the point " + point + " needs " + dimension + " coordinates");
        }
        return finder().candidates(point).filter(cell -> contains(cell, point)).toArray();
    }

    private synchronized CellFinder finder() {
        if (finder == null) {
            finder = new CellFinder(this);
        }
        return finder;
    }

    private int firstFacet() {
        return vertexCount() + (dimension == 2 ? 0 : lines.count());
    }

    private String cellName() {
        return dimension == 2 ? "triangle" : "tetrahedron";
    }

    private Point mean(int count, IntUnaryOperator vertices) {
        double[] sums = new double[3];
        for (int k = 0; k < count; k++) {
            for (int axis = 0; axis < dimension; axis++) {
                sums[axis] += coordinate(vertices.applyAsInt(k), axis);
            }
        }
        return new Point(sums[0] / count, sums[1] / count, sums[2] / count, dimension);
    }

    /** That of a cell with one of its corners, unless that is -1, moved to a point. */
    double signedSize(int cell, int moved, Point point) {
        Point origin = moved == 0 ? point : vertex(cellVertex(cell, 0));
        Point a = (moved == 1 ? point : vertex(cellVertex(cell, 1))).plus(-1, origin);
        Point b = (moved == 2 ? point : vertex(cellVertex(cell, 2))).plus(-1, origin);
        if (dimension == 2) {
            return (a.x() * b.y() - b.x() * a.y()) / 2;
        }
        Point c = (moved == 3 ? point : vertex(cellVertex(cell, 3))).plus(-1, origin);
        return (a.x() * (b.y() * c.z() - b.z() * c.y())
                        + a.y() * (b.z() * c.x() - b.x() * c.z())
                        + a.z() * (b.x() * c.y() - b.y() * c.x()))
                / 6;
    }

    private boolean contains(int cell, Point point) {
        double whole = signedArea(cell);
        for (int corner = 0; corner < corners; corner++) {
            if (!(signedSize(cell, corner, point) / whole >= -ON_EDGE)) {
                return false;
            }
        }
        return true;
    }

    private void attach(int facet, int cell) {
        if (facetCells[2 * facet + 1] >= 0) {
            throw new IllegalArgumentException(
                    dimension == 2
                            ? "the edge from " + vertex(edgeVertex(facet, 0)) + " to " + vertex(edgeVertex(facet, 1))
                                    + " belongs to more than two triangles"
                            : "the face at " + midpoint(facet) + " belongs to more than two tetrahedra");
        }
        facetCells[facetCells[2 * facet] < 0 ? 2 * facet : 2 * facet + 1] = cell;
    }

    private void checkCell(int cell) {
        if (cellVertex(cell, 0) < 0 || cellVertex(cell, dimension) >= vertexCount()) {
            throw new IllegalArgumentException(cellName() + " " + cell + " uses a vertex that does not exist");
        }
        double extent = 0;
        for (int k = dimension; k < corners * dimension; k++) {
            extent += Math.abs(coordinate(cellVertex(cell, k / dimension), k % dimension)
                    - coordinate(cellVertex(cell, 0), k % dimension));
        }
        if (!(Math.abs(signedArea(cell)) > FLAT * extent * extent * (dimension == 2 ? 1 : extent))) {
            throw new IllegalArgumentException("the " + cellName() + " at " + centroid(cell) + " has zero "
                    + (dimension == 2 ? "area" : "volume"));
        }
    }

    private int[] edgesJoining(String region, int[] ends) {
        int[] edges = new int[ends.length / dimension];
        for (int i = 0; i < edges.length; i++) {
            int[] vertices = Arrays.copyOfRange(ends, dimension * i, dimension * (i + 1));
            edges[i] = Arrays.stream(vertices).allMatch(vertex -> vertex >= 0 && vertex < vertexCount())
                    ? facetOf(vertices)
                    : -1;
            if (edges[i] < 0) {
                throw new IllegalArgumentException("region '" + region + "' has "
                        + (dimension == 2
                                ? "a line that is no triangle's edge"
                                : "a triangle that is no tetrahedron's face"));
            }
        }
        return Arrays.stream(edges).sorted().distinct().toArray();
    }
}
