package org.pleat.cli;

import java.util.concurrent.Callable;
import org.pleat.cli.run.Progress;
import org.pleat.generator.Generator;
import org.pleat.generator.verify.Verification;
import org.pleat.generator.verify.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "verify",
        description = "Proves a model's derivatives and its check lines, and tests its compiled kernels.",
        footerHeading = "%nExamples:%n",
        footer = {"  pleat verify miura origami", "  pleat verify sheet.energy --time-limit 300"})
final class VerifyCommand extends Console implements Callable<Integer> {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Mixin
    private ProofOptions proofs = new ProofOptions();

    @Override
    public Integer call() {
        Verifier verifier = proofs.verifier(Generator.standard());
        Progress progress = progress();
        Verification result = verifier.verify(model.definitions(), model.kernelOptions(), out()::println);
        progress.say(result.summary());
        return result.passed() ? 0 : Pleat.VERIFICATION_FAILED;
    }
}
