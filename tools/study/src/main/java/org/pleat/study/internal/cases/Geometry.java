package org.pleat.study.internal.cases;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The {@code [mesh]} and {@code [regions]} of a case. */
final class Geometry {
    private static final String INTERIOR = "interior";

    private final Mesh mesh;
    private final CaseExpressions expressions;
    private final Map<String, Entry> written;
    private final Map<String, Region> regions = new LinkedHashMap<>();
    private final Map<String, Subdomain> subdomains = new LinkedHashMap<>();
    private final Set<String> underway = new HashSet<>();
    private final Map<String, List<Point>> meshPoints = new TreeMap<>();

    /** They may be why a group is missing. */
    private final List<String> warnings;

    /** @param ofCells the names that the model's terms use for cells */
    Geometry(CaseFile file, CaseExpressions expressions, Set<String> ofCells) {
        this.expressions = expressions;
        mesh = readMesh(file.root().get("mesh"), file);
        warnings = file.warnings();
        mesh.subdomainNames().forEach(name -> subdomains.put(name, mesh.subdomain(name)));
        written = file.root().section("regions");
        mesh.regionNames().forEach(name -> regions.put(name, mesh.region(name)));
        written.forEach((name, entry) -> {
            if (mesh.regionNames().contains(name)) {
                throw new InputException(entry.key(), "the mesh already has a region '" + name + "'");
            }
            if (ofCells.contains(name) && !subdomains.containsKey(name)) {
                subdomains.put(name, cellsOf(entry.only("on", "where")));
            } else {
                region(name, entry.key());
            }
        });
    }

    Mesh mesh() {
        return mesh;
    }

    /** The union of the regions that an entry names. */
    Region regions(Entry names) {
        return names.items().stream()
                .map(item -> region(nameIn(item), item.span()))
                .reduce(Region::union)
                .orElseThrow();
    }

    Region region(String name, Span use) {
        Region known = regions.get(name);
        if (known != null) {
            return known;
        }
        Entry entry = written.get(name);
        if (entry == null && mesh.pointRegionNames().contains(name)) {
            Region points = new Entry(name, use, use, name).blame(() -> mesh.region(name));
            meshPoints.put(name, points.points());
            return points;
        }
        if (entry == null && name.equals(INTERIOR)) {
            return mesh.interior();
        }
        if (entry == null) {
            InputException error =
                    new InputException(use, "there is no region '" + name + "'").choices(name, "regions", names());
            for (String warning : warnings) {
                error = error.help(warning);
            }
            throw subdomains.containsKey(name)
                    ? error.help("'" + name + "' is a subdomain, but this needs edges")
                    : error;
        }
        if (!underway.add(name)) {
            throw new InputException(use, "the region '" + name + "' is defined in terms of itself");
        }
        Region whole = placeOf(entry.only("on", "at", "where")).orElseGet(mesh::boundary);
        Region region =
                entry.find("where").map(expressions::test).map(whole::where).orElse(whole);
        if (region.isEmpty()) {
            throw entry.find("where")
                    .orElse(entry)
                    .error("the region '" + name + "' selects no "
                            + (whole.points().isEmpty() ? "edge" : "point"))
                    .help(
                            whole.points().isEmpty()
                                    ? "the test is applied to the midpoints of "
                                            + whole.edges().count()
                                            + (entry.find("on").isEmpty() ? " boundary" : "")
                                            + " edges; widen it, or refine the mesh"
                                    : "the test is applied to " + whole.points())
                    .help("the other regions are "
                            + names().stream()
                                    .filter(other -> !other.equals(name))
                                    .collect(joining(", ")));
        }
        regions.put(name, region);
        return region;
    }

    /** What a table's {@code on} or {@code at} gives, if it has either. */
    Optional<Region> placeOf(Entry table) {
        Entry at = table.find("at").orElse(null);
        if (at == null) {
            return table.find("on").map(this::regions);
        }
        if (table.find("on").isPresent()) {
            throw new InputException(at.key(), "give 'on' or 'at', not both");
        }
        boolean several = at.isList() && expressions.rankOf(at) == 2;
        return (several ? at.items() : List.of(at))
                .stream()
                        .map(item -> {
                            double[] point = expressions.constants(item, List.of(mesh.dimension()));
                            return item.blame(() -> mesh.at(Point.of(point)));
                        })
                        .reduce(Region::union);
    }

