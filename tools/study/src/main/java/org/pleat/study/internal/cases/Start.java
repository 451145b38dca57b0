package org.pleat.study.internal.cases;

import java.util.List;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.problem.Problem;
import org.pleat.spec.model.Definitions;

/** The {@code method} in a case's {@code [start]}, which stands among the fields' guesses. */
final class Start {
    private static final String KEY = "method";
    private static final String TWO_STAGE = "two-stage";

    private Start() {}

    /** If a field has this key's name, the entry is that field's guess, unless its value names a method. */
    static boolean isMethod(String key, Entry entry, boolean isField) {
        return key.equals(KEY) && (!isField || entry.is(TWO_STAGE));
    }

    static Problem withMethod(Problem problem, Entry root, KernelLoader kernelsFor) {
        List<Field> fields = problem.kernels().signature().fields();
        Entry method = root.section("start").get(KEY);
        if (method == null
                || !isMethod(
                        KEY,
                        method,
                        fields.stream().anyMatch(field -> field.name().equals(KEY)))) {
            return problem;
        }
        method.oneOf(TWO_STAGE);
        Kernels[] smoothers = fields.stream()
                .filter(Field::bends)
                .map(Field::degree)
                .distinct()
                .map(degree -> kernelsFor.load(
                        Definitions.parse("two-stage", "import biharmonic\noverride field f : P" + degree),
                        KernelOptions.defaults().withScheme(Scheme.SYMMETRIC),
                        problem.mesh().cellCount()))
                .toArray(Kernels[]::new);
        return method.blame(() -> problem.startInTwoStages(smoothers));
    }
}
