package org.pleat.study.internal.run;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.Source;
import org.pleat.study.internal.cases.Simulation;

/** What someone needs in order to repeat a run. */
public record Provenance(Simulation simulation, int threads) {
    /** The comment with which the case file begins. */
    public String description() {
        String text = simulation.file().source().text();
        StringJoiner words = new StringJoiner(" ");
        for (int start = 0, end; text.startsWith("#", start); start = end + 1) {
            end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start);
            words.add(text.substring(start + 1, end).strip());
        }
        return words.toString();
    }

    /** The command line for a POSIX shell, given the name and the value of one argument after another. */
    public String command(String name, List<String> options) {
        StringBuilder command = new StringBuilder("pleat " + name + " ");
        command.append(quoted(simulation.file().source().name()));
        for (String setting : simulation.file().settings()) {
            command.append(" --set ").append(quoted(setting));
        }
        for (int i = 0; i < options.size(); i += 2) {
            command.append(" --").append(options.get(i)).append(' ').append(quoted(options.get(i + 1)));
        }
        return command.toString();
    }

    /** The case, and then each file of the model. */
    public Map<String, String> files() {
        Map<String, String> files = new LinkedHashMap<>();
        files.put(simulation.file().source().name(), simulation.file().source().text());
        for (Source source : simulation.model().definitions().sources()) {
            files.put(source.name(), source.text());
        }
        return files;
    }

    Map<String, String> problem() {
        StringJoiner fields = new StringJoiner(", ");
        for (Field field : simulation.problem().kernels().signature().fields()) {
            fields.add(field.name()
                    + (field.degree() == 0 ? " : global" : " : P" + field.degree())
                    + (field.vector() ? "[" + field.size() + "]" : ""));
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Fields", fields.toString());
        facts.put("Cells", Integer.toString(simulation.problem().mesh().cellCount()));
        facts.put("Tolerance", Numbers.brief(simulation.options().tolerance()));
        facts.put("Threads", threads + ", on " + Runtime.getRuntime().availableProcessors() + " cores");
        return facts;
    }

    public Map<String, String> versions() {
        LocalDateTime now = LocalDateTime.ofEpochSecond(System.currentTimeMillis() / 60_000 * 60, 0, ZoneOffset.UTC);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Pleat", Release.VERSION);
        facts.put("Java", System.getProperty("java.version") + ", " + System.getProperty("java.vendor"));
        facts.put("Dense algebra", Solver.denseAlgebra());
        facts.put("System", System.getProperty("os.name") + ", " + System.getProperty("os.arch"));
        facts.put("Date", now.toLocalDate() + " " + now.toLocalTime() + " UTC");
        return facts;
    }

    private static String quoted(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (!Character.isLetterOrDigit(word.charAt(i)) && "_-+=./,:".indexOf(word.charAt(i)) < 0) {
                return "'" + word.replace("'", "'\\''") + "'";
            }
        }
        return word;
    }
}
