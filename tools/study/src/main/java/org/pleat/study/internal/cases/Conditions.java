package org.pleat.study.internal.cases;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.mesh.Region;
import org.pleat.runtime.mesh.Subdomain;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.FieldPart;
import org.pleat.runtime.problem.Condition;
import org.pleat.runtime.problem.Condition.Kind;
import org.pleat.runtime.problem.Data;
import org.pleat.runtime.problem.Location;
import org.pleat.runtime.problem.Parameters;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.data.DecimalMark;
import org.pleat.study.internal.data.SampledField;

/** The {@code [[boundary]]}, {@code [[point]]}, {@code [load]}, {@code [start]}, {@code [bounds]} and {@code [data]} of a case. */
final class Conditions {
    private static final List<Kind> ON_EDGES = List.of(Kind.VALUE, Kind.SLOPE, Kind.TRACTION, Kind.MOMENT);

    private final Map<String, FieldPart> parts;
    private final Geometry geometry;
    private final CaseExpressions expressions;
    private final List<Condition> all = new ArrayList<>();

    private final Signature signature;

    /** @param defaults the data fields whose defaults an adjoint is to differentiate */
    Conditions(
            CaseFile file,
            Signature signature,
            Geometry geometry,
            CaseExpressions expressions,
            List<Model.FieldEntry> defaults) {
        this.signature = signature;
        this.geometry = geometry;
        this.expressions = expressions;
        Entry root = file.root();
        parts = partsOf(signature.fields());
        root.all("boundary").forEach(this::readBoundary);
        root.all("point").forEach(this::readPoint);
        read(Kind.LOAD, root, null, null);
        read(Kind.START, root, null, null);
        root.section("bounds").forEach(this::readBounds);
        for (Model.FieldEntry field : defaults) {
            all.add(new Condition(
                    Kind.DATA, signature.field(field.name()), null, expressions.data(field.rest(), signature)));
        }
        root.section("data").forEach((name, entry) -> readData(name, entry, file));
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

    private void readPoint(Entry point) {
        Region region = geometry.placeOf(point.only("at", "on", "force", "value"))
                .orElseThrow(() -> new InputException(point.key(), "a point needs the key 'at' or 'on'"));
        if (region.points().isEmpty() || region.edges().count() > 0) {
            throw point.get("on")
                    .error("this region has edges, which take a [[boundary]]")
                    .help("a region of points is written { at = [x, y] }");
        }
        int before = all.size();
        List.of(Kind.VALUE, Kind.FORCE).forEach(kind -> read(kind, point, region, null));
        if (all.size() == before) {
            throw point.error("this point gives no force or value");
        }
    }

    private void readBounds(String name, Entry table) {
        FieldPart part = part(parts, "field", name, table);
        if (!table.isTable() || table.table().isEmpty()) {
            throw table.error("'" + table.name() + "' needs a min or a max")
                    .help("write " + table.name() + " = { min = 0, max = 1 }");
        }
        table.only("min", "max")
                .table()
                .forEach((key, entry) -> add(key.equals("min") ? Kind.MIN : Kind.MAX, part, entry, null, null));
    }

    private void readData(String name, Entry entry, CaseFile file) {
        FieldPart part = part(partsOf(signature.data()), "data field", name, entry);
        if (!entry.isTable()) {
            add(Kind.DATA, part, entry, null, null);
            return;
        }
        List<String> columns = IntStream.range(0, part.size())
                .mapToObj(i -> part.field().component(part.firstComponent() + i).toString())
                .toList();
        DecimalMark mark = entry.only("file", "decimal")
                .find("decimal")
                .map(word -> word.oneOf("point", "comma").equals("point") ? DecimalMark.POINT : DecimalMark.COMMA)
                .orElse(DecimalMark.AUTO);
        SampledField samples = file.samples(entry.get("file"), signature.dimension(), columns, mark);
        all.add(new Condition(Kind.DATA, part, null, new Data() {
            @Override
            public double[] at(Location location, Parameters parameters) {
                return samples.at(location.point());
            }

            @Override
            public boolean dependsOnParameters() {
                return false;
            }
        }));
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
            if (kind == Kind.START && Start.isMethod(name, entry, parts.containsKey(name))) {
                return;
            }
            FieldPart part = part(parts, "field", name, entry);
            if (entry.isTable()) {
                throw entry.error("'" + entry.name() + "' must be a number or an expression")
                        .help("a single component is written " + kind.key() + ".\"" + name + "[1]\"");
            }
            add(kind, part, entry, region, subdomain);
        });
    }

    private void add(Kind kind, FieldPart part, Entry entry, @Nullable Region region, @Nullable Subdomain subdomain) {
        Data data = expressions.data(entry, kind, part, region, signature);
        all.add(entry.blame(() -> new Condition(kind, part, region, subdomain, data)));
    }

    private static FieldPart part(Map<String, FieldPart> known, String noun, String name, Entry entry) {
        FieldPart part = known.get(name);
        if (part == null) {
            throw new InputException(entry.key(), "the model has no " + noun + " '" + name + "'")
                    .choices(name, noun + "s and components", known.keySet());
        }
        return part;
    }

    private static Map<String, FieldPart> partsOf(List<Field> fields) {
        Map<String, FieldPart> parts = new LinkedHashMap<>();
        for (Field field : fields) {
            parts.put(field.name(), field);
            for (int i = 0; field.vector() && i < field.size(); i++) {
                parts.put(field.component(i).toString(), field.component(i));
            }
        }
        return parts;
    }
}
