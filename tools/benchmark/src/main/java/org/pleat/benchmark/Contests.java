package org.pleat.benchmark;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One round of each measurement. */
record Contests(Bench bench, PleatRuns pleat, @Nullable Peer peer, Scores table) {
    private static final int SMALL = 40;
    private static final int LARGE = 130;
    private static final int MILLION = 196;
    private static final double AGREEMENT = 1e-6;

    /** For two rules of the same degree. */
    private static final double OTHER_QUADRATURE = 1e-4;

    void wholeProcess(String job) {
        double ours = pleat.run(job).seconds();
        Optional<Bench.Outcome> theirs = agreeing(job, SMALL, pleat.result("fold"));
        table.add("miura-" + job + ".toml, whole process (s)", ours, theirs.map(Bench.Outcome::seconds));
        pleat.warm(job)
                .ifPresent(warm -> table.add(
                        "miura-" + job + ".toml, warm, from Python (s)",
                        warm,
                        theirs.map(run -> run.get("residual") + run.get("tangent") + run.get("solve"))));
    }

    void shell() {
        Path small = bench.write("small.msh", new Disc(5).msh());
        Path large = bench.write("large.msh", new Disc(20).msh());
        double ours = pleat.shell(small, large).seconds();
        Optional<Bench.Outcome> theirs = Optional.ofNullable(peer).map(present -> present.shell(small, large));
        theirs.ifPresent(
                run -> requireAgreement("shell", pleat.result("membrane"), run.get("membrane"), OTHER_QUADRATURE));
        table.add("a shell on an unstructured mesh, whole process (s)", ours, theirs.map(Bench.Outcome::seconds));
    }

    void ordering() {
        new Orderings(bench, peer, table).measure();
    }

    void solid() {
        double ours = pleat.solid(10).seconds();
        Optional<Bench.Outcome> theirs = Optional.ofNullable(peer).map(present -> present.solid(10));
        theirs.ifPresent(run -> requireAgreement("solid", pleat.result("W"), run.get("energy"), OTHER_QUADRATURE));
        table.add("a twisted bar of 54,243 unknowns, whole process (s)", ours, theirs.map(Bench.Outcome::seconds));
    }

    void step() {
        Bench.Outcome ours = pleat.step(LARGE);
        Optional<Bench.Outcome> theirs = agreeing("step", LARGE, ours.get("fold"));
        table.add("one tangent, 130x130 (s)", ours.get("tangent"), theirs.map(run -> perStep(run, "tangent")));
        table.add("one factorisation and solve (s)", perStep(ours, "solve"), theirs.map(run -> perStep(run, "solve")));
        table.add("peak memory (MiB)", ours.get("megabytes"), theirs.map(run -> run.get("megabytes")));
    }

    /** Pleat's whole process stands against the time that the peer spends compiling its two forms. */
    void compile(boolean plate) {
        table.add(
                "edited " + (plate ? "plate" : "origami") + " energy to vector kernels (s)",
                pleat.runEdited(plate).seconds(),
                Optional.ofNullable(peer)
                        .map(present -> present.run(plate ? "compile-plate" : "compile", 2)
                                .get("compile")));
    }

    void growth() {
        Bench.Outcome small = pleat.step(SMALL);
        Bench.Outcome large = pleat.step(LARGE);
        double cells = Math.pow((double) LARGE / SMALL, 2);
        table.add("assembly per cell, 130x130 over 40x40", large.get("tangent") / small.get("tangent") / cells);
        table.add(
                "factorisation grows as unknowns to the",
                Math.log(large.get("factorisation") / small.get("factorisation"))
                        / Math.log(large.get("unknowns") / small.get("unknowns")));
    }

    void million() {
        String mesh = "mesh.cells=[" + MILLION + ", " + MILLION + "]";
        table.add(
                "a million unknowns, b = 0.02 (s)",
                pleat.run("transverse", mesh, "path.values=[0.02]").seconds());
    }

    void sweep() {
        Bench.Outcome warm = pleat.job(SweepJob.class, "pinch");
        table.add("32 designs, two threads over one, warm", warm.get("two") / warm.get("one"));
        table.add(
                "32 designs, two threads over one, whole process",
                pleat.sweep(2).seconds() / pleat.sweep(1).seconds());
    }

    /** The peer stops when it first comes within 1% of Pleat's optimum. */
    void design() {
        Bench.Outcome ours = pleat.design(SMALL);
        double[] objectives = pleat.column("design/design.csv", "objective");
        double best = objectives[objectives.length - 1];
        Optional<Bench.Outcome> theirs = Optional.ofNullable(peer).map(present -> present.design(SMALL, 1.01 * best));
        if (theirs.isPresent()
                && !(Math.abs(objectives[0] / theirs.get().get("first") - 1) < AGREEMENT
                        && theirs.get().get("best") < 1.01 * best)) {
            throw new Bench.Failed("design: Pleat goes from " + objectives[0] + " to " + best + ", the peer "
                    + theirs.get().output());
        }
        int near = IntStream.range(0, objectives.length)
                .filter(k -> objectives[k] < 1.01 * best)
                .findFirst()
                .orElseThrow();
        table.add(
                "a design of 3,281 values, to within 1% (s)",
                ours.find("(\\S+) s +iteration " + near + ":"), theirs.map(Bench.Outcome::seconds));
        table.add("Pleat's whole process, to the optimum (s)", ours.seconds());
        double[] trials = pleat.column("design/design.csv", "trials");
        table.add("its solves", trials[trials.length - 1] + 1, theirs.map(run -> run.get("evaluations")));
        table.add("its iterations", objectives.length - 1);
        table.add(
                "a gradient's time over a solve's",
                ours.find("and (\\S+) s for its measures") / ours.find("takes (\\S+) s to solve"));
    }

    /** The peer's run of a job, once its fold energy is known to be Pleat's. */
    private Optional<Bench.Outcome> agreeing(String job, int cells, double fold) {
        if (peer == null) {
            return Optional.empty();
        }
        Bench.Outcome theirs = peer.solve(job, cells);
        requireAgreement(job, fold, theirs.get("fold"), AGREEMENT);
        return Optional.of(theirs);
    }

    private static double perStep(Bench.Outcome run, String key) {
        return run.get(key) / run.get("iterations");
    }

    private static void requireAgreement(String job, double ours, double theirs, double tolerance) {
        if (!(Math.abs(ours / theirs - 1) < tolerance)) {
            throw new Bench.Failed(job + ": Pleat's energy is " + ours + ", the peer's " + theirs);
        }
    }
}
