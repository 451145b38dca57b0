package org.pleat.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.pleat.cli.run.Release;
import org.pleat.cli.run.Unsolved;
import org.pleat.runtime.kernel.BackendException;
import org.pleat.runtime.problem.TooLargeException;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.spec.text.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code pleat} command. */
@Command(
        name = "pleat",
        description = "Turns a written energy into a finite-element simulation.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Pleat.Version.class,
        subcommands = {
            RunCommand.class,
            SweepCommand.class,
            FitCommand.class,
            GenerateCommand.class,
            VerifyCommand.class,
            DeriveCommand.class,
            NewCommand.class,
            CommandLine.HelpCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  pleat run examples/miura-pinch.toml",
            "  pleat verify miura origami",
            "  pleat generate miura origami --out src/main/java",
            "",
            "Exit status: 0 done, 1 a verification failed, 2 bad input, 3 no convergence."
        })
public final class Pleat {
    static final int VERIFICATION_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NO_CONVERGENCE = 3;
    private static final int INTERNAL_ERROR = 70;

    private Pleat() {}

    public static void main(String[] arguments) {
        System.exit(execute(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs one command, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        return executeCommand(new Pleat(), out, err, arguments);
    }

    /** Runs a command of picocli's with Pleat's messages and exit statuses. */
    public static int executeCommand(Object root, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine command = new CommandLine(root)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((problem, all) -> misused(problem, err))
                .setExecutionExceptionHandler((problem, line, parsed) -> failed(problem, err));
        if (arguments.length == 0) {
            command.usage(err);
            return BAD_INPUT;
        }
        try {
            return command.execute(arguments);
        } catch (OutOfMemoryError e) {
            err.println("error: this does not fit in Java's "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB of memory");
            err.println("help: use a coarser mesh, or allow more, as with PLEAT_JAVA_OPTIONS=-Xmx16g");
            return BAD_INPUT;
        }
    }

    private static int misused(ParameterException problem, PrintWriter err) {
        err.println("error: " + problem.getMessage());
        Set<String> commands = problem.getCommandLine().getSubcommands().keySet();
        if (commands.isEmpty()) {
            UnmatchedArgumentException.printSuggestions(problem, err);
        } else {
            err.println("help: the commands are " + String.join(", ", commands));
        }
        err.println("help: see '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
        return BAD_INPUT;
    }

    private static int failed(Exception problem, PrintWriter err) {
        if (problem instanceof InputException) {
            err.println(problem.getMessage());
            return BAD_INPUT;
        }
        if (problem instanceof BackendException) {
            err.println("error: " + problem.getMessage());
            return BAD_INPUT;
        }
        if (problem instanceof TooLargeException) {
            err.println("error: " + problem.getMessage());
            err.println("help: use a coarser mesh; PLEAT_JAVA_OPTIONS=-Xmx16g would set the heap's size");
            return BAD_INPUT;
        }
        if (problem instanceof ConvergenceException || problem instanceof Unsolved) {
            err.println("error: " + problem.getMessage());
            return NO_CONVERGENCE;
        }
        err.println("This is a fault in Pleat, not in your input. Please report it with the lines below.");
        problem.printStackTrace(err);
        return INTERNAL_ERROR;
    }

    /** The version that the build recorded. */
    public static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"pleat " + Release.VERSION};
        }
    }
}
