package org.pleat.generator.tree;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** The procedures and the arrays that some procedures reach. */
public final class Usage {
    private final Set<Procedure> called = new HashSet<>();
    private final Set<Array> touched = new HashSet<>();
    private final Set<Array> written = new HashSet<>();
    private boolean findsRoots;

    public Usage(Collection<Procedure> roots) {
        roots.forEach(this::add);
    }

    public boolean calls(Procedure procedure) {
        return called.contains(procedure);
    }

    public boolean touches(Array array) {
        return touched.contains(array);
    }

    public boolean writes(Array array) {
        return written.contains(array);
    }

    public boolean findsRoots() {
        return findsRoots;
    }

    private void add(Procedure procedure) {
        if (called.add(procedure)) {
            procedure.body().forEach(this::add);
        }
    }

    private void add(Instruction instruction) {
        if (instruction instanceof Instruction.Declare declare) {
            add(declare.value());
        } else if (instruction instanceof Instruction.LookUp lookUp) {
            add(lookUp.entry());
        } else if (instruction instanceof Instruction.Loop loop) {
            loop.body().forEach(this::add);
        } else if (instruction instanceof Instruction.Invoke invoke) {
            add(invoke.procedure());
        } else if (instruction instanceof Instruction.Assign assign) {
            add(assign.place());
            add(assign.value());
            if (assign.place() instanceof Value.Entry entry) {
                written.add(entry.array());
            }
        }
    }

    private void add(Value value) {
        value.operands().forEach(this::add);
        if (value instanceof Value.Entry entry) {
            touched.add(entry.array());
        } else if (value instanceof Value.Root root) {
            findsRoots = true;
            add(root.equation());
        }
    }
}
