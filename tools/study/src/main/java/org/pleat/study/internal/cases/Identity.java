package org.pleat.study.internal.cases;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pleat.generator.cache.Fingerprint;
import org.pleat.runtime.mesh.Mesh;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.spec.model.Library;

/** Hashes that tell whether stored work belongs to a case. They must stay the same from one release to the next. */
public final class Identity {
    /** What decides the equilibria along a path. How far it goes and what is measured on it do not. */
    private static final List<String> SOLVED = List.of(
            "parameters",
            "regions",
            "boundary",
            "subdomain",
            "load",
            "start",
            "method.penalty",
            "method.scheme",
            "method.quadrature",
            "method.tolerance",
            "path.parameter",
            "path.control",
            "path.stability",
            "path.first_step");

    /** The same, but hashed only if present, since the first release's hashes lack them. */
    private static final List<String> ALSO_SOLVED =
            List.of("point", "hinge", "periodic", "bounds", "data", "path.step_tolerance");

    private Identity() {}

    /** Hashes by what they are of: the model, the mesh, and the parameters and data. */
    public static Map<String, String> ofPath(Simulation simulation) {
        Entry root = simulation.file().root();
        Map<String, String> hashes = new LinkedHashMap<>();
        hashes.put(
                "model",
                hash(simulation.model().definitions().sources().stream()
                        .map(source -> Library.contains(source) ? source.name() : source.text())
                        .toList()));
        hashes.put("mesh", hash(simulation.problem().mesh()));
        hashes.put(
                "set of parameters, data or methods",
                hash(Stream.of(
                                SOLVED.stream().map(key -> text(root, key)),
                                ALSO_SOLVED.stream()
                                        .filter(key -> !text(root, key).isEmpty())
                                        .map(key -> key + text(root, key)),
                                simulation.furtherInputs().stream())
                        .flatMap(parts -> parts)
                        .toList()));
        return hashes;
    }

    /** One hash of all that the case's table of results depends on. */
    public static String ofResults(Simulation simulation, List<String> more) {
        return hash(Stream.of(
                        ofPath(simulation).values(),
                        List.of(text(simulation.file().root())),
                        more)
                .flatMap(Collection::stream)
                .toList());
    }

    /** One hash of all that a design's iterations depend on. When they stop does not count. */
    public static String ofDesign(Simulation simulation) {
        return hash(Stream.concat(
                        ofPath(simulation).values().stream(),
                        Stream.of("path.values", "measures", "design.minimise", "design.subject_to", "design.free")
                                .map(key -> text(simulation.file().root(), key)))
                .toList());
    }

    private static String text(Entry root, String dottedKey) {
        Optional<Entry> entry = Optional.of(root);
        for (String key : dottedKey.split("\\.", -1)) {
            entry = entry.flatMap(table -> table.find(key));
        }
        return entry.map(Identity::text).orElse("");
    }

    private static String text(Entry entry) {
        if (entry.isTable()) {
            Map<String, String> sorted = new TreeMap<>();
            entry.table().forEach((key, value) -> sorted.put(key, text(value)));
            return sorted.toString();
        }
        if (entry.value() instanceof List<?> items) {
            return items.stream().map(item -> text((Entry) item)).toList().toString();
        }
        return entry.value() instanceof Number number
                ? Double.toHexString(number.doubleValue())
                : entry.value().toString();
    }

    /** The sides are hashed as floats, since a sine may differ in its last bit between JVMs. */
    private static String hash(Mesh mesh) {
        int corners = mesh.referenceCell().vertices();
        ByteBuffer numbers = ByteBuffer.allocate(
                Integer.BYTES * (mesh.dimension() * mesh.vertexCount() + corners * mesh.cellCount()));
        for (int i = 0; i < mesh.dimension() * mesh.vertexCount(); i++) {
            numbers.putFloat((float) mesh.coordinate(i / mesh.dimension(), i % mesh.dimension()));
        }
        for (int corner = 0; corner < corners * mesh.cellCount(); corner++) {
            numbers.putInt(mesh.cellVertex(corner / corners, corner % corners));
        }
        List<String> parts = new ArrayList<>(List.of(Long.toString(CacheFolder.checksum(numbers.array()))));
        mesh.regionNames()
                .forEach(name -> parts.add(
                        name + Arrays.hashCode(mesh.region(name).edges().toArray())));
        mesh.subdomainNames()
                .forEach(name -> parts.add(
                        name + Arrays.hashCode(mesh.subdomain(name).cells().toArray())));
        return hash(parts);
    }

    private static String hash(List<String> parts) {
        return Fingerprint.of("", parts);
    }
}
