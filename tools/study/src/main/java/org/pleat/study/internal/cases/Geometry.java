package org.pleat.study.internal.cases;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The {@code [mesh]} and {@code [regions]} of a case. */
final class Geometry {
    private final Mesh mesh;
    private final CaseExpressions expressions;
    private final Map<String, Entry> written;
    private final Map<String, Region> regions = new LinkedHashMap<>();
    private final Map<String, Subdomain> subdomains = new LinkedHashMap<>();
    private final Set<String> underway = new HashSet<>();

    /** They may be why a group is missing. */
    private final List<String> warnings;

    Geometry(CaseFile file, CaseExpressions expressions) {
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
            region(name, entry.key());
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
        Region whole = entry.only("on", "where").find("on").map(this::regions).orElseGet(mesh::boundary);
        Region region =
                entry.find("where").map(expressions::test).map(whole::where).orElse(whole);
        if (region.isEmpty()) {
            throw entry.find("where")
                    .orElse(entry)
                    .error("the region '" + name + "' selects no edge")
                    .help("the test is applied to the midpoints of "
                            + whole.edges().count() + " edges; widen it, or refine the mesh")
                    .help("the other regions are "
                            + names().stream()
                                    .filter(other -> !other.equals(name))
                                    .collect(joining(", ")));
        }
        regions.put(name, region);
        return region;
    }

    private List<String> names() {
        return Stream.concat(mesh.regionNames().stream(), written.keySet().stream())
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
            throw new InputException(use, "there is no subdomain '" + name + "'")
                    .choices(name, "subdomains", subdomains.keySet());
        }
        return known;
    }

    private static String nameIn(Entry item) {
        return item.value() instanceof Long number ? number.toString() : item.text();
    }

    private Mesh readMesh(Entry entry, CaseFile file) {
        if (entry.only("rectangle", "cells", "file").find("file").isPresent()) {
            if (entry.table().size() > 1) {
                throw new InputException(
                                entry.get("file").key(), "a mesh is a file or a rectangle with cells, not both")
                        .help("to replace one by the other, write `set` 'mesh={ file = \"sheet.msh\" }'");
            }
            return file.mesh(entry.get("file")).mesh();
        }
        double[] sides = expressions.constants(entry.get("rectangle"), List.of(2));
        int[] cells = expressions.counts(entry.get("cells"), List.of(2));
        Entry suspect = entry.get(sides[0] > 0 && sides[1] > 0 ? "cells" : "rectangle");
        return suspect.blame(() -> Mesh.rectangle(sides[0], sides[1], cells[0], cells[1]));
    }
}