    /** The mesh's own points that the case has used. */
    Map<String, List<Point>> meshPoints() {
        return meshPoints;
    }

    private List<String> names() {
        return Stream.of(mesh.regionNames(), mesh.pointRegionNames(), written.keySet(), List.of(INTERIOR))
                .flatMap(Collection::stream)
                .distinct()
                .toList();
    }

    /** The cells of a {@code [[subdomain]]}, which are known by its {@code name} from now on. */
    Subdomain cellsOf(Entry table) {
        if (table.find("on").isEmpty() && table.find("where").isEmpty()) {
            throw new InputException(table.key(), "a subdomain needs the key 'on' or 'where'");
        }
        Subdomain whole = table.find("on")
                .flatMap(on -> on.items().stream()
                        .map(item -> subdomain(nameIn(item), item.span()))
                        .reduce(Subdomain::union))
                .orElseGet(mesh::domain);
        Subdomain cells =
                table.find("where").map(expressions::test).map(whole::where).orElse(whole);
        if (cells.isEmpty()) {
            throw table.get("where")
                    .error("this selects no cell")
                    .help("the test is applied to the centroids of "
                            + whole.cells().count() + " cells");
        }
        Entry name = table.find("name").orElse(null);
        if (name != null && subdomains.putIfAbsent(name.text(), cells) != null) {
            throw name.error("there already is a subdomain '" + name.text() + "'");
        }
        return cells;
    }

    Subdomain subdomain(String name, Span use) {
        Subdomain known = subdomains.get(name);
        if (known == null) {
            InputException error = new InputException(use, "there is no subdomain '" + name + "'")
                    .choices(name, "subdomains", subdomains.keySet());
            throw regions.containsKey(name)
                    ? error.help("'" + name
                            + "' is a region of edges or points, over which only an energy term can be integrated")
                    : error;
        }
        return known;
    }

    private static String nameIn(Entry item) {
        return item.value() instanceof Long number ? number.toString() : item.text();
    }

    private Mesh readMesh(Entry entry, CaseFile file) {
        if (entry.only("rectangle", "box", "cells", "file").find("file").isPresent()) {
            if (entry.table().size() > 1) {
                throw new InputException(
                                entry.get("file").key(),
                                "a mesh is a file or a " + (expressions.dimension() == 2 ? "rectangle" : "box")
                                        + " with cells, not both")
                        .help("to replace one by the other, write `set` 'mesh={ file = \"sheet.msh\" }'");
            }
            Mesh read = file.mesh(entry.get("file")).mesh();
            if (read.dimension() != expressions.dimension()) {
                throw otherDimension(entry.get("file"));
            }
            return read;
        }
        boolean plane = expressions.dimension() == 2;
        entry.find(plane ? "box" : "rectangle").ifPresent(other -> {
            throw otherDimension(other);
        });
        Entry shape = entry.get(plane ? "rectangle" : "box");
        double[] sides = expressions.constants(shape, List.of(expressions.dimension()));
        int[] cells = expressions.counts(entry.get("cells"), List.of(expressions.dimension()));
        Entry suspect = Arrays.stream(sides).allMatch(side -> side > 0) ? entry.get("cells") : shape;
        return suspect.blame(() -> plane
                ? Mesh.rectangle(sides[0], sides[1], cells[0], cells[1])
                : Mesh.box(sides[0], sides[1], sides[2], cells[0], cells[1], cells[2]));
    }

    private InputException otherDimension(Entry entry) {
        return expressions.dimension() == 2
                ? entry.error("this mesh has tetrahedra, but the model is plane")
                        .help("a model in space has the line 'domain 3'")
                : entry.error("this mesh is plane, but the model has 'domain 3'")
                        .help(
                                "write box = [1, 1, 1] with three counts of cells, or in Gmsh declare a Physical Volume and mesh with 'gmsh -3'");
    }
}
