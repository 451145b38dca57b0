package org.pleat.spec.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pleat.spec.graph.Calculus;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Tensor;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.syntax.Expr;
import org.pleat.spec.syntax.Statement;
import org.pleat.spec.syntax.Statement.Definition;
import org.pleat.spec.text.InputException;
import org.pleat.spec.text.Source;
import org.pleat.spec.text.Span;

/**
 * A model's definitions, lowered on demand into one {@link Graph}. Every method throws {@link InputException} at the
 * first fault in what it has to read; {@link #validate()} reads everything. A model belongs to one thread.
 */
public final class Model {
    /** A parameter: its graph variables, and its default, which may follow other parameters. */
    public record ParameterEntry(String name, Tensor variables, Tensor initial, Span span) {}

    /** A field: the graph variables of its value, and its value at rest or, for data, its default. */
    public record FieldEntry(String name, int degree, Tensor variables, Tensor rest, Span span) {}

    /** A term of the energy or of the kinetic energy, per size of its support. */
    public record Term(String name, Scalar density, Statement.Support support, Span span) {}

    /** A condition that admissible states satisfy. */
    public record Requirement(Scalar condition, Span span) {
        /** The statement, shortened if it is long, and its place. */
        public String describe() {
            String text = span.compactText();
            return "'" + (text.length() > 100 ? text.substring(0, 100) + "…" : text) + "' (" + span.fileAndLine() + ")";
        }
    }

    /** The two sides of a {@code check}, in the same shape. */
    public record Identity(String name, Tensor left, Tensor right, Span span) {}

    /** A derivative that was taken because the text asks for it, with a prime, {@code grad} or {@code diff}. */
    public record WrittenDerivative(Scalar function, Scalar variable, Scalar value) {}

    private static final Scope TOP = Scope.of(Vocabulary.NONE);

    private final Definitions definitions;
    private final Graph graph = new Graph();
    private final Lowering lowering;
    private final Calculus calculus;
    private final Set<WrittenDerivative> writtenDerivatives = new LinkedHashSet<>();

    public Model(Definitions definitions, Calculus calculus) {
        this.definitions = definitions;
        this.calculus = calculus;
        this.lowering = new Lowering(definitions, graph, (function, variable) -> {
            Scalar value = calculus.derivative(function, variable);
            writtenDerivatives.add(new WrittenDerivative(function, variable, value));
            return value;
        });
    }

    public Definitions definitions() {
        return definitions;
    }

    public Calculus calculus() {
        return calculus;
    }

    public Graph graph() {
        return graph;
    }

    /** The value of an expression in the model's names and the vocabulary's. */
    public Tensor evaluate(Expr expression, Vocabulary vocabulary) {
        return lowering.lower(expression, Scope.of(vocabulary)).value();
    }

    /** The value of an expression in the model's names. */
    public Tensor evaluate(String expression) {
        return evaluate(Expr.parse(new Source("<expression>", expression).all()), Vocabulary.NONE);
    }

    public List<ParameterEntry> parameters() {
        return definitions.all(Statement.Param.class).stream()
                .map(param -> new ParameterEntry(
                        param.name().name(),
                        lower(param.name()).value(),
                        lower(param.value()).value(),
                        param.span()))
                .toList();
    }

    public List<FieldEntry> fields() {
        return definitions.all(Statement.Unknown.class).stream()
                .map(this::field)
                .toList();
    }

    public List<FieldEntry> data() {
        return definitions.all(Statement.Known.class).stream().map(this::field).toList();
    }

    /** The terms of the potential energy. */
    public List<Term> terms() {
        return terms(false);
    }

    public List<Term> kineticTerms() {
        return terms(true);
    }

    public List<Requirement> requirements() {
        return definitions.all(Statement.Require.class).stream()
                .map(require -> new Requirement(
                        Placement.inCells(lower(require.value()).condition(), require.span()), require.span()))
                .toList();
    }

    /** An expression at the last accepted step, on the other side of a facet, or as its rate. */
    public Scalar tagged(Variable.Tag tag, Scalar value) {
        return lowering.tagging().apply(tag, Tensor.of(value)).scalar();
    }

    /** The checks that still apply: see {@link #retiredBy}. */
    public List<Identity> checks() {
        return definitions.all(Statement.Check.class).stream()
                .filter(check -> retiredBy(check).isEmpty())
                .map(this::identity)
                .toList();
    }

    /** The dropped name that an imported check or quantity uses, or the overridden term that it checks, if any. */
    public Optional<String> retiredBy(Definition definition) {
        Set<String> seen = new HashSet<>();
        Deque<Expr.Name> pending = new ArrayDeque<>(Names.usedBy(definition));
        while (!pending.isEmpty()) {
            String name = pending.pop().name();
            Optional<Definition> used = definitions.find(name);
            boolean replacedTerm =
                    definition instanceof Statement.Check && used.orElse(null) instanceof Statement.Energy;
            if ((used.isEmpty() || replacedTerm) && definitions.changedBehind(definition, name)) {
                return Optional.of(name);
            }
            if (used.isPresent() && seen.add(name)) {
                pending.addAll(Names.usedBy(used.get()));
            }
        }
        return Optional.empty();
    }

