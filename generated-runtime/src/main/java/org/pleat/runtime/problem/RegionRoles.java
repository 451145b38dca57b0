package org.pleat.runtime.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.mesh.Translation;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Term;

/** What a problem's regions stand for, apart from its conditions: the supports of terms, hinges, and periodic sides. */
@Internal
public record RegionRoles(
        Map<String, Region> regions, Map<String, Subdomain> subdomains, List<Region> hinges, List<Periodic> periodic) {
    /** Two sides on which some fields are the same. */
    public record Periodic(Translation translation, List<Field> fields) {}

    static final RegionRoles NONE = new RegionRoles(Map.of(), Map.of(), List.of(), List.of());

    RegionRoles with(String name, Region region) {
        return new RegionRoles(plus(regions, name, region), subdomains, hinges, periodic);
    }

    RegionRoles with(String name, Subdomain cells) {
        return new RegionRoles(regions, plus(subdomains, name, cells), hinges, periodic);
    }

    RegionRoles withHinge(Region facets) {
        return new RegionRoles(
                regions,
                subdomains,
                Stream.concat(hinges.stream(), Stream.of(facets)).toList(),
                periodic);
    }

    RegionRoles with(Periodic sides) {
        return new RegionRoles(
                regions,
                subdomains,
                hinges,
                Stream.concat(periodic.stream(), Stream.of(sides)).toList());
    }

    /** The facets or points of a term. A name that the problem does not give is the mesh's. */
    public Region regionOf(Term term, Mesh mesh) {
        Region region = regions.containsKey(term.region()) ? regions.get(term.region()) : mesh.region(term.region());
        boolean onPoints = term.entities() == Term.Entities.POINTS;
        if (region.isEmpty()
                || (onPoints ? region.edges().count() > 0 : !region.points().isEmpty())) {
            throw new IllegalArgumentException(term.describe() + " lives on " + (onPoints ? "points" : "facets")
                    + ", but the region '" + term.region() + "' "
                    + (region.isEmpty() ? "is empty" : onPoints ? "has edges" : "has points"));
        }
        return region;
    }

    /** Likewise for cells. */
    public Subdomain cellsOf(String name, Mesh mesh) {
        return subdomains.containsKey(name) ? subdomains.get(name) : mesh.subdomain(name);
    }

    private static <T> Map<String, T> plus(Map<String, T> map, String name, T value) {
        Map<String, T> more = new HashMap<>(map);
        more.put(name, value);
        return Map.copyOf(more);
    }
}
