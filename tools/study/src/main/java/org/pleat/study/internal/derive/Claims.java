package org.pleat.study.internal.derive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pleat.generator.explain.FieldJet;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;
import org.pleat.templates.typeset.Prose;

/** Sets the verifier's claims about derivatives, such as {@code dW/d grad(y)}, in the document's notation. */
final class Claims {
    private static final Pattern DERIVATIVE = Pattern.compile("d2?(W|M|\\(M·jump\\))/d (\\S+(?: d \\S+)?)");
    private static final Box PARTIAL = Box.of(Kind.SIGN, "∂");

    private final Map<String, Box> symbols = new HashMap<>();
    private final Map<String, Box> functions;

    Claims(Page page, List<FieldJet> jets) {
        for (FieldJet jet : jets) {
            String name = List.of("%s", "grad(%s)", "hess(%s)").get(jet.order());
            symbols.put(name.formatted(jet.field().text()), page.set(jet.symbol()));
        }
        Box moment = page.symbols().of(page.symbols().moment(), 0);
        Box work = Box.row(moment, Box.of(Kind.PRODUCT, "·"), Box.of(Kind.WORDS, "jump"));
        functions = Map.of("W", page.symbols().density(), "M", moment, "(M·jump)", work.fenced("()"));
    }

    /** Any other claim stays as it is. */
    Prose of(String claim) {
        Matcher parts = DERIVATIVE.matcher(claim);
        List<String> by = parts.matches() ? List.of(parts.group(2).split(" d ", -1)) : List.of();
        if (by.isEmpty() || !symbols.keySet().containsAll(by)) {
            return Prose.plain(claim);
        }
        List<Box> factors = new ArrayList<>();
        by.forEach(name -> factors.add(Box.row(PARTIAL, requireNonNull(symbols.get(name)))));
        return Prose.math(Box.row(
                by.size() == 1 ? PARTIAL : PARTIAL.sup(Box.of(Kind.NUMBER, "2")),
                requireNonNull(functions.get(parts.group(1))),
                Box.of(Kind.SIGN, "/"),
                Box.joined(factors, Box.GAP)));
    }
}
