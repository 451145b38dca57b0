package org.pleat.cli.cases;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Span;

/** The {@code [mesh]} and {@code [regions]} of a case. */
final class Geometry {
    private final Mesh mesh;
    private final CaseExpressions expressions;
    private final Map<String, Entry> written;
    private final Map<String, Region> regions = new LinkedHashMap<>();
    private final Set<String> underway = new HashSet<>();

    Geometry(CaseFile file, CaseExpressions expressions) {
        this.expressions = expressions;
        mesh = readMesh(file.root().get("mesh"));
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
                .map(item -> region(item.value() instanceof Long number ? number.toString() : item.text(), item.span()))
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
            throw new InputException(use, "there is no region '" + name + "'").choices(name, "regions", names());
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

    private Mesh readMesh(Entry entry) {
        entry.only("rectangle", "cells");
        double[] sides = expressions.constants(entry.get("rectangle"), List.of(2));
        int[] cells = expressions.counts(entry.get("cells"), List.of(2));
        Entry suspect = entry.get(sides[0] > 0 && sides[1] > 0 ? "cells" : "rectangle");
        return suspect.blame(() -> Mesh.rectangle(sides[0], sides[1], cells[0], cells[1]));
    }
}
