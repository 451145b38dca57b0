package org.pleat.examples.paper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pleat.runtime.output.Csv;

/**
 * One of Pleat's numbers beside the paper's and the independent implementation's. Those two are text, which keeps the
 * digits that were printed and is empty where there is no value.
 *
 * @param printed the paper's value as it stands there
 * @param paper the same with its misprint corrected
 */
record Comparison(String quantity, String printed, String paper, double pleat, String reference) {
    private static final ResultTable PUBLISHED = ResultTable.read("published.csv");
    private static final MathContext SHOWN = new MathContext(6);

    static Comparison of(String quantity, double pleat) {
        ResultTable matches = PUBLISHED.where("quantity", quantity);
        if (matches.rows().isEmpty()) {
            return new Comparison(quantity, "", "", pleat, "");
        }
        ResultTable.Row row = matches.only();
        String printed = row.text("printed");
        String paper =
                row.text("correction").isEmpty() ? printed : shown(row.number("printed") * row.number("correction"));
        return new Comparison(quantity, printed, paper, pleat, row.text("reference"));
    }

    Comparison withReference(double value) {
        return new Comparison(quantity, printed, paper, pleat, Double.toString(value));
    }

    static Csv csv(List<Comparison> all) {
        Csv table = new Csv(List.of("quantity", "printed", "paper", "pleat", "reference"));
        all.forEach(row -> table.add(List.of(row.quantity, row.printed, row.paper, row.pleat, row.reference)));
        return table;
    }

    /** A table whose columns line up as plain text too. */
    static String markdown(List<Comparison> all) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Quantity", "Paper", "Pleat", "Against the paper", "Reference"));
        rows.add(Collections.nCopies(rows.get(0).size(), "---"));
        all.forEach(comparison -> rows.add(comparison.cells()));
        StringBuilder format = new StringBuilder();
        IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .forEach(width -> format.append("| %-").append(width).append("s "));
        return rows.stream()
                .map(row -> format.toString().formatted(row.toArray()) + "|\n")
                .collect(Collectors.joining());
    }

    private List<String> cells() {
        return List.of(
                quantity,
                paper.equals(printed) ? paper : paper + " (printed " + printed + ")",
                shown(pleat),
                paper.isEmpty()
                        ? ""
                        : String.format(Locale.ROOT, "%+.2f%%", 100 * (pleat / Double.parseDouble(paper) - 1)),
                reference.isEmpty() ? "" : shown(Double.parseDouble(reference)));
    }

    private static String shown(double value) {
        BigDecimal rounded = new BigDecimal(value, SHOWN).stripTrailingZeros();
        return Math.abs(value) < 1e-6 ? rounded.toString().toLowerCase(Locale.ROOT) : rounded.toPlainString();
    }
}
