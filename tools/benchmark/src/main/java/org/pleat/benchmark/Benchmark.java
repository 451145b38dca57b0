package org.pleat.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs Pleat and the peer in turn, and prints the medians of their figures and of their ratios. */
@Command(
        name = "tools/benchmark/run",
        description = "Times Pleat against DOLFINx. Without DOLFINx it prints Pleat's figures alone.",
        mixinStandardHelpOptions = true)
public final class Benchmark implements Callable<Integer> {
    /** What can be measured. */
    enum Work {
        PINCH,
        TRANSVERSE,
        STEP,
        SOLID,
        SHELL,
        ORDERING,
        COMPILE,
        COMPILE_PLATE,
        GROWTH,
        MILLION,
        SWEEP,
        DESIGN,
        KERNELS
    }

    @CommandLine.Parameters(paramLabel = "WORK", description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Work> wanted = new ArrayList<>();

    @Option(names = "--rounds", description = "How often each is measured. Default: ${DEFAULT-VALUE}.")
    private int rounds = 3;

    @Option(names = "--alone", description = "Leaves the peer out.")
    private boolean alone;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Scores table = new Scores();
        try (Bench bench = new Bench(Path.of(System.getProperty("pleat.checkout", ".")))) {
            Peer peer = alone ? null : Peer.find(bench);
            if (peer != null) {
                table.namePeer(peer.name());
            }
            Contests contests = new Contests(bench, new PleatRuns(bench), peer, table);
            for (Work work : wanted.isEmpty() ? List.of(Work.values()) : wanted) {
                boolean once = Set.of(Work.MILLION, Work.DESIGN, Work.KERNELS, Work.ORDERING)
                        .contains(work);
                for (int round = 1; round <= (once ? 1 : rounds); round++) {
                    System.err.println(work.name().toLowerCase(Locale.ROOT) + ", round " + round);
                    measure(work, contests, table);
                }
            }
            return 0;
        } catch (Bench.Failed e) {
            System.err.println("error: " + e.getMessage());
            return 1;
        } finally {
            System.out.print(table);
        }
    }

    private static void measure(Work work, Contests contests, Scores table) {
        switch (work) {
            case PINCH -> contests.wholeProcess("pinch");
            case TRANSVERSE -> contests.wholeProcess("transverse");
            case SOLID -> contests.solid();
            case SHELL -> contests.shell();
            case ORDERING -> contests.ordering();
            case STEP -> contests.step();
            case COMPILE -> contests.compile(false);
            case COMPILE_PLATE -> contests.compile(true);
            case GROWTH -> contests.growth();
            case MILLION -> contests.million();
            case DESIGN -> contests.design();
            case SWEEP -> contests.sweep();
            case KERNELS -> KernelBenchmark.measure(table);
        }
    }
}
