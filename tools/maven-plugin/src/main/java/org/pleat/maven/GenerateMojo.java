package org.pleat.maven;

import java.io.File;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Writes the kernels of each model that has changed, and adds them to the project's sources. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends ModelMojo {
    /** The source root to write into. */
    @Parameter(defaultValue = "${project.build.directory}/generated-sources/pleat", required = true)
    private File outputDirectory;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Override
    public void execute() throws MojoExecutionException, MojoFailureException {
        withModels((models, generator, ledger) ->
                new GeneratedSources(outputDirectory.toPath(), ledger, generator, getLog()::info).update(models));
        project.addCompileSourceRoot(outputDirectory.getPath());
    }
}
