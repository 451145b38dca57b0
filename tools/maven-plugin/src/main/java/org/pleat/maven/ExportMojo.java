package org.pleat.maven;

import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.pleat.generator.export.Target;

/** Writes each model's kernels for another solver, into a folder of its own. */
@Mojo(name = "export", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class ExportMojo extends ModelMojo {
    /** One of c, ufcx, umat and calculix. */
    @Parameter(property = "pleat.export.to", required = true)
    private String to;

    /** The folder that gets one for each model. */
    @Parameter(defaultValue = "${project.build.directory}/exported", required = true)
    private File outputDirectory;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        withModels((models, generator, ledger) ->
                new ExportedModels(outputDirectory.toPath(), generator, getLog()::info).write(models, Target.of(to)));
    }
}
