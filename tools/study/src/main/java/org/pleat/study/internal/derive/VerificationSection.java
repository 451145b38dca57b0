package org.pleat.study.internal.derive;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.pleat.generator.verify.Finding;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.generator.verify.Verification;
import org.pleat.templates.typeset.Block;
import org.pleat.templates.typeset.Block.Column;
import org.pleat.templates.typeset.Prose;

/** What the verifier found. */
final class VerificationSection {
    private VerificationSection() {}

    /** The warning for the head of the document, if anything failed. */
    static Optional<Block> alert(Verification verification) {
        List<Prose> failures = verification.findings().stream()
                .filter(finding -> finding.verdict() == Verdict.FAILED)
                .map(finding -> Prose.plain(finding.claim()))
                .toList();
        return failures.isEmpty()
                ? Optional.empty()
                : Optional.of(new Block.Alert(Prose.of(
                        "{} for {}. The last section has the details.",
                        Prose.styled(Prose.Style.ALARM, "Verification FAILED"),
                        Prose.listing(failures))));
    }

    static void write(Page page, Claims claims, Optional<Verification> verification) {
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
        page.add(new Block.Table(
                List.of(Column.of("Claim", 0.44), Column.of("Verdict", 0.14), Column.of("Extent", 0.41)),
                findings.stream()
                        .map(finding -> List.of(
                                claims.of(finding.claim()),
                                Prose.styled(
                                        finding.verdict() == Verdict.FAILED ? Prose.Style.ALARM : Prose.Style.PLAIN,
                                        finding.verdict().words()),
                                Prose.plain(finding.detail())))
                        .toList()));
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
