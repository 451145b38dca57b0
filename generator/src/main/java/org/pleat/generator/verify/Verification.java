package org.pleat.generator.verify;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;

/** All that was found out about a model. */
public record Verification(List<Finding> findings) {
    public Verification {
        findings = List.copyOf(findings);
    }

    /** Whether nothing failed. */
    public boolean passed() {
        return count(Finding.Verdict.FAILED) == 0;
    }

    /** The number of findings with each verdict, such as {@code 16 proved, 4 passed}. */
    public String summary() {
        return Arrays.stream(Finding.Verdict.values())
                .filter(verdict -> count(verdict) > 0)
                .map(verdict -> count(verdict) + " " + verdict.words())
                .collect(joining(", "));
    }

    private long count(Finding.Verdict verdict) {
        return findings.stream().filter(finding -> finding.verdict() == verdict).count();
    }
}
