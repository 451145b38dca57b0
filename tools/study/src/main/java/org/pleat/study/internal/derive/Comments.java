package org.pleat.study.internal.derive;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/** Finds the comments that belong to a file or a statement. */
final class Comments {
    private final List<String> lines;

    /** The number of comment lines that the file starts with. */
    private final int header;

    Comments(Source file) {
        lines = file.text().lines().toList();
        header = (int) lines.stream().takeWhile(Comments::isComment).count();
    }

    /** The comment at the top of the file. */
    Optional<String> header() {
        return text(lines.subList(0, header));
    }

    /** The index of the line that starts a statement's paragraph: the first after a blank line or a comment. */
    int paragraphOf(Span statement) {
        int line = statement.line() - 1;
        while (line > 0 && !lines.get(line - 1).isBlank() && !isComment(lines.get(line - 1))) {
            line--;
        }
        return line;
    }

    /** The comment right above a paragraph, unless that is the file's header. */
    Optional<String> above(int paragraph) {
        int first = paragraph;
        while (first > header && isComment(lines.get(first - 1))) {
            first--;
        }
        return text(lines.subList(first, paragraph));
    }

    /** The comment after a statement, on its last line. */
    static Optional<String> beside(Span statement) {
        String after = statement.source().text().substring(statement.end());
        String rest = after.lines().findFirst().orElse("").strip();
        return text(isComment(rest) ? List.of(rest) : List.of());
    }

    private static boolean isComment(String line) {
        return line.startsWith("#");
    }

    /** Joins comment lines. An indented line becomes code, and one without letters or digits, such as ----, is dropped. */
    private static Optional<String> text(List<String> comment) {
        String joined = comment.stream()
                .map(line -> line.replaceFirst("^#+", ""))
                .filter(line -> line.codePoints().anyMatch(Character::isLetterOrDigit))
                .map(line -> line.startsWith("    ") && comment.size() > 1 && !line.contains("`")
                        ? "`" + line.strip() + "`"
                        : line.strip())
                .collect(joining(" "));
        return Optional.of(joined).filter(words -> !words.isEmpty());
    }
}
