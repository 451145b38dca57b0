package org.pleat.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.generator.verify.Finding;
import org.pleat.generator.verify.Verification;
import org.pleat.generator.verify.Verifier;
import org.pleat.runtime.solve.ConvergenceException;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solution;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.CaseFile;
import org.pleat.study.internal.cases.DesignCase;
import org.pleat.study.internal.cases.FreeVariables;
import org.pleat.study.internal.cases.Identity;
import org.pleat.study.internal.cases.Objectives;
import org.pleat.study.internal.cases.Simulation;
import org.pleat.study.internal.cases.Variation;
import org.pleat.study.internal.run.Progress;
import org.pleat.study.internal.run.ResultFolder;
import org.pleat.study.internal.run.Runner;
import org.pleat.study.result.DesignResult;
import org.pleat.study.result.RunResult;
import org.pleat.study.result.Table;
import org.pleat.study.result.UnsolvedException;

/** One design, from its start to the run of its result. */
public final class DesignRunner {
    private static final String HISTORY = "design.csv";
    private static final List<String> COLUMNS = List.of("iteration", "objective", "trials");

    /** A larger relative difference between the optimiser's objective and that from rest is reported. */
    private static final double AGREEMENT = 1e-5;

    private final Generator generator = Generator.standard();
    private final Simulation simulation;
    private final DesignCase design;
    private final int threads;
    private final Progress progress;
    private final List<double[]> rows = new ArrayList<>();

    public DesignRunner(CaseFile file, int threads, Progress progress) {
        this.threads = threads;
        this.progress = progress;
        simulation = Simulation.of(
                file,
                Variation.DESIGN,
                generator,
                () -> progress.say("generating kernels, with derivatives by what is free"));
        design = simulation.design();
        for (FreeVariables.Free free : design.free()) {
            String name = (free.name() + ".csv").toLowerCase(Locale.ROOT);
            if (free.isData()
                    ? name.equals(HISTORY)
                            || Runner.FILES.matcher(name).matches()
                            || free.name().matches(simulation.problem().mesh().dimension() == 2 ? "y" : "[yz]")
                    : COLUMNS.contains(free.name())) {
                throw new InputException(
                                free.entry().key(),
                                "the results of a design have another use for the name '" + free.name() + "'")
                        .help("give it another one");
            }
        }
    }

    /** The names of all the files that it may write. */
    public Pattern files() {
        return Pattern.compile(Runner.FILES.pattern() + "|"
                + ownFiles().stream().map(Pattern::quote).collect(Collectors.joining("|")));
    }

    /** Proves the measures' derivatives, and holds the gradients at the start against the values near it. */
    public Verification check(Consumer<Finding> listener) {
        List<Finding> findings = new ArrayList<>();
        Consumer<Finding> report = finding -> {
            findings.add(finding);
            listener.accept(finding);
        };
        try (Solver solver = solver();
                DesignSpace space = space(solver)) {
            Objectives objectives = design.objectives(generator, solver);
            ReducedProblem problem = new ReducedProblem(simulation, solver, space, objectives);
            GradientCheck check = new GradientCheck(space, problem, start(problem, space));
            report.accept(new Verifier(generator)
                    .prove(simulation.model(), "the derivatives of the measures", objectives.derivatives()));
            report.accept(check.of("the objective", 0));
            int steps = problem.loads().size();
            for (int j = 0; j < steps * design.section().constraints().size(); j++) {
                report.accept(check.of(constraint(j, problem), 1 + j));
            }
        }
        return new Verification(findings);
    }

    /** Optimises, and runs the best design. If that is no optimum, it throws {@link UnsolvedException} once all is written. */
    public DesignResult execute(ResultFolder folder, boolean resume) {
        String identity = Identity.ofDesign(simulation);
        DesignCheckpoint stored = resume && folder.has(DesignCheckpoint.NAME)
                ? DesignCheckpoint.read(folder.path().resolve(DesignCheckpoint.NAME), identity)
                : null;
        Solver solver = solver();
        try (solver;
                DesignSpace space = space(solver)) {
            ReducedProblem problem =
                    new ReducedProblem(simulation, solver, space, design.objectives(generator, solver));
            Candidate start = start(problem, space);
            Sqp optimiser =
                    new Sqp(space, problem::from, start, design.section().tolerance());
            if (stored == null) {
                folder.clear();
                addRow(optimiser, space, problem);
            } else {
                optimiser.resume(problem.restore(stored.x(), stored.states()), stored.memory());
                rows.addAll(stored.rows());
                progress.say("resuming after iteration " + (rows.size() - 1));
            }
            Sqp.Outcome outcome = Sqp.Outcome.ACCEPTED;
            while (outcome == Sqp.Outcome.ACCEPTED) {
                save(folder, identity, optimiser, space);
                if (rows.size() > design.section().maxIterations()) {
                    break;
                }
                outcome = optimiser.iterate();
                if (outcome == Sqp.Outcome.ACCEPTED) {
                    addRow(optimiser, space, problem);
                }
            }
            progress.say(outcome == Sqp.Outcome.CONVERGED ? "the design has converged" : "the design has stopped");
            progress.say(problem.cost());
            // The run needs the memory of the factors.
            solver.close();
            return finish(folder, space, problem, start, optimiser.here(), failure(outcome, optimiser, problem));
        }
    }

