package org.pleat.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pleat.runtime.text.Numbers;
import org.pleat.study.result.Table;

/** The figures of all rounds. A ratio is taken within a round, so that a change in the machine's pace cancels. */
final class Scores {
    private record Round(double pleat, double peer) {}

    private final Map<String, List<Round>> rows = new LinkedHashMap<>();
    private String peerName = "peer";

    void namePeer(String name) {
        peerName = name;
    }

    void add(String work, double pleat) {
        add(work, pleat, Optional.empty());
    }

    void add(String work, double pleat, Optional<Double> peer) {
        rows.computeIfAbsent(work, unused -> new ArrayList<>()).add(new Round(pleat, peer.orElse(Double.NaN)));
    }

    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>();
        rows.forEach((work, rounds) -> lines.add(List.of(
                work,
                cell(rounds, Round::pleat),
                cell(rounds, Round::peer),
                cell(rounds, round -> round.peer() / round.pleat()))));
        return new Table(List.of("median (range)", "Pleat", peerName, "peer / Pleat"), lines).toString();
    }

    private static String cell(List<Round> rounds, ToDoubleFunction<Round> figure) {
        double median = median(rounds.stream().mapToDouble(figure));
        if (Double.isNaN(median)) {
            return "";
        }
        DoubleSummaryStatistics all = rounds.stream().mapToDouble(figure).summaryStatistics();
        String range = " (" + Numbers.withDigits(all.getMin(), 3) + "-" + Numbers.withDigits(all.getMax(), 3) + ")";
        return Numbers.withDigits(median, 3) + (rounds.size() > 1 ? range : "");
    }
}
