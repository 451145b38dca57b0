package org.pleat.runtime.kernel;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pleat.runtime.internal.Internal;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.Term;

/**
 * What a model's kernels take and give.
 *
 * @param parameters every number that the kernels read, in order, vectors' components included
 * @param requirements each {@code require} statement, with its place
 * @param quadrature the polynomial degree that the kernels integrate exactly
 * @param data the known fields
 * @param kinetic the terms of the kinetic energy
 * @param history whether the model uses {@code previous}
 * @param dimension that of the domain
 */
public record Signature(
        List<Field> fields,
        List<Parameter> parameters,
        List<Term> terms,
        List<String> requirements,
        int quadrature,
        Scheme scheme,
        List<Field> data,
        List<Term> kinetic,
        boolean history,
        int dimension) {
    /** That of a plane model without data, kinetic energy or history. */
    public Signature(
            List<Field> fields,
            List<Parameter> parameters,
            List<Term> terms,
            List<String> requirements,
            int quadrature,
            Scheme scheme) {
        this(fields, parameters, terms, requirements, quadrature, scheme, List.of(), List.of(), false, 2);
    }

    /** An unknown, or a data field. */
    public Field field(String name) {
        return find("field", name, Stream.concat(fields.stream(), data.stream()).toList(), Field::name);
    }

    /** The regions of cells that terms live on. */
    @Internal
    public List<String> cellRegions() {
        return Stream.concat(terms.stream(), kinetic.stream())
                .filter(term ->
                        term.entities() == Term.Entities.CELLS && !term.region().isEmpty())
                .map(Term::region)
                .distinct()
                .toList();
    }

    /** A number, or a vector's component such as {@code rest1[2]}. */
    public Parameter parameter(String name) {
        return find("parameter", name, parameters, Parameter::name);
    }

    public Term term(String name) {
        return find("energy term", name, terms, Term::name);
    }

    private static <T> T find(String kind, String name, List<T> all, Function<T, String> nameOf) {
        for (T candidate : all) {
            // A model spells the keyboard's µ as the Greek μ.
            if (nameOf.apply(candidate).equals(name.replace('µ', 'μ'))) {
                return candidate;
            }
        }
        throw new IllegalArgumentException("the model has no " + kind + " '" + name + "'; it has "
                + all.stream().map(nameOf).collect(joining(", ")));
    }
}
