package org.pleat.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.pleat.generator.verify.Verification;
import org.pleat.study.ModelStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "derive",
        description =
                "Writes a model's derivation as HTML and LaTeX: its stresses, weak form, tangent and verification.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat derive miura origami --out appendix",
            "  pleat derive sheet.energy --out appendix --no-verify"
        })
final class DeriveCommand extends Console implements Callable<Integer> {
    @Mixin
    private ModelOptions model = new ModelOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for derivation.html and derivation.tex.")
    private Path out = Path.of("");

    @Option(names = "--no-verify", description = "Leaves out the verification, which takes most of the time.")
    private boolean skipVerification;

    @Mixin
    private ProofOptions proofs = new ProofOptions();

    @Override
    public Integer call() {
        ModelStudy study = model.study().withTimeLimit(proofs.seconds);
        ModelStudy.Appendix appendix = study.derive(
                Optional.of(out),
                () -> skipVerification
                        ? Optional.empty()
                        : Optional.of(study.verify(finding -> say(finding.toString()))));
        appendix.verification().ifPresent(result -> say(result.summary()));
        appendix.files().forEach(out()::println);
        return appendix.verification().map(Verification::passed).orElse(true) ? 0 : Pleat.VERIFICATION_FAILED;
    }
}
