package org.pleat.study.internal.derive;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pleat.generator.explain.Explanation;
import org.pleat.generator.explain.Explanation.Written;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;
import org.pleat.templates.typeset.Block.Column;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;
import org.pleat.templates.typeset.Prose;

/** The model as it was written, with its comments as the text between the formulas. */
final class ModelSection {
    private static final Column MEANING = Column.of("Meaning", 0.54);
    private static final List<Column> FIELD_COLUMNS =
            List.of(Column.of("Field", 0.14), Column.of("Element", 0.11), Column.of("At rest", 0.2), MEANING);
    private static final List<Column> PARAMETER_COLUMNS =
            List.of(Column.of("Parameter", 0.22), Column.of("Default", 0.23), MEANING);

    private final Page page;
    private final Explanation explanation;
    private final Captions captions;

    ModelSection(Page page, Explanation explanation) {
        this.page = page;
        this.explanation = explanation;
        this.captions = new Captions(page.symbols(), explanation);
    }

    void write() {
        List<Written> statements = explanation.statements().stream()
                .filter(entry -> !entry.onlyForChecks())
                .toList();
        Map<Source, List<Written>> byFile = byFile(statements);
        page.section("The model");
        if (byFile.size() == 1) {
            byFile.keySet().forEach(this::header);
        }
        page.say(
                "The unknown fields are functions of the position {} in the domain at rest. Each is approximated by continuous"
                        + " Lagrange elements of the degree shown.",
                page.symbols().of("x", 1));
        table(statements, Statement.Unknown.class, FIELD_COLUMNS);
        if (statements.stream().anyMatch(entry -> entry.source() instanceof Statement.Known)) {
            page.say("The data are known fields, which change without new kernels.");
            table(
                    statements,
                    Statement.Known.class,
                    List.of(Column.of("Data", 0.14), Column.of("Element", 0.11), Column.of("Default", 0.2), MEANING));
        }
        table(statements, Statement.Param.class, PARAMETER_COLUMNS);
        List<Box> terms = explanation.stresses().stream()
                .map(term -> page.set(term.term()))
                .toList();
        if (terms.size() > 1) {
            page.say("The energy per unit area is");
            page.display(List.of(Box.equation(page.symbols().density(), Box.sum(terms))));
        }
        byFile.forEach((file, written) -> {
            if (byFile.size() > 1) {
                page.subsection("From {}", Prose.code(file.fileName()));
                header(file);
            }
            paragraphs(
                    file, written.stream().filter(entry -> !isTabulated(entry)).toList());
        });
    }

    /** The checks, with the definitions that nothing else needs. */
    void writeChecks() {
        Map<Source, List<Written>> checks = byFile(
                explanation.statements().stream().filter(Written::onlyForChecks).toList());
        if (!checks.isEmpty()) {
            page.subsection("What the checks claim");
            checks.forEach(this::paragraphs);
        }
    }

    private void header(Source file) {
        new Comments(file).header().ifPresent(header -> page.say("{}", captions.of(header)));
    }

    /** The last column, the meaning, is left out if no statement has a comment. */
    private void table(List<Written> statements, Class<?> kind, List<Column> columns) {
        List<Written> chosen = statements.stream()
                .filter(entry -> kind.isInstance(entry.source()))
                .toList();
        boolean remarks = chosen.stream().anyMatch(entry -> remark(entry).isPresent());
        List<List<Object>> rows = new ArrayList<>();
        for (Written entry : chosen) {
            List<Object> row = new ArrayList<>(List.of(entry.head().orElseThrow()));
            if (entry.source() instanceof Statement.Interpolated field) {
                row.add(element(field));
            }
            row.add(entry.value());
            if (remarks) {
                row.add(captions.of(remark(entry).orElse("")));
            }
            rows.add(row);
        }
        if (!rows.isEmpty()) {
            page.table(remarks ? columns : columns.subList(0, columns.size() - 1), rows);
        }
    }

    private static Box element(Statement.Interpolated field) {
        Box scalar = field instanceof Statement.Unknown && field.degree() == 0
                ? Box.of(Kind.UPRIGHT, "global")
                : Box.of(Kind.UPRIGHT, "P").sub(Box.number(Integer.toString(field.degree())));
        return field.shape().isEmpty()
                ? scalar
                : scalar.fenced("()").sup(Box.number(field.shape().get(0).toString()));
    }

    /** The comment beside a field or a parameter, or else the one right above it. */
    private static Optional<String> remark(Written entry) {
        Span place = entry.source().span();
        return Comments.beside(place).or(() -> new Comments(place.source()).above(place.line() - 1));
    }

    private void paragraphs(Source file, List<Written> statements) {
        Comments comments = new Comments(file);
        List<Box> pending = new ArrayList<>();
        int paragraph = -1;
        String role = "";
        for (Written entry : statements) {
            Span place = entry.source().span();
            List<Prose> text = new ArrayList<>();
            if (comments.paragraphOf(place) != paragraph) {
                paragraph = comments.paragraphOf(place);
                comments.above(paragraph).map(captions::of).ifPresent(text::add);
            }
            if (!introduction(entry).equals(role) && !introduction(entry).isEmpty()) {
                text.add(Prose.plain((text.isEmpty() ? "" : " ") + introduction(entry)));
            }
            if (text.isEmpty() && pending.isEmpty() && entry.source() instanceof Statement.Let) {
                text.add(Prose.plain("The model defines"));
            }
            role = introduction(entry);
            if (!text.isEmpty()) {
                page.display(pending);
                pending.clear();
                page.say("{}", text.stream().reduce(Prose::then).orElseThrow());
            }
            Box formula = formula(entry);
            pending.add(Comments.beside(place)
                    .map(remark -> Box.row(formula, Box.QUAD, Box.QUAD, Box.words("(" + remark.replace("`", "") + ")")))
                    .orElse(formula));
        }
        page.display(pending);
    }

    private String introduction(Written entry) {
        if (entry.source() instanceof Statement.Energy term) {
            String where = term.support().region().isEmpty()
                    ? ""
                    : " on the " + term.support().entities().name().toLowerCase(Locale.ROOT) + " “"
                            + term.support().region() + "”";
            if (term.kinetic() || !where.isEmpty()) {
                return (term.kinetic() ? "The kinetic energy" : "The energy") + where + " per "
                        + switch (term.support().entities()) {
                            case CELLS -> "unit area";
                            case FACETS -> "unit length";
                            case POINTS -> "point";
                        }
                        + " contains";
            }
            return explanation.stresses().size() == 1 ? "The energy per unit area is" : "The energy density contains";
        }
        return entry.source() instanceof Statement.Require ? "Admissible states satisfy" : "";
    }

    private Box formula(Written entry) {
        Box value = page.set(entry.value());
        if (entry.source() instanceof Statement.Check check) {
            return Box.row(Box.of(Kind.CODE, check.name().name() + ":"), Box.QUAD, value);
        }
        return entry.head().map(head -> Box.equation(page.set(head), value)).orElse(value);
    }

    private static boolean isTabulated(Written entry) {
        return entry.source() instanceof Statement.Param || entry.source() instanceof Statement.Interpolated;
    }

    private static Map<Source, List<Written>> byFile(List<Written> statements) {
        return statements.stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.source().span().source(), LinkedHashMap::new, Collectors.toList()));
    }
}
