package org.pleat.spec.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Something is wrong with what the user wrote. The message is complete: it needs no stack trace. */
public final class InputException extends RuntimeException {
    private final transient @Nullable Span place;
    private final String problem;
    private final List<String> remarks = new ArrayList<>();

    /** A problem with no place in any text. */
    public InputException(String problem) {
        this(null, problem);
    }

    public InputException(@Nullable Span place, String problem) {
        this.place = place;
        this.problem = problem;
    }

    /** Adds advice on how to mend the problem. */
    public InputException help(String advice) {
        remarks.add("help: " + advice);
        return this;
    }

    /** Adds a second place that bears on the problem. */
    public InputException note(Span other, String remark) {
        remarks.add("note: " + remark + " at " + other);
        return this;
    }

    /** Adds the known name that the user most likely meant, if one is close. */
    public InputException suggest(String written, Collection<String> known) {
        return Spelling.closest(written, known)
                .map(name -> help("did you mean '" + name + "'?"))
                .orElse(this);
    }

    /** Adds the likely name as {@link #suggest} does, then the whole list of {@code kind}. */
    public InputException choices(String written, String kind, Collection<String> known) {
        return suggest(written, known)
                .help(known.isEmpty() ? "there are no " + kind : "the " + kind + " are " + String.join(", ", known));
    }

    public Optional<Span> place() {
        return Optional.ofNullable(place);
    }

    /** The cause alone, without its place and remarks. */
    public String problem() {
        return problem;
    }

    @Override
    public String getMessage() {
        StringJoiner lines = new StringJoiner("\n");
        lines.add(place == null ? "error: " + problem : place + ": error: " + problem + "\n" + place.excerpt());
        remarks.forEach(lines::add);
        return lines.toString();
    }
}
