package org.pleat.generator.verify;

import java.util.Locale;

/**
 * One claim about a model, and how it fared.
 *
 * @param claim what was examined, such as {@code check P1} or {@code second derivatives of W2}
 * @param detail the extent of a success or, for a failure, the component and a counter-example; it may have several lines
 */
public record Finding(Subject subject, String claim, Verdict verdict, String detail) {
    /** What a claim is about. */
    public enum Subject {
        /** The graph that is emitted, against Symja's tensor algebra and its direct derivatives. */
        DERIVATIVES,
        /** A {@code check} line. */
        CHECK,
        /** The loop tree against the graph, and compiled or exported kernels against the energy. */
        KERNEL
    }

    /** How much is known of a claim. */
    public enum Verdict {
        /** It is an identity wherever both sides are defined. */
        PROVED("proved"),
        /** No proof was found in time, but it holds in high precision at random admissible points. */
        CHECKED("checked numerically"),
        /** Generated code has passed a test at random points. */
        PASSED("passed"),
        /** An imported check does not apply, since what it speaks of was dropped or replaced. */
        SET_ASIDE("set aside"),
        /** There is a counter-example, or no admissible point at which to look for one. */
        FAILED("FAILED");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }

        /** The verdict as reports write it. */
        public String words() {
            return words;
        }
    }

    /** The finding as a line of a report. */
    @Override
    public String toString() {
        String head = String.format(Locale.ROOT, "%-20s", verdict.words());
        return head + claim + (detail.isEmpty() ? "" : ": " + detail.replace("\n", "\n" + " ".repeat(head.length())));
    }
}
