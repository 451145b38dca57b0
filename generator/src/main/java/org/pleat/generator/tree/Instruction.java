package org.pleat.generator.tree;

import java.util.List;

/** A statement. Its {@code remark}, unless empty, is printed as a comment. */
public sealed interface Instruction {
    /** Floating-point operations. */
    long operations();

    /** Introduces a local, which is known until the end of the enclosing loop or procedure. */
    record Declare(Value.Local local, Value value) implements Instruction {
        @Override
        public long operations() {
            return value.operations();
        }
    }

    /** Introduces a counter that holds an entry of an {@link Array.Role#INDEX_TABLE}. */
    record LookUp(String counter, Value.Entry entry) implements Instruction {
        @Override
        public long operations() {
            return 0;
        }
    }

    /** {@code place = value} or, if it {@code adds}, {@code place += value}. */
    record Assign(Value.Place place, boolean adds, Value value, String remark) implements Instruction {
        @Override
        public long operations() {
            return value.operations() + (adds ? 1L : 0);
        }
    }

    /** Repeats its body for the counter's values {@code 0 .. count - 1}. */
    record Loop(String counter, int count, List<Instruction> body) implements Instruction {
        @Override
        public long operations() {
            return count * Instruction.operations(body);
        }
    }

    /** Runs a procedure. */
    record Invoke(Procedure procedure, List<Index> arguments, String remark) implements Instruction {
        @Override
        public long operations() {
            return procedure.operations();
        }
    }

    static long operations(List<Instruction> body) {
        return body.stream().mapToLong(Instruction::operations).sum();
    }
}
