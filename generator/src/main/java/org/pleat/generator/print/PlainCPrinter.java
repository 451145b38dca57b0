package org.pleat.generator.print;

import java.util.stream.Stream;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Usage;
import org.pleat.generator.tree.Value;
import org.pleat.spec.graph.Op;

/** Prints a program as C99 with one lane. The workspace points at the caller's arguments. */
public final class PlainCPrinter extends CSyntax {
    private final Usage usage;

    public PlainCPrinter(Program program) {
        super(program);
        usage = new Usage(program.procedures());
    }

    /** The workspace and the tables. */
    public String declarations() {
        return "typedef struct workspace workspace;\n" + workspace()
                + (program.tables().isEmpty() ? "" : "\n" + tables());
    }

    /** They may call {@code root(work, equation, slots, low, high)}, which must stand before them. */
    public String procedures() {
        return procedures("static");
    }

    @Override
    String member(Array array, int size) {
        return array.role() == Array.Role.WORK
                ? "double " + array.name() + "[" + size + "]"
                : (usage.writes(array) ? "double *" : "const double *") + "restrict " + array.name();
    }

    @Override
    boolean isReserved(String name) {
        return super.isReserved(name)
                || name.matches("fabs|NAN|NULL|M_[A-Z0-9_]+|FP_[A-Z0-9]+|math_errhandling")
                || Stream.of(Op.values()).anyMatch(op -> name.equals(op.spelling()));
    }

    @Override
    String type(Value.Local local) {
        return local.condition() ? "const int" : "double";
    }

    @Override
    Code inLanes(Value value) {
        return code(value);
    }

    @Override
    Code special(Value value) {
        return inOneLane(value, "", "fabs", "work, ");
    }
}
