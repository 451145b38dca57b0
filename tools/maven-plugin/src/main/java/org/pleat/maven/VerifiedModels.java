package org.pleat.maven;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.pleat.generator.Generator;
import org.pleat.generator.verify.Finding;
import org.pleat.generator.verify.Verification;
import org.pleat.generator.verify.Verifier;

/** Verifies the models that have not passed as they now stand. */
record VerifiedModels(Ledger passed, Generator generator, Duration timeLimit, Consumer<String> log) {

    /** Returns a report on each model that fails. */
    List<String> update(List<ProjectModel> models) throws IOException {
        List<String> reports = new ArrayList<>();
        for (ProjectModel model : models) {
            // The limit counts, since more time may prove what was only checked numerically.
            String stamp = model.fingerprint() + " " + timeLimit + " ";
            Optional<String> earlier = passed.get(model.className()).filter(entry -> entry.startsWith(stamp));
            if (earlier.isPresent()) {
                log.accept(model.name() + " is unchanged: " + earlier.get().substring(stamp.length()));
                continue;
            }
            Verification verification = verify(model);
            if (verification.passed()) {
                passed.put(model.className(), stamp + verification.summary());
            } else {
                reports.add(report(model, verification));
            }
        }
        return reports;
    }

    private Verification verify(ProjectModel model) {
        log.accept("Verifying " + model.name());
        Verifier verifier = new Verifier(generator).withTimeLimit(timeLimit);
        return model.attempt(() -> verifier.verify(
                model.definitions(),
                model.options(),
                finding -> finding.toString().lines().forEach(log)));
    }

    /** It repeats the failures, which a quiet build would not show otherwise. */
    private static String report(ProjectModel model, Verification verification) {
        return verification.findings().stream()
                .filter(finding -> finding.verdict() == Finding.Verdict.FAILED)
                .map(Finding::toString)
                .collect(joining("\n", model.name() + ": " + verification.summary() + "\n", ""));
    }
}