    private DesignResult finish(
            ResultFolder folder,
            DesignSpace space,
            ReducedProblem problem,
            Candidate start,
            Candidate best,
            String failure) {
        progress.say("solving the best design again, from rest");
        design.adopt(space.parameters(best.x(), problem.loads().get(0)));
        Table history = history(space);
        List<String> known = space
                .untouchedBy(Stream.concat(Arrays.stream(start.gradients()), Arrays.stream(best.gradients()))
                        .toArray(double[][]::new))
                .stream()
                .map(
                        name -> "no derivative by " + name
                                + " differs from zero, so it has stayed at its start: it has no effect, or starts at a stationary point")
                .collect(Collectors.toCollection(ArrayList::new));
        Function<List<Step>, Runner.Addendum> addendum = steps -> {
            List<String> warnings = new ArrayList<>(known);
            difference(
                            steps.stream()
                                    .filter(ReducedProblem::isAtValue)
                                    .map(Step::solution)
                                    .toList(),
                            start,
                            best)
                    .ifPresent(warnings::add);
            Map<String, String> highlights = new LinkedHashMap<>();
            highlights.put("objective", Numbers.withDigits(best.objective(), 5));
            highlights.put("at the start", Numbers.withDigits(start.objective(), 5));
            highlights.put("iterations", Integer.toString(rows.size() - 1));
            return new Runner.Addendum(
                    "design",
                    failure,
                    warnings,
                    highlights,
                    new DesignFigures(simulation, problem.loads(), start.states(), best.states())
                            .sections(history, space.dataFields(), space.values(best.x())));
        };
        Runner runner = new Runner(simulation, folder.sparing(ownFiles()), progress);
        RunResult run;
        try {
            run = runner.needingStability(problem.hasStablePath()).execute(threads, false, true, addendum);
        } catch (UnsolvedException e) {
            known.add(
                    "these are the designed states, which the structure may need a push to reach: loading from rest meets "
                            + e.getMessage());
            run = runner.needingStability(false)
                    .recording(IntStream.range(0, best.states().size())
                            .mapToObj(k -> Step.at(
                                    problem.loads().get(k), best.states().get(k)))
                            .toList())
                    .execute(threads, false, true, addendum);
        }
        DesignResult result = new DesignResult(history, space.values(best.x()), space.fields(best.x()), run);
        if (!failure.isEmpty()) {
            throw new UnsolvedException(failure, result);
        }
        return result;
    }

    /** The run takes its measures without generated code, so this also tests their kernels. */
    private Optional<String> difference(List<Solution> states, Candidate start, Candidate best) {
        if (states.size() != best.states().size()) {
            return Optional.empty();
        }
        List<double[]> values = states.stream()
                .map(state -> design.evaluate(design.section().expressions(), state))
                .toList();
        double objective = values.stream().mapToDouble(step -> step[0]).sum();
        String cause = ": loading leads to another branch than the one that was designed";
        if (!(Math.abs(objective - best.objective())
                <= AGREEMENT * Math.max(Math.abs(best.objective()), 1e-3 * Math.abs(start.objective())))) {
            return Optional.of("solved from rest, the best design has the objective " + Numbers.withDigits(objective, 7)
                    + ", not " + Numbers.withDigits(best.objective(), 7) + cause);
        }
        for (int j = 0; j < best.constraints(); j++) {
            double excess = values.get(j % values.size())[1 + j / values.size()];
            double size = IntStream.range(0, best.x().length)
                    .boxed()
                    .mapToDouble(sensitivity(best, j))
                    .sum();
            if (!(excess <= Math.max(0, best.constraint(j)) + AGREEMENT * size)) {
                return Optional.of("solved from rest, the best design breaks "
                        + design.section().constraints().get(j / values.size()) + " by " + Numbers.withDigits(excess, 3)
                        + cause);
            }
        }
        return Optional.empty();
    }

    private static ToDoubleFunction<Integer> sensitivity(Candidate at, int constraint) {
        return i -> Math.abs(at.gradients()[1 + constraint][i] * at.x()[i]);
    }