    /** Those in all that has been read so far. */
    public List<WrittenDerivative> writtenDerivatives() {
        return List.copyOf(writtenDerivatives);
    }

    /** The named tensors, without the functions. */
    public Map<String, Tensor> quantities() {
        Map<String, Tensor> quantities = new LinkedHashMap<>();
        for (Statement.Let let : definitions.all(Statement.Let.class)) {
            if (let.arguments().isEmpty() && retiredBy(let).isEmpty()) {
                quantities.put(let.name().name(), lower(let.name()).value());
            }
        }
        return quantities;
    }

    /** Reads the whole model, and checks that it describes something to solve. */
    public Model validate() {
        parameters();
        List<FieldEntry> fields = fields();
        List<Term> terms = terms();
        if (fields.isEmpty() || terms.isEmpty()) {
            List<Source> sources = definitions.sources();
            Source last = sources.get(sources.size() - 1);
            throw new InputException(last.name() + ": the model has no " + (fields.isEmpty() ? "field" : "energy"))
                    .help(
                            Library.contains(last)
                                    ? "combine a pattern with an energy, such as miura with origami"
                                    : "a model needs at least 'field u : P1' and 'energy W = …'");
        }
        data();
        kineticTerms();
        requirements();
        quantities();
        checks();
        checkNamesInFunctions();
        checkFieldsAreUsed(fields, terms);
        return this;
    }

    /** A function's shapes are only known when it is called, but its names can be checked even if it never is. */
    private void checkNamesInFunctions() {
        List<String> builtIn = lowering.builtInNames();
        for (Statement.Let let : definitions.all(Statement.Let.class)) {
            for (Expr.Name use : Names.usedBy(let)) {
                if (definitions.find(use.name()).isEmpty()
                        && !builtIn.contains(use.name())
                        && retiredBy(let).isEmpty()) {
                    throw Names.unknown(use, "name", definitions, builtIn);
                }
            }
        }
    }

    private static void checkFieldsAreUsed(List<FieldEntry> fields, List<Term> terms) {
        Set<Variable> used = new HashSet<>();
        for (Scalar leaf : Traversal.variables(terms.stream().map(Term::density).toList())) {
            if (leaf.dependsOnFields() && leaf.variable().base() instanceof Variable.Jet jet) {
                used.add(new Variable.Jet(jet.field(), jet.component()));
            }
        }
        for (FieldEntry field : fields) {
            if (field.variables().entries().stream().noneMatch(entry -> used.contains(entry.variable()))) {
                throw new InputException(field.span(), "no energy term uses the field '" + field.name() + "'")
                        .help("nothing would determine it: use it in a term, or remove it");
            }
        }
    }

    private List<Term> terms(boolean kinetic) {
        return definitions.all(Statement.Energy.class).stream()
                .filter(term -> term.kinetic() == kinetic)
                .map(term -> new Term(
                        term.name().name(),
                        Placement.of(
                                term,
                                new Operand(
                                                lower(term.name()).value(),
                                                term.value().span())
                                        .scalar()),
                        term.support(),
                        term.span()))
                .toList();
    }

    private FieldEntry field(Statement.Interpolated field) {
        String role = field instanceof Statement.Known ? "default" : "rest value";
        Operand written = lower(field.value());
        Tensor rest = written.value()
                .fitTo(field.shape())
                .orElseThrow(() -> written.mismatch(Tensor.describe(field.shape()) + " as the " + role));
        for (Scalar entry : rest.entries()) {
            if (entry.dependsOnFields() || entry.dependsOnKnownFields() || entry.uses(Variable.Tag.PREVIOUS)) {
                throw new InputException(
                        written.span(), "a " + role + " cannot depend on a field, on data or on a previous value");
            }
            if (field instanceof Statement.Unknown && field.degree() == 0 && entry.dependsOnPosition()) {
                throw new InputException(
                        written.span(), "a global field has one value, which cannot depend on the position");
            }
            Placement.inCells(entry, written.span());
        }
        return new FieldEntry(
                field.name().name(), field.degree(), lower(field.name()).value(), rest, field.span());
    }

    private Identity identity(Statement.Check check) {
        Expr.Link equals = check.value().links().get(0);
        Operand left = lower(check.value().first());
        Operand right = lower(equals.operand());
        Tensor fitted = right.numbers()
                .fitTo(left.numbers().shape())
                .orElseThrow(() -> Operand.clash(equals.operatorSpan(), "compare", left, right));
        return new Identity(check.name().name(), left.value(), fitted, check.span());
    }

    private Operand lower(Expr expression) {
        return lowering.lower(expression, TOP);
    }
}
