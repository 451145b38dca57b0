package org.pleat.generator.print;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import org.pleat.generator.tree.Array;
import org.pleat.generator.tree.Procedure;
import org.pleat.generator.tree.Program;

/** What vector C and plain C share: procedures that take a workspace, and static tables. */
abstract class CSyntax extends Printer {
    /** C's keywords, the lower-case macros of some compilers, and the workspace. */
    private static final Set<String> WORDS =
            Set.of(("alignas alignof asm auto bool break case char const constexpr continue"
                            + " default defined do double else enum extern false float for goto i386 if inline int linux long nullptr"
                            + " register restrict return short signed sizeof static static_assert struct switch thread_local true typedef"
                            + " typeof union unix unsigned void volatile while work")
                    .split(" ", -1));

    final Program program;

    CSyntax(Program program) {
        this.program = program;
    }

    /** An array as a member of the workspace. */
    abstract String member(Array array, int size);

    final String workspace() {
        StringBuilder text = new StringBuilder("struct workspace {\n");
        program.sizes()
                .forEach((array, size) -> text.append(comment(array.description(), INDENT))
                        .append(INDENT + member(array, Math.max(1, size)) + ";\n"));
        return text + "};\n";
    }

    final String tables() {
        StringBuilder text = new StringBuilder();
        program.tables()
                .forEach((table, content) -> text.append(comment(table.description(), ""))
                        .append("static const " + (table.role() == Array.Role.INDEX_TABLE ? "int " : "double "))
                        .append(table.name() + "[] = " + entries(table, content, "") + ";\n"));
        return text.toString();
    }

    final String procedures(String modifier) {
        return program.procedures().stream()
                .map(procedure -> "\n" + comment(summary(procedure), "") + modifier + " void " + procedure.name() + "("
                        + parameters(procedure.parameters()) + ") {\n" + body(procedure.body(), INDENT) + "}\n")
                .collect(joining());
    }

    static String parameters(List<String> names) {
        return "workspace *restrict work"
                + names.stream().map(name -> ", int " + name).collect(joining());
    }

    /** Macros are in capitals, and a model's own names seldom have so many. */
    @Override
    boolean isReserved(String name) {
        return WORDS.contains(name)
                || (name.length() > 4
                        && name.chars().noneMatch(Character::isLowerCase)
                        && Character.isLetter(name.charAt(1)))
                || name.startsWith("equation");
    }

    @Override
    final String array(Array array) {
        return array.role() == Array.Role.TABLE || array.role() == Array.Role.INDEX_TABLE
                ? array.name()
                : "work->" + array.name();
    }

    @Override
    final String call(Procedure procedure, List<String> arguments) {
        return procedure.name() + "(work"
                + arguments.stream().map(argument -> ", " + argument).collect(joining()) + ")";
    }

    private static String comment(String text, String margin) {
        return text.isEmpty() ? "" : margin + "// " + text + "\n";
    }
}
