package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Instruction;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Value;
import org.pleat.spec.graph.Op;

/** Prints procedures without loops or roots as internal subroutines of Fortran 2003, in fixed form. */
public final class FortranPrinter {
    private static final int WIDTH = 72;
    private static final int LONGEST_NAME = 40;
    private static final String MARGIN = " ".repeat(6);
    private static final int LOGIC = 0;
    private static final int COMPARISON = 1;
    private static final int SUM = 2;
    private static final int PRODUCT = 3;
    private static final int ATOM = 4;

    private final Program program;
    private final Set<String> taken = new HashSet<>();
    private final Map<Value.Local, String> names = new LinkedHashMap<>();

    public FortranPrinter(Program program) {
        this.program = program;
    }

    /** The declarations of the work arrays, for the host subroutine. */
    public String declarations() {
        StringBuilder text = new StringBuilder();
        program.sizes().forEach((array, size) -> {
            if (array.role() == Array.Role.WORK) {
                text.append(line("double precision " + array.name() + "(" + size + ")", ""));
            }
        });
        return text.toString();
    }

    public String procedures() {
        return program.procedures().stream().map(this::subroutine).collect(joining());
    }

    private String subroutine(Procedure procedure) {
        names.clear();
        taken.clear();
        Stream.of(
                        Stream.of("abs", "merge", "huge"),
                        Stream.of(Op.values()).map(Op::spelling),
                        program.sizes().keySet().stream().map(Array::name),
                        program.procedures().stream().map(Procedure::name))
                .flatMap(words -> words)
                .forEach(word -> taken.add(word.toLowerCase(Locale.ROOT)));
        String body = procedure.body().stream().map(this::statement).collect(joining());
        String summary = SourceText.wrapped(Printer.summary(procedure), WIDTH - 2).stream()
                .map(words -> "! " + words + "\n")
                .collect(joining());
        return "\n" + summary + line("subroutine " + procedure.name() + "()", "") + declared("double precision", false)
                + declared("logical", true) + body + line("end subroutine", "");
    }

    /** One statement for each line, since the number of continuation lines is limited. */
    private String declared(String type, boolean conditions) {
        String list = names.entrySet().stream()
                .filter(local -> local.getKey().condition() == conditions)
                .map(Map.Entry::getValue)
                .collect(joining(", "));
        return SourceText.wrapped(list, WIDTH - MARGIN.length() - type.length() - 1).stream()
                .map(part -> line(type + " " + part.replaceAll(",$", ""), ""))
                .collect(joining());
    }

    private String statement(Instruction instruction) {
        if (instruction instanceof Instruction.Declare declare) {
            return line(name(declare.local()) + " = " + code(declare.value()).text(), "");
        } else if (instruction instanceof Instruction.Assign assign && !assign.adds()) {
            return line(
                    code(assign.place()).text() + " = " + code(assign.value()).text(), assign.remark());
        }
        return line("call " + ((Instruction.Invoke) instruction).procedure().name() + "()", "");
    }

    /** Fortran does not tell capitals from small letters. */
    private String name(Value.Local local) {
        return names.computeIfAbsent(local, unused -> {
            String stem = local.name()
                    .substring(0, Math.min(LONGEST_NAME, local.name().length()));
            String name = stem;
            for (int k = 2; !taken.add(name.toLowerCase(Locale.ROOT)); k++) {
                name = stem + "_" + k;
            }
            return name;
        });
    }

    /** A sign binds like a sum, so it gets brackets wherever it follows an operator. */
    private Printer.Code code(Value value) {
        List<Printer.Code> operands = value.operands().stream().map(this::code).toList();
        if (value instanceof Value.Literal literal) {
            String digits = Double.toString(Math.abs(literal.number()));
            String magnitude = Double.isInfinite(literal.number())
                    ? "huge(1d0)"
                    : digits.contains("E") ? digits.replace('E', 'd') : digits + "d0";
            return literal.number() < 0 ? new Printer.Code("-" + magnitude, SUM) : new Printer.Code(magnitude, ATOM);
        } else if (value instanceof Value.Local local) {
            return new Printer.Code(name(local), ATOM);
        } else if (value instanceof Value.Entry entry) {
            return new Printer.Code(entry.array().name() + "(" + (entry.index().offset() + 1) + ")", ATOM);
        } else if (value instanceof Value.Negation) {
            return new Printer.Code("-" + operands.get(0).atLeast(PRODUCT), SUM);
        } else if (value instanceof Value.Not) {
            return new Printer.Code(".not. " + operands.get(0).atLeast(ATOM), LOGIC);
        } else if (value instanceof Value.Binary binary) {
            return binary(binary.operator(), operands.get(0), operands.get(1));
        } else if (value instanceof Value.Call call) {
            return call.function() == Op.POW
                    ? new Printer.Code(
                            operands.get(0).atLeast(ATOM) + "**"
                                    + operands.get(1).atLeast(ATOM),
                            PRODUCT)
                    : function(call.function().spelling(), operands);
        }
        return value instanceof Value.Abs
                ? function("abs", operands)
                : function("merge", List.of(operands.get(1), operands.get(2), operands.get(0)));
    }

    private static Printer.Code binary(Value.Operator operator, Printer.Code left, Printer.Code right) {
        return switch (operator) {
            case ADD -> Printer.infix(left, "+", right, SUM);
            case SUBTRACT -> Printer.infix(left, "-", right, SUM);
            case MULTIPLY -> Printer.infix(left, "*", right, PRODUCT);
            case DIVIDE -> Printer.infix(left, "/", right, PRODUCT);
            case LESS -> Printer.infix(left, "<", right, COMPARISON);
            case LESS_OR_EQUAL -> Printer.infix(left, "<=", right, COMPARISON);
            case EQUAL -> Printer.infix(left, "==", right, COMPARISON);
            case AND, OR ->
                new Printer.Code(
                        left.atLeast(COMPARISON)
                                + (operator == Value.Operator.AND ? " .and. " : " .or. ")
                                + right.atLeast(COMPARISON),
                        LOGIC);
        };
    }

    private static Printer.Code function(String name, List<Printer.Code> arguments) {
        return new Printer.Code(
                name + "(" + arguments.stream().map(Printer.Code::text).collect(joining(", ")) + ")", ATOM);
    }

    private static String line(String statement, String remark) {
        String comment = remark.isEmpty() ? "" : "! " + SourceText.plain(remark) + "\n";
        boolean fits = MARGIN.length() + statement.length() + comment.length() <= WIDTH;
        return fits
                ? MARGIN + statement + (remark.isEmpty() ? "\n" : " " + comment)
                : comment + MARGIN + String.join("\n     &", SourceText.wrapped(statement, WIDTH - MARGIN.length()))
                        + "\n";
    }
}
