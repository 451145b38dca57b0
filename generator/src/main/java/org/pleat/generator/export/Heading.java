package org.pleat.generator.export;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.element.Formulas;
import org.pleat.generator.form.Defaults;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.Listing;
import org.pleat.generator.print.PlainCPrinter;
import org.pleat.generator.print.SourceText;
import org.pleat.generator.tree.Program;
import org.pleat.generator.tree.Usage;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.Source;

/** What the head of an exported file says of its model, as lines that are safe in a comment. */
final class Heading {
    private static final int WIDTH = 68;

    private Heading() {}

    /** Values for a frame: {@code banner}, {@code energy}, and the {@code parameters} with their {@code defaults}. */
    static Map<String, Object> of(WeakForm form) {
        Model model = form.model();
        String files =
                model.definitions().sources().stream().map(Source::fileName).collect(joining(", "));
        ToDoubleFunction<Variable> usual = new Defaults(model).varied((variable, value) -> value);
        Map<String, Object> values = new HashMap<>();
        values.put(
                "banner",
                lines(Stream.of(
                        Listing.BANNER + " " + files + ".", "Do not edit: change the energy, and export again.")));
        values.put(
                "energy",
                lines(used(model).stream().map(definition -> definition.span().compactText())));
        values.put(
                "parameters",
                form.signature().parameters().stream()
                        .map(parameter -> SourceText.plain(parameter.name()))
                        .toList());
        values.put(
                "defaults",
                Formulas.parametersOf(model).stream()
                        .map(leaf -> String.format(Locale.ROOT, "%.13g", usual.applyAsDouble(leaf.variable()))
                                .replaceAll("(\\.\\d+?)0+(?=e|$)", "$1"))
                        .toList());
        return values;
    }

    /** Those of a frame in C, too: the {@code declarations}, the {@code procedures} and whether they find {@code roots}. */
    static Map<String, Object> inC(WeakForm form, Program program) {
        Map<String, Object> values = of(form);
        PlainCPrinter printer = new PlainCPrinter(program);
        values.putAll(Map.of(
                "declarations",
                printer.declarations(),
                "procedures",
                printer.procedures(),
                "roots",
                new Usage(program.procedures()).findsRoots()));
        return values;
    }

    /** The terms and the requirements, after all that they use but the parameters. */
    private static Set<Statement.Definition> used(Model model) {
        Set<Statement.Definition> used = new LinkedHashSet<>();
        Stream.concat(
                        model.definitions().all(Statement.Energy.class).stream().filter(term -> !term.kinetic()),
                        model.definitions().all(Statement.Require.class).stream())
                .forEach(root -> add(root, model.definitions(), new HashSet<>(), used));
        return used;
    }

    private static void add(
            Statement.Definition definition, Definitions all, Set<String> seen, Set<Statement.Definition> used) {
        Deque<Expr> pending = new ArrayDeque<>(List.of(definition.value()));
        List<String> arguments = definition instanceof Statement.Let let
                ? let.arguments().stream().map(Expr.Name::name).toList()
                : List.of();
        while (!pending.isEmpty()) {
            Expr next = pending.pop();
            pending.addAll(next.parts());
            String name = next instanceof Expr.Call call
                    ? call.function().name()
                    : next instanceof Expr.Name word ? word.name() : "";
            all.find(name)
                    .filter(other -> !(other instanceof Statement.Param) && !arguments.contains(name) && seen.add(name))
                    .ifPresent(other -> add(other, all, seen, used));
        }
        used.add(definition);
    }

    private static List<String> lines(Stream<String> statements) {
        List<String> lines = new ArrayList<>();
        statements.forEach(statement -> {
            List<String> parts = SourceText.wrapped(SourceText.plain(statement), WIDTH - 4);
            IntStream.range(0, parts.size()).forEach(i -> lines.add((i == 0 ? "" : "    ") + parts.get(i)));
        });
        return lines;
    }
}
