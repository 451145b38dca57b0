package org.pleat.generator.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.element.Programs;
import org.pleat.generator.form.Notation;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.verify.Finding.Subject;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;

/**
 * Follows a model from its text to its code: it proves the graph, its derivatives and the {@code check} lines, holds the loop tree against the graph, and tests the compiled and the exported kernels.
 *
 * <pre>{@code
 * Verification result = new Verifier(Generator.standard())
 *         .verify(Definitions.load("miura", "origami"), KernelOptions.defaults(), System.out::println);
 * }</pre>
 */
public final class Verifier {
    /** How long the proof of one finding may take, unless {@link #withTimeLimit} says otherwise. */
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);

    private static final String GRAPH = "the graph against the text";

    private final Generator generator;
    private final Duration timeLimit;

    public Verifier(Generator generator) {
        this(generator, DEFAULT_TIME_LIMIT);
    }

    private Verifier(Generator generator, Duration timeLimit) {
        this.generator = generator;
        this.timeLimit = timeLimit;
    }

    /** Limits the proof of each finding. Past the limit, its claim is checked numerically. */
    public Verifier withTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.toDays() > 365) {
            throw new IllegalArgumentException("the time limit must be from zero to a year");
        }
        return new Verifier(generator, limit);
    }

    /** Hands over each finding as it is made. A fault in the model is an {@link InputException}. */
    public Verification verify(Definitions definitions, KernelOptions options, Consumer<Finding> listener) {
        List<Finding> findings = new ArrayList<>();
        Consumer<Finding> report = listener.andThen(findings::add);
        WeakForm form = generator.derive(definitions, options);
        prove(form, report);
        Programs programs = Programs.of(form);
        report.accept(FieldCheck.of(
                "the loop tree against the graph",
                Stream.concat(Stream.of(programs.element(), programs.point()), programs.regions().stream())));
        report.accept(QuadratureCheck.of(form));
        Kernels kernels = generator.load(definitions, options);
        test(form, kernels, report);
        new ExportTests(form).run(kernels, report);
        return new Verification(findings);
    }

    /** Proves derivatives that have been taken in a model's graph, such as those of a case's measures. It serves the studies, and is no API. */
    public Finding prove(Model model, String title, List<Model.WrittenDerivative> derivatives) {
        return new Examiner(model, model.calculus(), timeLimit).derivatives(groupOf(model, title, derivatives));
    }

    private static Claim.Group groupOf(Model model, String title, List<Model.WrittenDerivative> derivatives) {
        return new Claim.Group(
                title,
                derivatives.stream()
                        .filter(derivative -> !derivative.function().operands().isEmpty())
                        .map(derivative -> Claim.derivative(
                                "a derivative by "
                                        + Notation.of(derivative.variable().variable(), model),
                                derivative.value(),
                                derivative.function(),
                                derivative.variable()))
                        .toList());
    }

    /** Tests the Java kernels, and the vector kernels wherever a run could use them. */
    static void test(WeakForm form, Kernels kernels, Consumer<Finding> report) {
        new TaylorTests(form, kernels, false).run(report);
        DiscreteProblem.obstacleToVectorKernels(kernels)
                .ifPresentOrElse(
                        obstacle -> report.accept(
                                new Finding(Subject.KERNEL, "vector kernels", Verdict.SET_ASIDE, obstacle)),
                        () -> new TaylorTests(form, kernels, true).run(report));
    }

    void prove(WeakForm form, Consumer<Finding> report) {
        Model model = form.model();
        Examiner examiner = new Examiner(model, form.calculus(), timeLimit);
        Set<Model.WrittenDerivative> taken = new LinkedHashSet<>(model.writtenDerivatives());
        try {
            SecondReading reading = new SecondReading(model);
            report.accept(examiner.lowering(GRAPH, reading.operations()));
            taken.addAll(reading.derivatives());
        } catch (SecondReading.WrongShape e) {
            report.accept(new Finding(Subject.DERIVATIVES, GRAPH, Verdict.FAILED, String.valueOf(e.getMessage())));
        }
        Claim.Group written = groupOf(model, "the model's own primes, grad and diff", List.copyOf(taken));
        if (!written.claims().isEmpty()) {
            report.accept(examiner.derivatives(written));
        }
        EmittedDerivatives.of(form).forEach(group -> report.accept(examiner.derivatives(group)));
        model.checks().forEach(check -> report.accept(examiner.identity(claimsOf(check))));
        for (Statement.Check check : model.definitions().all(Statement.Check.class)) {
            model.retiredBy(check)
                    .ifPresent(name -> report.accept(new Finding(
                            Subject.CHECK,
                            "check " + check.name().name(),
                            Verdict.SET_ASIDE,
                            "'" + name + "' was dropped or replaced")));
        }
    }

    private static Claim.Group claimsOf(Model.Identity check) {
        List<Claim> claims = new ArrayList<>();
        for (int i = 0; i < check.left().size(); i++) {
            String component = Notation.entry(check.name(), check.left().indicesOf(i)) + " ("
                    + check.span().fileAndLine() + ")";
            claims.add(Claim.derivative(
                    component, check.left().get(i), check.right().get(i)));
        }
        return new Claim.Group("check " + check.name(), claims);
    }
}
