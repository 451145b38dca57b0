package org.pleat.generator.tree;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Arrays, the procedures that work on them, and the ways in. It is filled piece by piece, and then read. */
public final class Program {
    /** A way in, which runs the procedure of one constant of an enum, and does nothing for those that have none. */
    public record Dispatch(
            String name, Class<? extends Enum<?>> selector, List<String> parameters, Map<Enum<?>, Procedure> cases) {}

    private final Map<Array, Integer> sizes = new LinkedHashMap<>();
    private final Map<Array, double[]> tables = new LinkedHashMap<>();
    private final List<Procedure> procedures = new ArrayList<>();
    private final Map<Object, Procedure> shared = new HashMap<>();
    private final List<Dispatch> dispatches = new ArrayList<>();
    private final List<Computation> computations = new ArrayList<>();
    private final Identifiers names = new Identifiers();

    /** Makes an array at least so long. */
    public Array reserve(Array array, int size) {
        sizes.merge(array, size, Math::max);
        return array;
    }

    /** The table of this name, whose content is asked for only the first time. */
    public Array table(Array array, Supplier<double[]> content) {
        tables.computeIfAbsent(array, unused -> content.get());
        return array;
    }

    /** Adds a procedure, with a number after its name if that is taken. */
    public Procedure define(String name, String description, List<String> parameters, Consumer<Body> fill) {
        Body body = new Body();
        fill.accept(body);
        return define(name, description, parameters, body.instructions());
    }

    public Procedure define(String name, String description, List<String> parameters, List<Instruction> body) {
        Procedure procedure = new Procedure(names.unique(name), description, parameters, body);
        procedures.add(procedure);
        return procedure;
    }

    /** The procedure that was defined for an equal key, or else a new one. */
    public Procedure once(Object key, Supplier<Procedure> definition) {
        Procedure procedure = shared.get(key);
        if (procedure == null) {
            procedure = definition.get();
            shared.put(key, procedure);
        }
        return procedure;
    }

    public void claim(Computation computation) {
        computations.add(computation);
    }

    /** Those of the procedures that were written from the graph. */
    public List<Computation> computations() {
        return Collections.unmodifiableList(computations);
    }

    /** A program of these procedures, all that they use, and the arguments. It has no ways in. */
    public Program restrictedTo(Collection<Procedure> roots) {
        Usage usage = new Usage(roots);
        Program part = new Program();
        procedures.stream().filter(usage::calls).forEach(part.procedures::add);
        computations.stream().filter(one -> usage.calls(one.procedure())).forEach(part.computations::add);
        sizes.forEach((array, size) -> {
            if (array.role() != Array.Role.WORK || usage.touches(array)) {
                part.reserve(array, size);
            }
        });
        tables.forEach((table, content) -> {
            if (usage.touches(table)) {
                part.tables.put(table, content);
            }
        });
        return part;
    }

    public void export(Dispatch dispatch) {
        dispatches.add(dispatch);
    }

    /** The length of each array that is no table. */
    public Map<Array, Integer> sizes() {
        return Collections.unmodifiableMap(sizes);
    }

    public int size(Array array) {
        return Objects.requireNonNull(sizes.get(array));
    }

    public Map<Array, double[]> tables() {
        return Collections.unmodifiableMap(tables);
    }

    /** Each after those that it calls. */
    public List<Procedure> procedures() {
        return Collections.unmodifiableList(procedures);
    }

    public List<Dispatch> dispatches() {
        return Collections.unmodifiableList(dispatches);
    }
}
