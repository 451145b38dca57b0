package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Condition.Kind;
import org.pleat.runtime.problem.Data;
import org.pleat.spec.text.InputException;

/** The {@code [[boundary]]}, {@code [load]} and {@code [start]} of a case. */
final class Conditions {
    private static final List<Kind> ON_EDGES = List.of(Kind.VALUE, Kind.SLOPE, Kind.TRACTION, Kind.MOMENT);

    private final Map<String, FieldPart> parts = new LinkedHashMap<>();
    private final Geometry geometry;
    private final CaseExpressions expressions;
    private final List<Condition> all = new ArrayList<>();

    Conditions(Entry root, Signature signature, Geometry geometry, CaseExpressions expressions) {
        this.geometry = geometry;
        this.expressions = expressions;
        for (Field field : signature.fields()) {
            parts.put(field.name(), field);
            for (int i = 0; field.vector() && i < field.size(); i++) {
                parts.put(field.component(i).toString(), field.component(i));
            }
        }
        root.find("boundary").map(Entry::items).orElse(List.of()).forEach(this::readBoundary);
        read(Kind.LOAD, root, null, null);
        read(Kind.START, root, null, null);
    }

    void readLoads(Entry table, Subdomain subdomain) {
        read(Kind.LOAD, table, null, subdomain);
    }

    List<Condition> all() {
        return all;
    }

    private void readBoundary(Entry boundary) {
        boundary.only("on", "value", "slope", "traction", "moment");
        Region region = geometry.regions(boundary.get("on"));
        int before = all.size();
        ON_EDGES.forEach(kind -> read(kind, boundary, region, null));
        if (all.size() == before) {
            throw boundary.error("this boundary gives no value, slope, traction or moment");
        }
    }

    private void read(Kind kind, Entry parent, @Nullable Region region, @Nullable Subdomain subdomain) {
        Entry table = parent.find(kind.key()).orElse(null);
        if (table == null) {
            return;
        }
        if (!table.isTable()) {
            throw table.error("'" + kind.key() + "' needs the name of a field")
                    .help("write " + kind.key() + "."
                            + parts.keySet().iterator().next() + " = …");
        }
        table.table().forEach((name, entry) -> {
            FieldPart part = parts.get(name);
            if (kind == Kind.START && Start.isMethod(name, entry, part != null)) {
                return;
            }
            if (part == null) {
                throw new InputException(entry.key(), "the model has no field '" + name + "'")
                        .choices(name, "fields and components", parts.keySet());
            }
            if (entry.isTable()) {
                throw entry.error("'" + entry.name() + "' must be a number or an expression")
                        .help("a single component is written " + kind.key() + ".\"" + name + "[1]\"");
            }
            Data data = expressions.data(entry, part, region);
            all.add(entry.blame(() -> new Condition(kind, part, region, subdomain, data)));
        });
    }
}
