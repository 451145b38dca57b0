package org.pleat.benchmark;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One round of each measurement. */
record Contests(PleatRuns pleat, @Nullable Peer peer, Scores table) {
    private static final int SMALL = 40;
    private static final int LARGE = 130;
    private static final int MILLION = 196;
    private static final double AGREEMENT = 1e-6;

    void wholeProcess(String job) {
        double ours = pleat.run(job).seconds();
        Optional<Bench.Outcome> theirs = agreeing(job, SMALL, pleat.result("fold"));
        table.add("miura-" + job + ".toml, whole process (s)", ours, theirs.map(Bench.Outcome::seconds));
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

    /** The peer's run of a job, once its fold energy is known to be Pleat's. */
    private Optional<Bench.Outcome> agreeing(String job, int cells, double fold) {
        if (peer == null) {
            return Optional.empty();
        }
        Bench.Outcome theirs = peer.solve(job, cells);
        if (!(Math.abs(fold / theirs.get("fold") - 1) < AGREEMENT)) {
            throw new Bench.Failed(job + ": Pleat's fold energy is " + fold + ", the peer's " + theirs.get("fold"));
        }
        return Optional.of(theirs);
    }

    private static double perStep(Bench.Outcome run, String key) {
        return run.get(key) / run.get("iterations");
    }
}
