package org.pleat.spark;

import org.jspecify.annotations.Nullable;
import org.pleat.cli.Pleat;
import org.pleat.cli.SweepCommand;
import org.pleat.study.Study;
import org.pleat.study.plan.Sweep;
import org.pleat.study.result.SweepResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pleat sweep}, with its designs solved by Spark's executors. */
@Command(
        name = "pleat-spark",
        description = "Solves a case for many values of its parameters on Apache Spark, into sweep.csv and a report.",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Pleat.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  tools/spark/run examples/sweep/stiffness.toml --vary psi=0:1.5:7 --master 'local[2]'",
            "  spark-submit --master spark://host:7077 pleat-spark.jar case.toml --vary d3=0.1:1:1000"
        })
public final class SparkSweep extends SweepCommand {
    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: that of spark-submit, or else this machine.")
    private @Nullable String master;

    private SparkSweep() {}

    public static void main(String[] arguments) {
        Pleat.main(new SparkSweep(), arguments);
    }

    @Override
    protected SweepResult sweep(Study study, Sweep plan, int threads) {
        return study.sweep(plan, new SparkScheduler(Settings.of(master, threads)));
    }
}
