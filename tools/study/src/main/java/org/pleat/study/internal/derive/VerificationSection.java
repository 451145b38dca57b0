package org.pleat.study.internal.derive;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pleat.generator.explain.FieldJet;
import org.pleat.generator.verify.Finding;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.generator.verify.Verification;
import org.pleat.templates.typeset.Block;
import org.pleat.templates.typeset.Block.Column;
import org.pleat.templates.typeset.Box;
import org.pleat.templates.typeset.Box.Kind;
import org.pleat.templates.typeset.Prose;

/** What the verifier found. */
final class VerificationSection {
    private VerificationSection() {}

    /** The warning for the head of the document, if anything failed. */
    static Optional<Block> alert(Verification verification) {
        List<String> failures = verification.findings().stream()
                .filter(finding -> finding.verdict() == Verdict.FAILED)
                .map(Finding::claim)
                .toList();
        return failures.isEmpty()
                ? Optional.empty()
                : Optional.of(new Block.Alert(Prose.of(
                        "{} for {}. The last section has the details.",
                        Prose.styled(Prose.Style.ALARM, "Verification FAILED"),
                        failures)));
    }

    static void write(Page page, List<FieldJet> jets, Optional<Verification> verification) {
        page.section("Verification");
        if (verification.isEmpty()) {
            page.say(
                    "The verification was left out, so the kernels and the model's checks are unproved here. {} runs it.",
                    Prose.code("pleat verify"));
            return;
        }
        List<Finding> findings = verification.get().findings();
        page.say(
                "The verdicts are: {}.{}",
                verification.get().summary(),
                findings.stream()
                        .map(Finding::verdict)
                        .distinct()
                        .sorted()
                        .map(VerificationSection::meaning)
                        .collect(joining()));
        Map<String, Object> formulas = formulas(page, jets);
        List<List<Object>> rows = new ArrayList<>();
        for (Finding finding : findings) {
            Prose.Style style = finding.verdict() == Verdict.FAILED ? Prose.Style.ALARM : Prose.Style.PLAIN;
            Object claim = formulas.getOrDefault(finding.claim(), finding.claim());
            rows.add(List.of(claim, Prose.styled(style, finding.verdict().words()), finding.detail()));
        }
        page.table(List.of(Column.of("Claim", 0.44), Column.of("Verdict", 0.14), Column.of("Extent", 0.41)), rows);
    }

    /** The formulas for the claims about derivatives, by their titles, such as {@code dW/d grad(y)}. */
    private static Map<String, Object> formulas(Page page, List<FieldJet> jets) {
        Map<String, Object> formulas = new HashMap<>();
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
        return formulas;
    }

    private static String meaning(Verdict verdict) {
        return switch (verdict) {
            case PROVED -> " A claim is proved if it is an identity wherever both sides are defined.";
            case CHECKED ->
                " It is checked numerically if no proof was found in time, but it holds in high precision at random admissible states.";
            case PASSED -> " A compiled kernel has passed if its Taylor remainders fall as they should.";
            case SET_ASIDE -> " A check is set aside if what it speaks of was dropped or replaced.";
            case FAILED ->
                " A claim has failed if there is a counter-example, or no admissible state at which to look for one.";
        };
    }
}
