package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Index;
import org.pleat.generator.tree.Instruction;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Value;
import org.pleat.generator.tree.Value.Operator;

/**
 * Prints instructions in the syntax that Java and C share, with no more brackets than keep the order of operations. Each
 * language supplies its own words.
 */
abstract class Printer {
    static final int CHOICE = 0;
    static final int OR = 1;
    static final int AND = 2;
    static final int COMPARISON = 3;
    static final int SUM = 4;
    static final int PRODUCT = 5;
    static final int SIGN = 6;
    static final int ATOM = 7;

    static final String INDENT = "    ";

    private static final int WIDTH = 100;

    /** An expression, and how tightly its outermost operator binds. */
    record Code(String text, int precedence) {
        String atLeast(int wanted) {
            return precedence >= wanted ? text : "(" + text + ")";
        }
    }

    /** Whether a local may not have this name. */
    abstract boolean isReserved(String name);

    abstract String type(Value.Local local);

    abstract String array(Array array);

    /** A value where a number for each lane is needed. */
    abstract Code inLanes(Value value);

    /** The logical operators, the choices, the functions and the roots. */
    abstract Code special(Value value);

    abstract String call(Procedure procedure, List<String> arguments);

    final String body(List<Instruction> instructions, String margin) {
        StringBuilder text = new StringBuilder();
        for (Instruction instruction : instructions) {
            if (instruction instanceof Instruction.Loop loop) {
                String i = loop.counter();
                text.append(margin + "for (int " + i + " = 0; " + i + " < " + loop.count() + "; " + i + "++) {\n")
                        .append(body(loop.body(), margin + INDENT))
                        .append(margin + "}\n");
            } else {
                String remark = instruction instanceof Instruction.Assign assign
                        ? assign.remark()
                        : instruction instanceof Instruction.Invoke invoke ? invoke.remark() : "";
                text.append(margin)
                        .append(wrapped(statement(instruction), margin + INDENT + INDENT))
                        .append(remark.isEmpty() ? ";\n" : "; // " + SourceText.comment(remark) + "\n");
            }
        }
        return text.toString();
    }

    /** A procedure's description, with its cost. */
    static String summary(Procedure procedure) {
        return procedure.description().isEmpty()
                ? ""
                : SourceText.comment(procedure.description()) + " " + procedure.operations() + " operations.";
    }

    /** A table's entries, a few to a line. */
    static String entries(Array table, double[] content, String margin) {
        StringBuilder text = new StringBuilder("{\n" + margin + INDENT);
        int lineStart = 0;
        for (int i = 0; i < content.length; i++) {
            String entry = table.role() == Array.Role.INDEX_TABLE
                    ? Integer.toString((int) content[i])
                    : SourceText.literal(content[i]);
            if (i > 0 && text.length() - lineStart + entry.length() > WIDTH) {
                text.append(",\n");
                lineStart = text.length();
                text.append(margin + INDENT);
            } else if (i > 0) {
                text.append(", ");
            }
            text.append(entry);
        }
        return text + "\n" + margin + "}";
    }

    final Code code(Value value) {
        if (value instanceof Value.Literal literal) {
            return new Code(SourceText.literal(literal.number()), literal.number() < 0 ? SIGN : ATOM);
        } else if (value instanceof Value.Local local) {
            return new Code(name(local), ATOM);
        } else if (value instanceof Value.Entry entry) {
            return new Code(array(entry.array()) + "[" + index(entry.index()) + "]", ATOM);
        } else if (value instanceof Value.Negation negation) {
            return new Code("-" + code(negation.operand()).atLeast(ATOM), SIGN);
        } else if (value instanceof Value.Binary binary) {
            return binary(binary);
        }
        return special(value);
    }

    /**
     * What {@link #special} is where a number is a plain double.
     *
     * @param library what stands before the name of an elementary function
     * @param reference what stands before the name of an equation that is handed to {@code root}
     */
    final Code inOneLane(Value value, String library, String abs, String reference) {
        List<Code> operands = value.operands().stream().map(this::code).toList();
        if (value instanceof Value.Binary binary) {
            boolean and = binary.operator() == Operator.AND;
            return infix(operands.get(0), and ? "&&" : "||", operands.get(1), and ? AND : OR);
        } else if (value instanceof Value.Not) {
            return new Code("!" + operands.get(0).atLeast(ATOM), SIGN);
        } else if (value instanceof Value.Abs) {
            return function(abs, value.operands());
        } else if (value instanceof Value.Call call) {
            return function(library + call.function().spelling(), call.arguments());
        } else if (value instanceof Value.Root root) {
            return new Code(
                    "root(" + reference + root.equation().name() + ", " + array(root.slots()) + ", "
                            + operands.get(0).text() + ", " + operands.get(1).text() + ")",
                    ATOM);
        }
        return new Code(
                operands.get(0).atLeast(OR) + " ? " + operands.get(1).atLeast(OR) + " : "
                        + operands.get(2).atLeast(OR),
                CHOICE);
    }

