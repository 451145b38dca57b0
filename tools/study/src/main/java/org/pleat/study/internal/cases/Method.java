package org.pleat.study.internal.cases;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.problem.Problem;
import org.pleat.runtime.solve.SolverOptions;

/** The {@code [method]} of a case. */
final class Method {
    private final Map<String, Entry> entries;

    Method(Entry root) {
        root.find("method")
                .ifPresent(method -> method.only("penalty", "scheme", "quadrature", "tolerance", "max_iterations"));
        entries = root.section("method");
    }

    KernelOptions kernelOptions(CaseExpressions expressions) {
        KernelOptions chosen = find("scheme")
                .map(entry -> KernelOptions.defaults()
                        .withScheme(Scheme.valueOf(
                                entry.oneOf("incomplete", "symmetric").toUpperCase(Locale.ROOT))))
                .orElse(KernelOptions.defaults());
        return find("quadrature")
                .map(entry -> entry.blame(() -> chosen.withQuadrature(expressions.count(entry))))
                .orElse(chosen);
    }

    SolverOptions solverOptions(CaseExpressions expressions) {
        SolverOptions defaults = SolverOptions.defaults();
        SolverOptions precise = find("tolerance")
                .map(entry -> entry.blame(() -> defaults.withTolerance(expressions.constant(entry))))
                .orElse(defaults);
        return find("max_iterations")
                .map(entry -> precise.withMaxIterations(expressions.count(entry)))
                .orElse(precise);
    }

    Problem withPenalty(Problem problem, CaseExpressions expressions) {
        Entry penalty = entries.get("penalty");
        if (penalty == null || penalty.is("auto")) {
            return problem;
        }
        if (!(expressions.initial(penalty) > 0)) {
            throw penalty.error("the penalty must be a positive number or \"auto\"");
        }
        return problem.penalty(expressions.number(penalty));
    }

    private Optional<Entry> find(String key) {
        return Optional.ofNullable(entries.get(key));
    }
}
