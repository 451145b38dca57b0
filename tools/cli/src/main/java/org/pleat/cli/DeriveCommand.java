package org.pleat.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.pleat.cli.derive.DerivationFolder;
import org.pleat.cli.derive.DerivationReport;
import org.pleat.cli.run.Progress;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.verify.Verification;
import org.pleat.generator.verify.Verifier;
import org.pleat.spec.model.Definitions;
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
        Progress progress = progress();
        Generator generator = Generator.standard();
        Verifier verifier = proofs.verifier(generator);
        KernelOptions options = model.kernelOptions();
        Definitions definitions = model.definitions();
        generator.model(definitions).validate();
        DerivationFolder folder = new DerivationFolder(out);

        Optional<Verification> verification = skipVerification
                ? Optional.empty()
                : Optional.of(verifier.verify(definitions, options, finding -> progress.say(finding.toString())));
        verification.ifPresent(result -> progress.say(result.summary()));
        String name = model.references().stream()
                .map(reference -> reference.replaceAll(".*[/\\\\]|\\.energy$", ""))
                .collect(joining(" + "));
        folder.write(DerivationReport.compose(name, generator, definitions, options, verification))
                .forEach(out()::println);
        return verification.map(Verification::passed).orElse(true) ? 0 : Pleat.VERIFICATION_FAILED;
    }
}
