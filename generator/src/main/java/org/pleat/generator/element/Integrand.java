package org.pleat.generator.element;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.element.MatrixBlock.Coefficient;
import org.pleat.generator.form.Input.Operator;
import org.pleat.generator.form.Jet;
import org.pleat.generator.tree.Index;
import org.pleat.spec.graph.Scalar;

/** What one kernel integrates by one rule: coefficients at a point, and the blocks that make an element tensor of them. */
final class Integrand {
    /** The counter of the points. */
    static final String POINT = "q";

    /** A block, where its coefficients start, and an operator on each of the components that it lies between. */
    record Placement(
            MatrixBlock block,
            int at,
            Operator rows,
            @Nullable Operator columns) {}

    /** What the columns of the element tensor stand for, if it has any. */
    enum Columns {
        UNKNOWNS,
        KNOWN_FIELDS,
        FACETS
    }

    private record Term(Scalar value, String meaning) {}

    /** An entry of a block that is being put together. */
    private record Pair(Operator row, @Nullable Operator column, int offset) {}

    final List<Placement> placements = new ArrayList<>();

    /** The operators whose tables the blocks use. */
    final Set<Operator> operators = new LinkedHashSet<>();

    private final List<Term> terms = new ArrayList<>();

    final Columns kind;

    private Integrand(Columns kind) {
        this.kind = kind;
    }

    /** Numbers that are only summed over the points. */
    static Integrand ofScalars(List<Scalar> values, List<String> meanings) {
        Integrand integrand = new Integrand(Columns.UNKNOWNS);
        for (int i = 0; i < values.size(); i++) {
            integrand.terms.add(new Term(values.get(i), meanings.get(i)));
        }
        return integrand;
    }

    static Integrand ofVector(SortedMap<Operator, Scalar> coefficients) {
        return ofVector(Columns.UNKNOWNS, coefficients);
    }

    /** With {@link Columns#FACETS}, each facet has a vector of its own. */
    static Integrand ofVector(Columns kind, SortedMap<Operator, Scalar> coefficients) {
        Integrand integrand = new Integrand(kind);
        for (List<Operator> rows : groups(coefficients.keySet())) {
            int at = integrand.stride();
            List<Pair> pairs = new ArrayList<>();
            for (Operator row : rows) {
                pairs.add(new Pair(row, null, integrand.stride() - at));
                integrand.terms.add(new Term(value(coefficients, row), row.toString()));
            }
            integrand.place(pairs, at, false);
        }
        return integrand;
    }

    /** Between two jets of unknowns, the coefficients are the upper triangle of a symmetric matrix. */
    static Integrand ofMatrix(Columns kind, SortedMap<Operator, SortedMap<Operator, Scalar>> coefficients) {
        Integrand integrand = new Integrand(kind);
        for (List<Operator> rows : groups(coefficients.keySet())) {
            SortedMap<Operator, Scalar> reached = new TreeMap<>();
            rows.forEach(row -> reached.putAll(value(coefficients, row)));
            groups(reached.keySet()).forEach(columns -> integrand.addBlock(coefficients, rows, columns));
        }
        return integrand;
    }

    /** Replaces each coefficient. */
    Integrand map(UnaryOperator<Scalar> change) {
        terms.replaceAll(term -> new Term(change.apply(term.value), term.meaning));
        return this;
    }

    /** The number of coefficients at each point. */
    int stride() {
        return terms.size();
    }

    List<Scalar> values() {
        return terms.stream().map(Term::value).toList();
    }

    List<Routine.Output> outputs() {
        List<Routine.Output> outputs = new ArrayList<>();
        for (Term term : terms) {
            Index place = Index.named(POINT).times(stride()).plus(outputs.size());
            outputs.add(new Routine.Output(Contraction.COEFFICIENTS.at(place), term.value, term.meaning));
        }
        return outputs;
    }

    private void addBlock(
            Map<Operator, SortedMap<Operator, Scalar>> coefficients, List<Operator> rows, List<Operator> columns) {
        boolean symmetric = rows.get(0) instanceof Jet && kind == Columns.UNKNOWNS;
        boolean diagonal = rows.get(0).slot().equals(columns.get(0).slot())
                && rows.get(0).side() == columns.get(0).side();
        int at = stride();
        List<Pair> pairs = new ArrayList<>();
        for (Operator row : rows) {
            for (Operator column : columns) {
                Scalar entry = value(coefficients, row).get(column);
                if (entry != null) {
                    pairs.add(new Pair(row, column, stride() - at));
                    if (symmetric && diagonal && !row.equals(column)) {
                        pairs.add(new Pair(column, row, stride() - at));
                    }
                    terms.add(new Term(entry, row + " with " + column));
                }
            }
        }
        place(pairs, at, symmetric && !diagonal);
    }

    private void place(List<Pair> pairs, int at, boolean mirrored) {
        pairs.sort(Comparator.comparing(Pair::row).thenComparing(pair -> pair.column == null ? 0 : pair.column.rank()));
        List<Coefficient> entries = new ArrayList<>();
        for (Pair pair : pairs) {
            operators.add(pair.row);
            if (pair.column != null) {
                operators.add(pair.column);
            }
            entries.add(new Coefficient(
                    Tabulation.of(pair.row), pair.column == null ? null : Tabulation.of(pair.column), pair.offset));
        }
        Pair first = pairs.get(0);
        placements.add(new Placement(
                new MatrixBlock(entries, first.row.slot().nodes(), mirrored), at, first.row, first.column));
    }

    /** Sorted operators, in runs that apply to the same functions: one component's jets, or its jump. */
    private static List<List<Operator>> groups(Set<Operator> operators) {
        List<List<Operator>> groups = new ArrayList<>();
        Operator previous = null;
        for (Operator operator : operators) {
            if (previous == null
                    || !previous.slot().equals(operator.slot())
                    || previous.side() != operator.side()
                    || Tabulation.of(previous).functions()
                            != Tabulation.of(operator).functions()) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(operator);
            previous = operator;
        }
        return groups;
    }

    private static <T> T value(Map<Operator, T> map, Operator key) {
        return Objects.requireNonNull(map.get(key));
    }
}
