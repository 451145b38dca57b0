package org.pleat.study.internal.data;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pleat.spec.text.InputException;

/** Tells the rows that sum a table up, such as its mean, from its measurements: by label, by place and by value. */
final class SummaryRows {
    private static final Pattern STATISTIC = words(
            "mean|averages?|avg|ave|median|(grand |sub-?)?totals?|sums?|summary"
                    + "|overall|count|range|variance|var|std|st\\.? ?dev\\w*|s\\.?d|sem|cov|c\\.?v|rms|standard[ _](dev\\w*|error)|deviation|Σ|∑|Ø|σ"
                    + "|mittel\\w*|durchschnitt|summe|gesamt|standardabw\\w*|moyenne|somme|[ée]cart|media|promedio|suma|somma|totale");
    private static final Pattern EXTREME = words("m[aá]x|m[ií]n|(max|min)im(um|al?)|peak|highest|lowest");

    /** Summaries without a known label are sought among so many rows at the end. */
    private static final int LAST_ROWS = 8;

    /**
     * A row with a cell that stands out.
     *
     * @param index among the rows of numbers
     * @param place the cell's column
     * @param apart whether an empty line comes before it, or before the suspects just above it
     */
    private record Suspect(int index, int line, int start, int place, String label, boolean apart) {}

    private final TableHeader header;
    private final int[] others;
    private final int first;
    private final List<Suspect> suspects = new ArrayList<>();

    /** The latest rows that have an empty line above them or a label of their own before them. */
    private final Deque<Suspect> marked = new ArrayDeque<>();

    /** By column, how many rows have had a cell that starts like a number, and how many one with words. */
    private final int[] numbers;

    private final int[] words;
    private int rows;
    private List<String> lastLabels = List.of();

    SummaryRows(TableHeader header) {
        this.header = header;
        List<Integer> used =
                header.columns().stream().map(ColumnHeading::place).sorted().toList();
        numbers = new int[header.row().cells().size()];
        words = new int[numbers.length];
        others = IntStream.range(0, numbers.length)
                .filter(i -> !used.contains(i))
                .toArray();
        first = used.get(0);
    }

    /** Whether a cell names a statistic. */
    static boolean isLabel(String cell) {
        return STATISTIC.matcher(cell).matches() || EXTREME.matcher(cell).matches();
    }

    /** Takes the next row of numbers, and whether an empty line comes before it. */
    void add(TextRow row, boolean apart) {
        Suspect before = suspects.isEmpty() ? null : suspects.get(suspects.size() - 1);
        boolean follows = before != null && before.index == rows - 1;
        boolean below = apart || (before != null && follows && before.apart);
        List<String> labels = new ArrayList<>();
        int odd = -1;
        for (int place : others) {
            String cell = row.cell(place);
            boolean number = !cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || DecimalMark.isNumber(cell));
            boolean word = !number && !cell.isEmpty();
            // Such as a counter that stops, or a label in a column that has had none.
            boolean counter = numbers[place] > 1 && numbers[place] >= rows - suspects.size();
            boolean breaks = place < first
                    && (word ? counter || (below && words[place] == 0 && rows > 1) : !number && counter && below);
            // A new label just below a summary may name another statistic.
            breaks |= word
                    && before != null
                    && follows
                    && before.place == place
                    && !cell.equals(before.label)
                    && rows > suspects.size()
                    && !isGroup(suspects.size() - 2);
            if (odd < 0 ? breaks || (word && isLabel(cell)) : word && isLabel(cell) && !isLabel(row.cell(odd))) {
                odd = place;
            }
            if (!number && place < first) {
                labels.add(cell);
            }
            numbers[place] += number ? 1 : 0;
            words[place] += word ? 1 : 0;
        }
        if (odd >= 0) {
            suspects.add(new Suspect(rows, row.line(), row.start(), odd, row.cell(odd), below));
        } else if (apart || !labels.equals(lastLabels)) {
            marked.removeIf(old -> old.index < rows - LAST_ROWS);
            marked.add(new Suspect(rows, row.line(), row.start(), 0, "", apart));
        }
        lastLabels = labels;
        rows++;
    }

    /** The indices of the summaries, whose lines are added to a set. Refuses a row that may be one. */
    BitSet find(double[][] columns, BitSet lines) {
        int body = rows;
        for (int i = suspects.size() - 1; i >= 0 && suspects.get(i).index == body - 1; i--) {
            body--;
        }
        BitSet found = new BitSet();
        for (int i = 0; i < suspects.size() && body > 0; i++) {
            Suspect suspect = suspects.get(i);
            if (isLabel(suspect.label) && (isGroup(i - 1) || isGroup(i))) {
                continue;
            }
            boolean below = suspect.index >= body;
            boolean statistic = STATISTIC.matcher(suspect.label).matches();
            boolean extreme = EXTREME.matcher(suspect.label).matches();
            boolean numbered = numbers[suspect.place] > words[suspect.place];
            if ((statistic || (extreme && (below || numbered)))
                    && (suspect.place < first || (below && suspect.apart))) {
                found.set(suspect.index);
                lines.set(suspect.line);
            } else if (extreme
                    ? below && repeats(columns[0], suspect.index)
                    : below || (statistic && !suspect.label.contains(" "))) {
                throw doubt(suspect);
            }
        }
        for (Suspect row : marked) {
            if (row.index >= Math.max(3, rows - LAST_ROWS)
                    && Arrays.stream(columns).allMatch(column -> isMeanOrSum(column, row.index))) {
                throw doubt(row);
            }
        }
        return found;
    }

    /** Whether a suspect and the next row have one label, which then names a group of measurements. */
    private boolean isGroup(int i) {
        return i >= 0
                && i + 1 < suspects.size()
                && suspects.get(i + 1).index == suspects.get(i).index + 1
                && suspects.get(i + 1).label.equals(suspects.get(i).label)
                && !(suspects.get(i).place < first && numbers[suspects.get(i).place] > words[suspects.get(i).place]);
    }

    private InputException doubt(Suspect suspect) {
        return header.delimiter()
                .row(header.row().source(), suspect.start, suspect.line)
                .error("this row may be a summary of the others, or a measurement")
                .help("put # before a summary; write a measurement like the rows above it");
    }

    private static boolean repeats(double[] column, int index) {
        return Arrays.stream(column, 0, index).anyMatch(value -> value == column[index]);
    }

    private static boolean isMeanOrSum(double[] column, int count) {
        double sum = Arrays.stream(column, 0, count).sum();
        double last = column[count];
        return Math.min(Math.abs(sum - last), Math.abs(sum / count - last)) <= 5e-3 * Math.abs(last);
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("(?iu)\\W{0,3}(" + alternatives + ")([\\s_.:(=-].{0,30})?");
    }
}
