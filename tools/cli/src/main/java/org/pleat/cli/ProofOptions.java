package org.pleat.cli;

import org.pleat.generator.verify.Verifier;
import picocli.CommandLine.Option;

/** The arguments of the commands that verify. */
final class ProofOptions {
    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description =
                    "How long the proof of one line may take, before it is checked numerically instead. Default: 60.")
    double seconds = (double) Verifier.DEFAULT_TIME_LIMIT.toSeconds();
}
