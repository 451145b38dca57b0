package org.pleat.cli;

import java.util.concurrent.Callable;
import org.pleat.generator.verify.Verification;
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
        Verification result = model.study().withTimeLimit(proofs.seconds).verify(out()::println);
        say(result.summary());
        return result.passed() ? 0 : Pleat.VERIFICATION_FAILED;
    }
}
