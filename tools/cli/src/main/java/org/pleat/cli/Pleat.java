package org.pleat.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.pleat.runtime.kernel.BackendException;
import org.pleat.runtime.problem.TooLargeException;
import org.pleat.spec.text.InputException;
import org.pleat.study.Study;
import org.pleat.study.result.UnsolvedException;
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

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            SweepCommand.class,
            FitCommand.class,
            DesignCommand.class,
            GenerateCommand.class,
            ExportCommand.class,
            VerifyCommand.class,
            DeriveCommand.class,
            NewCommand.class,
            CommandLine.HelpCommand.class);

    private static final Pattern ARGUMENT =
            Pattern.compile("`(set|out|threads|resume|vary|sample|free|signed|decimal|time_limit)`");

    private Pleat() {}

    public static void main(String[] arguments) {
        main(new Pleat(), arguments);
    }

    /** Runs a command of picocli's on the process's own streams, and exits. */
    public static void main(Object root, String... arguments) {
        System.exit(executeCommand(
                root, writer(FileDescriptor.out, "stdout"), writer(FileDescriptor.err, "stderr"), arguments));
    }

    /** Runs one command, and returns its exit status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        return executeCommand(new Pleat(), out, err, arguments);
    }

    /** The library names an argument as `time_limit`, where the command line has --time-limit. */
    static String withFlags(String message) {
        return ARGUMENT.matcher(message)
                .replaceAll(found -> "--" + found.group(1).replace('_', '-'));
    }

    /** A Windows console has a code page of its own, which the JVM passes on. Files, pipes and other terminals get UTF-8. */
    static Charset encoding(Properties system, String stream) {
        // From Java 19 on, the second is always set, and is the native encoding unless the stream is a console.
        String later = system.getProperty(stream + ".encoding", "");
        String name = system.getProperty(
                "sun." + stream + ".encoding", later.equals(system.getProperty("native.encoding")) ? "" : later);
        boolean known =
                !name.isEmpty() && system.getProperty("os.name", "").startsWith("Windows") && Charset.isSupported(name);
        return known ? Charset.forName(name) : StandardCharsets.UTF_8;
    }

    /** Unlike {@code System.out}, it tells {@link PrintWriter#checkError} of a failure. */
    private static PrintWriter writer(FileDescriptor descriptor, String stream) {
        Charset charset = encoding(System.getProperties(), stream);
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), charset), true);
    }

    private static int executeCommand(Object root, PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine command = new CommandLine(root);
        if (root instanceof Pleat) {
            subcommandsFor(arguments).forEach(command::addSubcommand);
        }
        command.setOut(out)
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
            int status = command.execute(arguments);
            if (out.checkError() && status == 0) {
                err.println("error: cannot write to the standard output");
                return BAD_INPUT;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("error: this does not fit in Java's "
                    + (Runtime.getRuntime().maxMemory() >> 20) + " MiB of memory");
            err.println("help: use a coarser mesh, or allow more, as with PLEAT_JAVA_OPTIONS=-Xmx16g");
            return BAD_INPUT;
        }
    }

    /** Picocli reads a command's options by reflection, which is slow, so it gets only the one that is named, if one is. */
    private static List<Class<?>> subcommandsFor(String... arguments) {
        for (Class<?> command : COMMANDS) {
            if (arguments.length > 0
                    && command != CommandLine.HelpCommand.class
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static int misused(ParameterException problem, PrintWriter err) {
        Set<String> commands = problem.getCommandLine().getSubcommands().keySet();
        err.println(
                !commands.isEmpty() && problem instanceof UnmatchedArgumentException word && !word.isUnknownOption()
                        ? "error: unknown command '" + word.getUnmatched().get(0) + "'"
                        : "error: " + problem.getMessage());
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
            err.println(withFlags(String.valueOf(problem.getMessage())));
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
        if (problem instanceof UnsolvedException) {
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
            return new String[] {"pleat " + Study.version()};
        }
    }
}
