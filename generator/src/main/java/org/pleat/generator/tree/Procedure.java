package org.pleat.generator.tree;

import java.util.List;

/** Named instructions that take whole numbers, and work on their program's arrays. It equals only itself. */
public final class Procedure {
    private final String name;
    private final String description;
    private final List<String> parameters;
    private final List<Instruction> body;
    private final long operations;

    Procedure(String name, String description, List<String> parameters, List<Instruction> body) {
        this.name = name;
        this.description = description;
        this.parameters = List.copyOf(parameters);
        this.body = List.copyOf(body);
        operations = Instruction.operations(body);
    }

    public String name() {
        return name;
    }

    /** A sentence, or nothing. */
    public String description() {
        return description;
    }

    public List<String> parameters() {
        return parameters;
    }

    public List<Instruction> body() {
        return body;
    }

    /** The floating-point operations of one call. */
    public long operations() {
        return operations;
    }
}
