package org.pleat.study.internal.derive;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pleat.generator.explain.FieldJet;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;
import org.pleat.templates.typeset.Prose;

/** The formulas for the verifier's claims about derivatives, by their titles, such as {@code dW/d grad(y)}. */
final class Claims {
    private final Map<String, Box> formulas = new HashMap<>();

    Claims(Page page, List<FieldJet> jets) {
        Map<String, Box> variables = new HashMap<>();
        for (FieldJet jet : jets) {
            String name = List.of("%s", "grad(%s)", "hess(%s)").get(jet.order());
            variables.put(name.formatted(jet.field().text()), Box.row(Box.PARTIAL, page.set(jet.symbol())));
        }
        Box moment = page.symbols().of(page.symbols().moment(), 0);
        Box work = Box.row(moment, Box.of(Kind.PRODUCT, "·"), Box.of(Kind.WORDS, "jump"));
        Map<String, Box> functions = Map.of("W", page.symbols().density(), "M", moment, "(M·jump)", work.fenced("()"));
        Box twice = Box.PARTIAL.sup(Box.number("2"));
        functions.forEach((f, function) -> variables.forEach((a, first) -> {
            formulas.put("d" + f + "/d " + a, Box.row(Box.PARTIAL, function, Box.sign("/"), Box.row(first)));
            variables.forEach((b, second) -> formulas.put(
                    "d2" + f + "/d " + a + " d " + b,
                    Box.row(twice, function, Box.sign("/"), Box.row(first, Box.GAP, second))));
        }));
    }

    /** A claim that has no formula is set as text. */
    Prose of(String claim) {
        Box formula = formulas.get(claim);
        return formula == null ? Prose.plain(claim) : Prose.math(formula);
    }
}
