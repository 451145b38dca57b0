package org.pleat.generator.print;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.CSources;
import org.pleat.spec.graph.Op;

/** Prints a program as C in the vector types of {@code pleat.h}, with a lane for each cell. */
final class CPrinter extends CSyntax {
    /** What the procedures use of the header. */
    private static final Set<String> WORDS = Set.of("real", "mask", "splat", "vabs", "vselect", "vroot");

    private CPrinter(Program program) {
        super(program);
    }

    /**
     * @param banner the lines of the comment at the top
     * @param rows the number of rows of an element tensor
     */
    static String print(Program program, List<String> banner, int rows) {
        StringBuilder text = new StringBuilder();
        banner.forEach(line ->
                text.append(("// " + SourceText.comment(line)).stripTrailing()).append('\n'));
        text.append("#include \"" + CSources.HEADER + "\"\n\nenum { ROWS = " + rows + " };\n");
        return new CPrinter(program).appendTo(text).toString();
    }

    private StringBuilder appendTo(StringBuilder text) {
        text.append("\n" + workspace() + "\n" + tables() + procedures("PROCEDURE"));
        program.dispatches().forEach(dispatch -> text.append(dispatch(dispatch)));
        return text;
    }

    @Override
    String member(Array array, int size) {
        return array.role() == Array.Role.UNIFORM
                ? "const double *" + array.name()
                : "real " + array.name() + "[" + size + "]";
    }

    private String dispatch(Program.Dispatch dispatch) {
        List<String> parameters = Stream.concat(Stream.of("quantity"), dispatch.parameters().stream())
                .toList();
        StringBuilder text = new StringBuilder(
                "\nPROCEDURE void tabulate_" + dispatch.name() + "(" + parameters(parameters) + ") {\n");
        dispatch.cases()
                .forEach((selected, procedure) -> text.append(INDENT + "if (quantity == " + selected.name() + ") "
                        + call(procedure, dispatch.parameters()) + ";\n"));
        return text + "}\n";
    }

    @Override
    boolean isReserved(String name) {
        return super.isReserved(name)
                || WORDS.contains(name)
                || (name.startsWith("v") && Stream.of(Op.values()).anyMatch(op -> name.equals("v" + op.spelling())));
    }

    @Override
    String type(Value.Local local) {
        return local.condition() ? "mask" : "real";
    }

    @Override
    Code inLanes(Value value) {
        Code code = code(value);
        return isScalar(value) ? new Code("splat(" + code.text() + ")", ATOM) : code;
    }

    @Override
    Code special(Value value) {
        if (value instanceof Value.Binary binary) {
            boolean and = binary.operator() == Value.Operator.AND;
            return new Code(
                    code(binary.left()).atLeast(SUM)
                            + (and ? " & " : " | ")
                            + code(binary.right()).atLeast(SUM),
                    and ? AND : OR);
        } else if (value instanceof Value.Not not) {
            return new Code("~" + code(not.operand()).atLeast(ATOM), SIGN);
        } else if (value instanceof Value.Abs) {
            return function("vabs", value.operands());
        } else if (value instanceof Value.Root root) {
            return new Code(
                    "vroot(work, " + root.equation().name() + ", " + array(root.slots()) + ", "
                            + inLanes(root.low()).text() + ", "
                            + inLanes(root.high()).text() + ")",
                    ATOM);
        }
        return function(
                value instanceof Value.Call call ? "v" + call.function().spelling() : "vselect", value.operands());
    }

    /** Whether it is a plain double, which C spreads over the lanes only beside a vector. */
    private static boolean isScalar(Value value) {
        if (value instanceof Value.Entry entry) {
            return entry.array().role() == Array.Role.TABLE || entry.array().role() == Array.Role.UNIFORM;
        }
        boolean arithmetic = value instanceof Value.Literal
                || value instanceof Value.Negation
                || (value instanceof Value.Binary binary && binary.operator().compareTo(Value.Operator.DIVIDE) <= 0);
        return arithmetic && value.operands().stream().allMatch(CPrinter::isScalar);
    }
}
