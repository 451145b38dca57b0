package org.pleat.cli;

import java.time.Duration;
import org.pleat.generator.Generator;
import org.pleat.generator.verify.Verifier;
import org.pleat.runtime.internal.Numbers;
import org.pleat.spec.text.InputException;
import picocli.CommandLine.Option;

/** The arguments of the commands that verify. */
final class ProofOptions {
    private static final double LONGEST_SECONDS = 1e6;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description =
                    "How long the proof of one line may take, before it is checked numerically instead. Default: 60.")
    private double seconds = (double) Verifier.DEFAULT_TIME_LIMIT.toSeconds();

    Verifier verifier(Generator generator) {
        if (!(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
            throw new InputException("--time-limit must be from 0 to a million seconds, not " + Numbers.brief(seconds));
        }
        return new Verifier(generator).withTimeLimit(Duration.ofMillis(Math.round(1000 * seconds)));
    }
}
