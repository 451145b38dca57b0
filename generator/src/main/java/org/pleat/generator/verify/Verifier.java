package org.pleat.generator.verify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.verify.Finding.Subject;
import org.pleat.generator.verify.Finding.Verdict;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Model;
import org.pleat.spec.syntax.Statement;

/**
 * Proves a model's emitted derivatives and its {@code check} lines, and then tests its compiled kernels against its energy.
 *
 * <pre>{@code
 * Verification result = new Verifier(Generator.standard())
 *         .verify(Definitions.load("miura", "origami"), KernelOptions.defaults(), System.out::println);
 * }</pre>
 */
public final class Verifier {
    /** How long the proof of one finding may take, unless {@link #withTimeLimit} says otherwise. */
    public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);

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
        test(form, generator.load(definitions, options), report);
        return new Verification(findings);
    }

    /** Tests the Java kernels, and the vector kernels wherever a run could use them. */
    private static void test(WeakForm form, Kernels kernels, Consumer<Finding> report) {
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
        List<Claim> written = model.writtenDerivatives().stream()
                .filter(derivative -> !derivative.function().operands().isEmpty())
                .map(derivative -> Claim.derivative(
                        "a derivative by " + Notation.of(derivative.variable().variable(), model),
                        derivative.value(),
                        derivative.function(),
                        derivative.variable()))
                .toList();
        if (!written.isEmpty()) {
            report.accept(examiner.derivatives(new Claim.Group("the model's own primes, grad and diff", written)));
        }
        new EmittedDerivatives(form).groups().forEach(group -> report.accept(examiner.derivatives(group)));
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
