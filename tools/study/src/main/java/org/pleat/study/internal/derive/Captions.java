package org.pleat.study.internal.derive;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.explain.Explanation;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Prose;

/** Sets comments as text. Backticks mark code. A model's name becomes its symbol if it is Greek, has a digit or an
 * underscore, or has an argument, since it then cannot be an ordinary word. */
final class Captions {
    private static final Pattern TOKEN = Pattern.compile("`([^`]+)`|([\\p{L}_][\\p{L}\\p{N}_]*)(?:\\((\\p{L})\\))?");

    private final Symbols symbols;
    private final Map<String, Integer> ranks = new HashMap<>();

    Captions(Symbols symbols, Explanation explanation) {
        this.symbols = symbols;
        explanation.statements().forEach(entry -> entry.head().ifPresent(head -> ranks.put(head.text(), head.rank())));
    }

    Prose of(String comment) {
        Prose text = Prose.plain("");
        Matcher token = TOKEN.matcher(comment);
        int done = 0;
        while (token.find()) {
            Optional<Prose> special = token.group(1) != null
                    ? Optional.of(Prose.code(token.group(1)))
                    : symbol(token.group(2), token.group(3)).map(Prose::from);
            if (special.isPresent()) {
                text = text.then(Prose.plain(comment.substring(done, token.start())))
                        .then(special.get());
                done = token.end();
            }
        }
        return text.then(Prose.plain(comment.substring(done)));
    }

    private Optional<Box> symbol(String name, @Nullable String argument) {
        Integer rank = ranks.get(name);
        if (rank == null) {
            return Optional.empty();
        }
        Box symbol = symbols.of(name, rank);
        if (argument != null) {
            return Optional.of(Box.row(symbol, symbols.of(argument, 0).fenced("()")));
        }
        boolean greek = symbol.text().matches("\\p{IsGreek}");
        return Optional.of(symbol).filter(unused -> greek || name.matches(".*[0-9_].*"));
    }
}