    final Code function(String name, List<Value> arguments) {
        return new Code(
                name + "("
                        + arguments.stream()
                                .map(argument -> inLanes(argument).text())
                                .collect(joining(", ")) + ")",
                ATOM);
    }

    static Code infix(Code left, String operator, Code right, int precedence) {
        return new Code(left.atLeast(precedence) + " " + operator + " " + right.atLeast(precedence + 1), precedence);
    }

    private Code binary(Value.Binary binary) {
        Operator operator = binary.operator();
        if (operator == Operator.AND || operator == Operator.OR) {
            return special(binary);
        }
        Code right = code(binary.right());
        return switch (operator) {
            case ADD -> commutative(code(binary.left()), "+", right, SUM);
            case SUBTRACT -> infix(code(binary.left()), "-", right, SUM);
            case MULTIPLY -> commutative(code(binary.left()), "*", right, PRODUCT);
            case DIVIDE -> infix(code(binary.left()), "/", right, PRODUCT);
            default ->
                infix(
                        inLanes(binary.left()),
                        operator == Operator.LESS ? "<" : operator == Operator.EQUAL ? "==" : "<=",
                        right,
                        COMPARISON);
        };
    }

    /** Swapping two operands changes no bit, and can save a pair of brackets. */
    private static Code commutative(Code left, String operator, Code right, int precedence) {
        return right.precedence() == precedence && left.precedence() != precedence
                ? infix(right, operator, left, precedence)
                : infix(left, operator, right, precedence);
    }

    private String statement(Instruction instruction) {
        if (instruction instanceof Instruction.Declare declare) {
            return type(declare.local()) + " " + name(declare.local()) + " = "
                    + inLanes(declare.value()).text();
        } else if (instruction instanceof Instruction.LookUp lookUp) {
            return "int " + lookUp.counter() + " = " + code(lookUp.entry()).text();
        } else if (instruction instanceof Instruction.Assign assign) {
            return code(assign.place()).text()
                    + (assign.adds() ? " += " : " = ")
                    + inLanes(assign.value()).text();
        }
        Instruction.Invoke invoke = (Instruction.Invoke) instruction;
        return call(
                invoke.procedure(),
                invoke.arguments().stream().map(Printer::index).toList());
    }

    /** One more underscore keeps names apart that differ only in how many they end in. */
    private String name(Value.Local local) {
        int end = local.name().length();
        while (local.name().charAt(end - 1) == '_') {
            end--;
        }
        return isReserved(local.name().substring(0, end)) ? local.name() + "_" : local.name();
    }

    private static String index(Index index) {
        List<String> terms = new ArrayList<>();
        for (Index.Summand summand : index.summands()) {
            terms.add(summand.factor() == 1 ? summand.counter() : summand.factor() + " * " + summand.counter());
        }
        if (index.offset() != 0 || terms.isEmpty()) {
            terms.add(Integer.toString(index.offset()));
        }
        return String.join(" + ", terms);
    }

    /** Breaks a long statement before a sign that stands outside all indices. */
    private static String wrapped(String statement, String margin) {
        if (statement.length() <= WIDTH) {
            return statement;
        }
        StringBuilder text = new StringBuilder();
        int lineStart = 0;
        int lastBreak = 0;
        boolean inIndex = false;
        for (int i = 0; i < statement.length(); i++) {
            inIndex = statement.charAt(i) == '[' || (inIndex && statement.charAt(i) != ']');
            if (!inIndex && (statement.startsWith(" + ", i) || statement.startsWith(" - ", i))) {
                lastBreak = i;
            }
            if (i - lineStart > WIDTH && lastBreak > lineStart) {
                text.append(statement, lineStart, lastBreak).append('\n').append(margin);
                lineStart = lastBreak + 1;
            }
        }
        return text.append(statement, lineStart, statement.length()).toString();
    }
}
