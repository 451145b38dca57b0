package org.pleat.generator.form;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.kernel.Signature;
import org.pleat.runtime.model.Field;
import org.pleat.runtime.model.Parameter;
import org.pleat.runtime.model.Term;
import org.pleat.runtime.model.VectorParameter;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** Describes a model in the runtime's terms. */
public final class Signatures {
    private Signatures() {}

    /** @param stressed the jets that the density has a derivative by */
    static Signature of(Model model, Set<Scalar> stressed, int quadrature, Scheme scheme) {
        Set<String> bending = new HashSet<>();
        for (Scalar variable : stressed) {
            if (variable.variable() instanceof Variable.Jet jet && jet.order() == 2) {
                bending.add(jet.field());
            }
        }
        List<Field> fields =
                model.fields().stream().map(field -> field(field, bending)).toList();
        List<Field> data =
                model.data().stream().map(field -> field(field, Set.of())).toList();
        boolean history = Stream.concat(
                        Stream.concat(model.terms().stream(), model.kineticTerms().stream())
                                .map(Model.Term::density),
                        model.requirements().stream().map(Model.Requirement::condition))
                .anyMatch(value -> value.uses(Variable.Tag.PREVIOUS));
        return new Signature(
                fields,
                parametersOf(model),
                model.terms().stream().map(Signatures::term).toList(),
                model.requirements().stream().map(Model.Requirement::describe).toList(),
                quadrature > 0
                        ? quadrature
                        : 2
                                * Stream.concat(fields.stream(), data.stream())
                                        .mapToInt(Field::degree)
                                        .reduce(1, Math::max),
                scheme,
                data,
                model.kineticTerms().stream().map(Signatures::term).toList(),
                history,
                model.definitions().dimension());
    }

    public static Term term(Model.Term term) {
        return new Term(
                term.name(),
                term.span().fileAndLine(),
                Term.Entities.valueOf(term.support().entities().name()),
                term.support().region());
    }

    private static Field field(Model.FieldEntry field, Set<String> bending) {
        return new Field(
                field.name(),
                field.degree(),
                field.variables().size(),
                field.variables().rank() > 0,
                bending.contains(field.name()));
    }

    /** The numbers that the kernels read, in order. */
    public static List<Parameter> parametersOf(Model model) {
        List<Parameter> parameters = new ArrayList<>();
        for (Model.ParameterEntry parameter : model.parameters()) {
            parameters.addAll(
                    parameter.variables().rank() == 0
                            ? List.of(new Parameter(parameter.name(), parameters.size()))
                            : VectorParameter.at(
                                            parameter.name(),
                                            parameters.size(),
                                            parameter.variables().size())
                                    .components());
        }
        return List.copyOf(parameters);
    }
}
