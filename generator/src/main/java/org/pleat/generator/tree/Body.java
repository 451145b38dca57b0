package org.pleat.generator.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/** Instructions in the making. */
public final class Body {
    private final List<Instruction> instructions = new ArrayList<>();

    public List<Instruction> instructions() {
        return instructions;
    }

    public Value.Local declare(String name, Value value) {
        return declare(new Value.Local(name), value);
    }

    public Value.Local declare(Value.Local local, Value value) {
        instructions.add(new Instruction.Declare(local, value));
        return local;
    }

    public Index lookUp(String counter, Value.Entry entry) {
        instructions.add(new Instruction.LookUp(counter, entry));
        return Index.named(counter);
    }

    public void set(Value.Place place, Value value) {
        set(place, value, "");
    }

    public void set(Value.Place place, Value value, String remark) {
        instructions.add(new Instruction.Assign(place, false, value, remark));
    }

    public void add(Value.Place place, Value value) {
        instructions.add(new Instruction.Assign(place, true, value, ""));
    }

    /** A loop of one round is written out, with its counter at 0. An empty one is left out. */
    public void loop(String counter, int count, BiConsumer<Body, Index> fill) {
        if (count == 1) {
            fill.accept(this, Index.of(0));
            return;
        }
        Body inner = new Body();
        fill.accept(inner, Index.named(counter));
        if (count > 0 && !inner.instructions.isEmpty()) {
            instructions.add(new Instruction.Loop(counter, count, List.copyOf(inner.instructions)));
        }
    }

    public void invoke(Procedure procedure, Index... arguments) {
        invoke(procedure, List.of(arguments), "");
    }

    public void invoke(Procedure procedure, List<Index> arguments, String remark) {
        instructions.add(new Instruction.Invoke(procedure, List.copyOf(arguments), remark));
    }
}
