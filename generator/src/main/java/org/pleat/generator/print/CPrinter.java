package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.runtime.kernel.CSources;
import org.pleat.spec.graph.Op;

/** Prints a program as C in the vector types of {@code pleat.h}, with a lane for each cell. */
final class CPrinter extends Printer {
    /** C's keywords, the lower-case macros of some compilers, and what the procedures use of the header. */
    private static final Set<String> WORDS =
            Set.of(("alignas alignof asm auto bool break case char const constexpr continue"
                            + " default defined do double else enum extern false float for goto i386 if inline int linux long nullptr"
                            + " register restrict return short signed sizeof static static_assert struct switch thread_local true typedef"
                            + " typeof union unix unsigned void volatile while real mask splat work vabs vselect vroot")
                    .split(" ", -1));

    private final Program program;

    private CPrinter(Program program) {
        this.program = program;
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
        text.append("\nstruct workspace {\n");
        program.sizes()
                .forEach((array, size) -> text.append(comment(array.description(), INDENT))
                        .append(INDENT)
                        .append(
                                array.role() == Array.Role.UNIFORM
                                        ? "const double *" + array.name()
                                        : "real " + array.name() + "[" + Math.max(1, size) + "]")
                        .append(";\n"));
        text.append("};\n\n");
        program.tables()
                .forEach((table, content) -> text.append(comment(table.description(), ""))
                        .append("static const " + (table.role() == Array.Role.INDEX_TABLE ? "int " : "double "))
                        .append(table.name() + "[] = " + entries(table, content, "") + ";\n"));
        for (Procedure procedure : program.procedures()) {
            text.append('\n')
                    .append(comment(summary(procedure), ""))
                    .append("PROCEDURE void " + procedure.name() + "(" + parameters(procedure.parameters()) + ") {\n")
                    .append(body(procedure.body(), INDENT))
                    .append("}\n");
        }
        program.dispatches().forEach(dispatch -> text.append(dispatch(dispatch)));
        return text;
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

    private static String parameters(List<String> names) {
        return "workspace *restrict work"
                + names.stream().map(name -> ", int " + name).collect(joining());
    }

    private static String comment(String text, String margin) {
        return text.isEmpty() ? "" : margin + "// " + text + "\n";
    }

    /** Macros are in capitals, and a model's own names seldom have so many. */
    @Override
    boolean isReserved(String name) {
        return WORDS.contains(name)
                || (name.length() > 4
                        && name.chars().noneMatch(Character::isLowerCase)
                        && Character.isLetter(name.charAt(1)))
                || name.startsWith("equation")
                || (name.startsWith("v") && Stream.of(Op.values()).anyMatch(op -> name.equals("v" + op.spelling())));
    }

    @Override
    String type(Value.Local local) {
        return local.condition() ? "mask" : "real";
    }

    @Override
    String array(Array array) {
        return array.role() == Array.Role.TABLE || array.role() == Array.Role.INDEX_TABLE
                ? array.name()
                : "work->" + array.name();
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

    @Override
    String call(Procedure procedure, List<String> arguments) {
        return procedure.name() + "(work"
                + arguments.stream().map(argument -> ", " + argument).collect(joining()) + ")";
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
