package org.pleat.generator.explain;

import java.util.Optional;
import java.util.function.Supplier;
import org.pleat.spec.text.InputException;

/** Ends the search for formulas that would be too long to read, or that could not be confirmed. */
final class NoClosedForm extends RuntimeException {
    private NoClosedForm() {}

    static void unless(boolean condition) {
        if (!condition) {
            throw new NoClosedForm();
        }
    }

    /** The result of a search, unless it gave up or ran into one of the language's limits. */
    static <T> Optional<T> attempt(Supplier<T> search) {
        try {
            return Optional.of(search.get());
        } catch (NoClosedForm | InputException e) {
            return Optional.empty();
        }
    }
}