    private String failure(Sqp.Outcome outcome, Sqp optimiser, ReducedProblem problem) {
        String broken = optimiser.broken().stream()
                .mapToObj(j -> constraint(j, problem) + " is broken by "
                        + Numbers.withDigits(optimiser.here().constraint(j), 3))
                .findFirst()
                .orElse("");
        String also = broken.isEmpty() ? "" : ", and " + broken;
        return switch (outcome) {
            case CONVERGED -> "";
            case ACCEPTED ->
                "the design has not converged in " + (rows.size() - 1) + " iterations" + also
                        + "; raise design.max_iterations, and go on with `resume`";
            case UNBOUNDED ->
                "the objective seems to have no minimum: it keeps falling as " + optimiser.growing()
                        + " grows; give that a bound, or add a constraint";
            case INFEASIBLE ->
                broken + ", and no design near this one, within the bounds and the other constraints, meets it";
            case STALLED ->
                "the design has not converged: "
                        + (optimiser.obstacle().isEmpty()
                                ? "no step lowers the objective, which may have a corner here"
                                : "it cannot go on, because " + optimiser.obstacle())
                        + also;
        };
    }

    private String constraint(int index, ReducedProblem problem) {
        int steps = problem.loads().size();
        return design.section().constraints().get(index / steps)
                + (steps == 1
                        ? ""
                        : " at " + simulation.path().orElseThrow().name() + " = "
                                + Numbers.brief(problem.loads().get(index % steps)));
    }

    private Candidate start(ReducedProblem problem, DesignSpace space) {
        try {
            return problem.fromRest(space.start);
        } catch (ConvergenceException e) {
            throw new UnsolvedException("the starting design fails: " + e.getMessage(), null);
        }
    }

    private Solver solver() {
        return new Solver(simulation.problem(), simulation.options().withThreads(threads));
    }

    private DesignSpace space(Solver solver) {
        DesignSpace space = new DesignSpace(
                design,
                solver,
                simulation.parametersAt(simulation.path().map(LoadPath::start).orElse(0.0)));
        space.notices().forEach(notice -> progress.say("note: " + notice));
        progress.say("designing " + space.start.length + (space.start.length == 1 ? " value" : " values") + ", with "
                + solver.unknowns() + " unknowns and " + solver.backend());
        return space;
    }

    /** A constraint's column has its largest excess over the steps. */
    private void addRow(Sqp optimiser, DesignSpace space, ReducedProblem problem) {
        Candidate here = optimiser.here();
        int steps = problem.loads().size();
        DoubleStream.Builder row = DoubleStream.builder().add(rows.size()).add(here.objective());
        for (int first = 1; first < here.values().length; first += steps) {
            row.add(Arrays.stream(here.values(), first, first + steps).max().orElseThrow());
        }
        space.values(here.x()).values().forEach(row::add);
        rows.add(row.add(optimiser.trials()).build().toArray());
        progress.say("iteration " + (rows.size() - 1) + ": objective " + Numbers.withDigits(here.objective(), 7)
                + (optimiser.broken().isPresent() ? ", with a constraint broken" : "")
                + (optimiser.obstacle().isEmpty() ? "" : "; the step was shortened, because " + optimiser.obstacle()));
    }

    /** The checkpoint comes first, so that every design in the tables can be resumed from. */
    private void save(ResultFolder folder, String identity, Sqp optimiser, DesignSpace space) {
        Candidate here = optimiser.here();
        folder.write(
                DesignCheckpoint.NAME,
                file -> new DesignCheckpoint(
                                here.x(),
                                rows,
                                optimiser.toArrays(),
                                here.states().stream()
                                        .map(state -> Step.of(state).toBytes())
                                        .toList())
                        .write(file, identity));
        space.fields(here.x())
                .forEach((name, table) ->
                        folder.write(name + ".csv", file -> table.toCsv().write(file)));
        folder.write(HISTORY, file -> history(space).toCsv().write(file));
    }

    private Table history(DesignSpace space) {
        List<String> columns = new ArrayList<>(COLUMNS.subList(0, 2));
        IntStream.rangeClosed(1, design.section().constraints().size())
                .forEach(j -> columns.add("constraint[" + j + "]"));
        columns.addAll(space.values(space.start).keySet());
        columns.add(COLUMNS.get(2));
        return new Table(
                columns,
                rows.stream()
                        .map(row -> IntStream.range(0, row.length)
                                .mapToObj(i -> i == 0 || i == row.length - 1 ? (Object) (int) row[i] : (Object) row[i])
                                .toList())
                        .toList());
    }

    private List<String> ownFiles() {
        return Stream.concat(
                        Stream.of(HISTORY, DesignCheckpoint.NAME),
                        design.free().stream()
                                .filter(FreeVariables.Free::isData)
                                .map(free -> free.name() + ".csv"))
                .toList();
    }
}
