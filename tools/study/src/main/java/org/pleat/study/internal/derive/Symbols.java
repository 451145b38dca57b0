package org.pleat.study.internal.derive;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.syntax.Statement;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;

/** Chooses the symbol for each name of a model: {@code lambda1} is λ₁. No two names get the same one. */
final class Symbols {
    private static final List<String> GREEK =
            List.of(("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu"
                            + " nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega")
                    .split(" ", -1));

    /** A stem, its digits, and what follows an underscore. */
    private static final Pattern PARTS = Pattern.compile("([^_0-9]+)([0-9]*)(?:_(.+))?");

    /** A symbol without its font. */
    private record Spelling(String stem, List<String> subscripts) {}

    private final Map<String, Spelling> spellings = new HashMap<>();
    private final Set<Spelling> taken = new HashSet<>();
    private final Set<String> literal = new HashSet<>();
    private final Box density;
    private final String moment;
    private final String normal;

    Symbols(Definitions definitions) {
        List<String> terms = definitions.all(Statement.Energy.class).stream()
                .map(term -> term.name().name())
                .toList();
        List<String> wordy =
                terms.stream().filter(name -> !isLetter(spell(name).stem())).toList();
        Stream.concat(Stream.of("x", "pi"), definitions.names().stream())
                .filter(name -> !wordy.contains(name))
                .forEach(name -> assign(name, spell(name)));
        String total = reserve("W", "Psi", "U");
        wordy.forEach(name -> assign(name, new Spelling(spell(total).stem(), List.of(name))));
        density = of(terms.size() == 1 ? terms.get(0) : total, 0);
        moment = reserve("M", "H");
        normal = reserve("n", "nu", "N");
        spellings.putIfAbsent("normal", spell(normal));
    }

    /** The name of the bending moment on the side of a cell. */
    String moment() {
        return moment;
    }

    /** That of a facet. */
    Box normal() {
        return of(normal, 1);
    }

    /** The symbol of the whole energy density. */
    Box density() {
        return density;
    }

    /** Tensors are bold. */
    Box of(String name, int rank) {
        return literal.contains(name) ? Box.of(Kind.CODE, name) : set(spellings.getOrDefault(name, spell(name)), rank);
    }

    /** A symbol for something that the document itself introduces: the first of these that is still free. */
    Box introduce(int rank, String... candidates) {
        return of(reserve(candidates), rank);
    }

    /** Whether a name with this subscript would look like another name. */
    boolean isTaken(String name, String subscript) {
        return taken.contains(new Spelling(spell(name).stem(), List.of(subscript)));
    }

    /** The name of the symbol that {@link #introduce} would give. If all candidates are taken, the first is doubled. */
    String reserve(String... candidates) {
        String free = Stream.concat(
                        Arrays.stream(candidates), Stream.iterate(candidates[0], name -> name + candidates[0]))
                .filter(name -> !taken.contains(spell(name)) && !spellings.containsKey(name))
                .findFirst()
                .orElseThrow();
        taken.add(spell(free));
        return free;
    }

    private void assign(String name, Spelling spelling) {
        spellings.put(name, spelling);
        if (!taken.add(spelling)) {
            literal.add(name);
        }
    }

    /** Splits a name into stem and subscripts. Two words joined by an underscore, such as rest_angle, stay whole. */
    private static Spelling spell(String name) {
        Matcher parts = PARTS.matcher(name);
        if (!parts.matches()) {
            return new Spelling(name, List.of());
        }
        String stem = greek(parts.group(1));
        String tail = Objects.requireNonNullElse(parts.group(3), "");
        if (!isLetter(stem) && tail.length() > 1 && !tail.matches("[0-9]+")) {
            return new Spelling(name, List.of());
        }
        return new Spelling(
                stem,
                Stream.of(parts.group(2), greek(tail))
                        .filter(part -> !part.isEmpty())
                        .toList());
    }

    /** Capitals that look like Latin ones stay words, so that {@code Beta} is not mistaken for {@code B}. */
    private static String greek(String word) {
        int index = GREEK.indexOf(word.toLowerCase(Locale.ROOT));
        String small = index < 0 ? word : Character.toString('α' + index);
        String capital = small.toUpperCase(Locale.ROOT);
        if (GREEK.contains(word)) {
            return small;
        }
        return index >= 0 && word.matches("[A-Z][a-z]+") && "ΓΔΘΛΞΠΣΥΦΨΩ".contains(capital) ? capital : word;
    }

    private static Box set(Spelling spelling, int rank) {
        Box stem = rank > 0 ? Box.of(Kind.BOLD, spelling.stem()) : plain(spelling.stem());
        return spelling.subscripts().isEmpty()
                ? stem
                : stem.sub(Box.joined(
                        spelling.subscripts().stream().map(Symbols::plain).toList(), Box.sign(",")));
    }

    private static Box plain(String text) {
        if (text.matches("[0-9]+")) {
            return Box.number(text);
        }
        return Box.of(isLetter(text) && !text.matches("[Α-Ω]") ? Kind.ITALIC : Kind.UPRIGHT, text);
    }

    private static boolean isLetter(String text) {
        return text.matches("\\p{L}\\p{Mn}*");
    }
}
