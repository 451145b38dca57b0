package org.pleat.maven;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.pleat.generator.Generator;
import org.pleat.spec.text.InputException;

/** What the goals share: the settings that say which models there are, and how faults reach the user. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class ModelMojo extends AbstractMojo {
    /** As much as the pleat command has: long expressions recurse deeper than Maven's threads allow. */
    private static final long STACK_BYTES = 16 << 20;

    /** The folder of energy files. Each becomes a class, unless it is only a part that others import. */
    @Parameter(defaultValue = "${project.basedir}/src/main/energy", required = true)
    private File sourceDirectory;

    /** The package of the generated classes. Folders within the source directory are subpackages. */
    @Parameter(defaultValue = "kernels", required = true)
    private String packageName;

    /** Further models, each with comma-separated {@code sources}, and optionally a {@code className} and a {@code quadrature}. */
    @Parameter
    private List<ListedModel> models = new ArrayList<>();

    @Parameter(defaultValue = "${project.build.directory}/pleat", readonly = true, required = true)
    private File workDirectory;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    /** A goal's own work. */
    interface Work {
        void run(List<ProjectModel> models, Generator generator, Ledger ledger)
                throws IOException, MojoFailureException;
    }

    final void withModels(Work work) throws MojoExecutionException, MojoFailureException {
        FutureTask<Boolean> task = new FutureTask<>(() -> {
            findAndRun(work);
            return true;
        });
        new Thread(null, task, "pleat", STACK_BYTES).start();
        try {
            task.get();
        } catch (InterruptedException e) {
            task.cancel(true);
            Thread.currentThread().interrupt();
            throw new MojoExecutionException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof MojoFailureException failure) {
                throw failure;
            }
            throw new MojoExecutionException(
                    "This is a fault in Pleat, not in your input. Please report it with the output of mvn -e",
                    e.getCause());
        }
    }

    /** A message gets lines of its own, since Maven's prefix would shift its carets. */
    static MojoFailureException failure(String message) {
        return new MojoFailureException("\n" + message + "\n");
    }

    private void findAndRun(Work work) throws MojoFailureException {
        Path folder = workDirectory.toPath();
        Generator generator = Generator.cachingIn(folder.resolve("cache"));
        try {
            List<ProjectModel> found = new ModelFinder(sourceDirectory.toPath(), packageName, generator).find(models);
            if (found.isEmpty()) {
                getLog().warn("There is no .energy file in " + sourceDirectory + ", and no <model> in the POM");
            }
            // Each execution has its own ledger, so that none takes another's output for stale.
            String ledger =
                    execution.getGoal() + "-" + URLEncoder.encode(execution.getExecutionId(), StandardCharsets.UTF_8);
            work.run(found, generator, new Ledger(folder.resolve(ledger + ".properties")));
        } catch (InputException e) {
            throw failure(Stream.concat(Stream.of(e), Stream.of(e.getSuppressed()))
                    .map(Throwable::getMessage)
                    .distinct()
                    .collect(joining("\n")));
        } catch (IOException e) {
            throw failure(describe(e));
        } catch (UncheckedIOException e) {
            throw failure(describe(requireNonNull(e.getCause())));
        }
    }

    /** Java's message is often only the path, and the kind of exception is then the cause. */
    private static String describe(IOException problem) {
        return "error: cannot read or write " + problem.getMessage() + " ("
                + problem.getClass().getSimpleName() + ")";
    }
}
