package org.pleat.maven;

import java.time.Duration;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Proves the derivatives and checks of each model that has changed, tests its kernels, and fails if any is wrong. */
@Mojo(name = "verify", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class VerifyMojo extends ModelMojo {
    /** Leaves the verification out. */
    @Parameter(property = "pleat.verify.skip", defaultValue = "false")
    private boolean skip;

    /** The seconds that one proof may take, before its claim is checked numerically instead. */
    @Parameter(property = "pleat.verify.timeLimit", defaultValue = "60")
    private int timeLimit;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Skipping the verification");
            return;
        }
        if (timeLimit < 0 || timeLimit > Duration.ofDays(365).toSeconds()) {
            throw failure("error: the <timeLimit> is in seconds, from 0 to a year, and cannot be " + timeLimit);
        }
        withModels((models, generator, ledger) -> {
            List<String> reports =
                    new VerifiedModels(ledger, generator, Duration.ofSeconds(timeLimit), getLog()::info).update(models);
            if (!reports.isEmpty()) {
                throw failure(String.join("\n", reports));
            }
        });
    }
}
