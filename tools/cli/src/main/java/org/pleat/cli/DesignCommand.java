package org.pleat.cli;

import java.util.concurrent.Callable;
import org.pleat.generator.verify.Verification;
import org.pleat.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "design",
        description =
                "Optimises what a case's [design] sets free, into design.csv, the designed fields and a run of the result.",
        footerHeading = "%nExamples:%n",
        footer = {"  pleat design examples/design/arch.toml", "  pleat design examples/design/arch.toml --check"})
final class DesignCommand extends Console implements Callable<Integer> {
    @Mixin
    private CaseOptions options = new CaseOptions();

    @Option(names = "--check", description = "Runs a Taylor test of the gradients instead, and writes nothing.")
    private boolean check;

    @Option(names = "--resume", description = "Goes on from the last accepted design among the results.")
    private boolean resume;

    @Override
    public Integer call() {
        Study study = options.study("-design", this::say).withResume(resume);
        if (!check) {
            print(study::design);
            return 0;
        }
        Verification result = study.checkDesign(out()::println);
        say(result.summary());
        return result.passed() ? 0 : Pleat.VERIFICATION_FAILED;
    }
}
