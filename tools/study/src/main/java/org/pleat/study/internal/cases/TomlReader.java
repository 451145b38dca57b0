package org.pleat.study.internal.cases;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;
import org.pleat.spec.text.Typography;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses TOML into {@link Entry} values that can point back into the text. */
final class TomlReader {
    private static final int MAX_NESTING = 32;

    private static final Pattern ENERGY_STATEMENT =
            Pattern.compile("(?m)^\\h*(field|energy|param|let|import)\\h+[\\p{L}\"]");
    private static final String PATH_ADVICE = "write a path with / or in 'single quotes'";

    /** All that may stand bare after a key: strings, a comment, further keys, numbers, truth values and punctuation. */
    private static final Pattern BARE = Pattern.compile(
            "\"[^\"]*\"?|'[^']*'?|#.*|[\\w.-]+\\h*=|(?<![\\w.)])[-+]?(\\d[\\d_.]*([eE][-+]?\\d+)?|inf|nan)|true|false|[\\s,\\[\\]{}]");

    private final Source source;
    private final int[] lineStarts;

    private TomlReader(Source source) {
        this.source = source;
        String text = source.text();
        lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }

    static Entry read(Source source) {
        return new TomlReader(source).document();
    }

    private Entry document() {
        TomlParseResult result = Toml.parse(source.text());
        if (result.hasErrors()) {
            // Pasted minus signs, quotes and spaces. A file that parses is left alone, since a path may contain them.
            StringBuilder plain = new StringBuilder();
            source.text().chars().forEach(c -> plain.append(c == '×' ? '×' : Typography.plain((char) c)));
            result = Toml.parse(plain.toString());
        }
        if (result.hasErrors()) {
            throw explain(result.errors().get(0));
        }
        Span start = new Span(source, 0, 0);
        return entry("", start, start, result, 0);
    }

    private InputException explain(TomlParseError problem) {
        if (ENERGY_STATEMENT.matcher(source.text()).find()
                && !source.text().contains("\"\"\"")
                && !source.text().contains("'''")) {
            return new InputException(source.name() + " is a model, but this needs a case")
                    .help("a case names it, with model = \"" + source.fileName()
                            + "\", and adds a [mesh] and its supports");
        }
        int at = offset(problem.position());
        String line = source.text()
                .substring(lineStarts[lineIndex(problem.position())])
                .lines()
                .findFirst()
                .orElse("");
        InputException error =
                new InputException(new Span(source, at, at), "this is not valid TOML: " + problem.getMessage());
        if (line.matches("\\s*[\\w.]+\\[\\d+]\\s*=.*")) {
            return error.help("a component's key needs quotes, as in value.\"y[3]\" = 0");
        }
        if (line.matches("[^=#]*=\\s*-?\\d+,\\d.*")) {
            return error.help("write numbers with a decimal point and no grouping");
        }
        if (line.matches("[^#]*\"[^\"]*\\\\.*")) {
            return error.help(PATH_ADVICE);
        }
        if (line.matches("[^=#]*=\\s*[-+]?(\\.\\d+|\\d+\\.)([eE].*)?\\s*(#.*)?")) {
            return error.help("TOML wants a digit on both sides of the point");
        }
        String value = line.substring(line.indexOf('=') + 1);
        String left = line.contains("=") && at > lineStarts[lineIndex(problem.position())] + line.indexOf('=')
                ? BARE.matcher(value).replaceAll("")
                : "";
        if (left.matches("(?i)true|false")) {
            return error.help("write true and false in lower case");
        }
        return left.matches(".*[\\p{L}*/^(+-].*") && !value.strip().matches("\".*")
                ? error.help("names and expressions go in quotes")
                : error;
    }

    private Entry entry(String name, Span key, Span span, Object value, int depth) {
        if (depth > MAX_NESTING) {
            throw new InputException(key, "this is nested deeper than the limit of " + MAX_NESTING);
        }
        if (value instanceof TomlTable table) {
            Map<String, Entry> children = new LinkedHashMap<>();
            for (String child : table.keySet()) {
                Span childKey = keySpan(requireNonNull(table.inputPositionOf(List.of(child))), child);
                Object childValue = requireNonNull(table.get(List.of(child)));
                Span childSpan = childValue instanceof TomlTable ? childKey : valueAfter(childKey, childValue);
                children.put(
                        Typography.name(child),
                        entry(name.isEmpty() ? child : name + "." + child, childKey, childSpan, childValue, depth + 1));
            }
            return new Entry(name, key, span, children);
        }
        if (value instanceof TomlArray array) {
            List<Entry> items = new ArrayList<>();
            for (int i = 0; i < array.size(); i++) {
                Span item = valueSpan(offset(array.inputPositionOf(i)), array.get(i));
                items.add(entry(name, item, item, array.get(i), depth + 1));
            }
            return new Entry(name, key, span, items);
        }
        if (value instanceof String path && path.matches("(?s).*\\p{Cntrl}.*\\.(energy|msh|csv)")) {
            throw new InputException(span, "between double quotes, a backslash starts an escape, such as \\t for a tab")
                    .help(PATH_ADVICE);
        }
        return new Entry(name, key, span, value);
    }

    /** TOML gives the place where a whole dotted key or a table's header starts. */
    private Span keySpan(TomlPosition position, String key) {
        int start = offset(position);
        Matcher part = Pattern.compile("(?<![\\w-])" + Pattern.quote(key) + "(?![\\w-])")
                .matcher(source.text())
                .region(start, lineEnd(start));
        return part.find() ? new Span(source, part.start(), part.end()) : new Span(source, start, start);
    }

    private Span valueAfter(Span key, Object value) {
        int equals = source.text().indexOf('=', key.end());
        return equals < 0 || equals > lineEnd(key.end()) ? key : valueSpan(equals + 1, value);
    }

    /** A string's span is its content, wherever that stands in the file letter for letter. */
    private Span valueSpan(int from, Object value) {
        String text = source.text();
        int start = from;
        while (start < text.length() - 1 && (Character.isWhitespace(text.charAt(start)) || text.charAt(start) == ',')) {
            start++;
        }
        if (value instanceof String content) {
            for (int opening : new int[] {1, 3, 4}) {
                if (text.startsWith(content, start + opening)) {
                    return new Span(source, start + opening, start + opening + content.length());
                }
            }
        }
        String stops = value instanceof TomlArray || value instanceof TomlTable ? "#\n" : ",]} #\n";
        int end = start;
        while (end < text.length() && stops.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return new Span(
                source,
                start,
                start + text.substring(start, end).stripTrailing().length());
    }

    private int offset(TomlPosition position) {
        int start = lineStarts[lineIndex(position)];
        int columns = Math.min(position.column() - 1, source.text().codePointCount(start, lineEnd(start)));
        return source.text().offsetByCodePoints(start, columns);
    }

    private int lineIndex(TomlPosition position) {
        return Math.min(position.line(), lineStarts.length) - 1;
    }

    private int lineEnd(int offset) {
        int end = source.text().indexOf('\n', offset);
        return end < 0 ? source.text().length() : end;
    }
}
