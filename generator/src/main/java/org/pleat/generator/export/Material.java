package org.pleat.generator.export;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.pleat.generator.eval.Evaluator;
import org.pleat.generator.form.Defaults;
import org.pleat.generator.form.WeakForm;
import org.pleat.spec.graph.Graph;
import org.pleat.spec.graph.Op;
import org.pleat.spec.graph.Scalar;
import org.pleat.spec.graph.Traversal;
import org.pleat.spec.graph.Variable;
import org.pleat.spec.model.Model;

/** A model that is a hyperelastic material: a frame-indifferent density of the deformation gradient F of one field in space. */
public final class Material {
    private static final int SAMPLES = 64;
    private static final double INDIFFERENT = 1e-10;

    private final WeakForm form;
    private final Limits limits;
    private final List<Scalar> gradient;
    private final boolean displacement;

    Material(WeakForm form, Target target) {
        this.form = form;
        limits = new Limits(form, target);
        List<Model.FieldEntry> fields = form.model().fields();
        Model.FieldEntry field = fields.get(fields.size() - 1);
        if (form.layout().dimension() != 3) {
            throw limits.refusal(fields.get(0).span(), "a user material is a density in space, and this model is plane")
                    .help("write 'domain 3'; the host's plane-strain and axisymmetric elements can use that");
        }
        if (fields.size() > 1 || !field.variables().shape().equals(List.of(3))) {
            throw limits.refusal(
                    field.span(),
                    "a user material has one field, a vector of 3, and '" + field.name() + "' is "
                            + (fields.size() > 1 ? "a further one" : "none"));
        }
        limits.requirePlainTerms();
        limits.forbid(leaf -> leaf instanceof Variable.Position, "depends on the position");
        limits.forbid(
                leaf -> leaf instanceof Variable.Jet jet && jet.order() == 0,
                "depends on the value of '" + field.name() + "', not only on its gradient");
        limits.forbidNodes(node -> node.op() == Op.ROOT, "uses 'root'; give the solution as a parameter");
        Graph graph = form.model().graph();
        displacement = field.rest().entries().stream().allMatch(Scalar::isZero);
        if (!displacement
                && !IntStream.range(0, 3)
                        .allMatch(i -> field.rest().get(i).equals(graph.variable(new Variable.Position(i))))) {
            throw limits.refusal(field.span(), "the rest value must be 0, for a displacement, or x, for a position");
        }
        gradient = IntStream.range(0, 9)
                .mapToObj(k -> graph.variable(new Variable.Jet(field.name(), k / 3).along(k % 3)))
                .toList();
        requireFrameIndifference();
    }

    /** The variables of the field's gradient, by rows. */
    public List<Scalar> gradient() {
        return gradient;
    }

    /** What F exceeds entry {@code k} of the gradient by. */
    public int offset(int k) {
        return displacement && k % 4 == 0 ? 1 : 0;
    }

    /** Expressions in the gradient, at a deformation gradient that is given by rows. */
    List<Scalar> at(List<Scalar> expressions, List<Scalar> deformation) {
        Map<Scalar, Scalar> values = new HashMap<>();
        for (int k = 0; k < gradient.size(); k++) {
            Scalar unit = form.model().graph().constant(offset(k));
            values.put(gradient.get(k), deformation.get(k).minus(unit));
            values.put(gradient.get(k).plus(unit), deformation.get(k));
        }
        return Traversal.substitute(expressions, values);
    }

    /** W(QF) = W(F) for rotations Q, at random deformations of all sizes, at random parameters near the defaults, and on either side of their switches. */
    private void requireFrameIndifference() {
        List<Model.Term> terms = form.model().terms();
        List<Model.Requirement> requirements = form.model().requirements();
        List<Scalar> written = Stream.concat(
                        terms.stream().map(Model.Term::density),
                        requirements.stream().map(Model.Requirement::condition))
                .toList();
        List<Scalar> switches = Traversal.operandsFirst(written).stream()
                .filter(node -> node.op() == Op.SELECT && node.operand(0).isUniform())
                .map(node -> node.operand(0))
                .distinct()
                .toList();
        Random random = new Random(1);
        boolean seen = false;
        for (int sample = 0; sample < SAMPLES; sample++) {
            ToDoubleFunction<Variable> parameters = new Defaults(form.model())
                    .varied((variable, usual) -> usual + random.nextDouble(-0.1, 0.1) * (usual == 0 ? 1 : usual));
            Map<Scalar, Scalar> thrown = new HashMap<>();
            switches.stream()
                    .limit(sample < SAMPLES / 2 ? 0 : switches.size())
                    .forEach(condition ->
                            thrown.put(condition, condition.graph().apply(random.nextBoolean() ? Op.TRUE : Op.FALSE)));
            List<Scalar> outputs = Traversal.substitute(written, thrown);
            List<Scalar> stresses = List.copyOf(form.calculus()
                    .gradient(outputs.stream()
                            .limit(terms.size())
                            .reduce(Scalar::plus)
                            .orElseThrow())
                    .values());
            double spread = Math.pow(0.4, sample % 8) * 2;
            double[] plain = IntStream.range(0, 9)
                    .mapToDouble(k -> (k % 4 == 0 ? 1 : 0) + random.nextDouble(-spread, spread))
                    .toArray();
            double[][] rotation = rotation(random);
            double[] before = evaluate(outputs, parameters, k -> plain[k]);
            double[] after = evaluate(
                    outputs,
                    parameters,
                    k -> IntStream.range(0, 3)
                            .mapToDouble(m -> rotation[k / 3][m] * plain[3 * m + k % 3])
                            .sum());
            for (int k = 0; k < requirements.size(); k++) {
                if (before[terms.size() + k] != after[terms.size() + k]) {
                    throw limits.refusal(
                            requirements.get(k).span(),
                            "this requirement is not frame-indifferent: a rotation of the deformed body can break it");
                }
            }
            double size = DoubleStream.concat(
                            Arrays.stream(before, 0, terms.size()),
                            Arrays.stream(evaluate(stresses, parameters, k -> plain[k])))
                    .map(Math::abs)
                    .sum();
            double[] changes = IntStream.range(0, terms.size())
                    .mapToDouble(i -> after[i] - before[i])
                    .toArray();
            seen |= Double.isFinite(size);
            if (Double.isFinite(size) && !(Math.abs(Arrays.stream(changes).sum()) <= INDIFFERENT * size)) {
                Model.Term worst = terms.get(IntStream.range(0, changes.length)
                        .boxed()
                        .max(Comparator.comparing(i -> Math.abs(changes[i])))
                        .orElseThrow());
                throw limits.refusal(
                                worst.span(),
                                "the term '" + worst.name()
                                        + "' is not frame-indifferent: it changes as the deformed body is rotated")
                        .help("write it in terms of transpose(F) * F and det(F), where F = "
                                + (displacement ? "identity(3) + " : "") + "grad("
                                + form.model().fields().get(0).name() + ")");
            }
        }
        if (!seen) {
            throw limits.refusal(
                    terms.get(0).span(), "the density is not defined near rest, at the default parameters");
        }
    }

    private double[] evaluate(
            List<Scalar> outputs, ToDoubleFunction<Variable> parameters, IntToDoubleFunction deformation) {
        return Evaluator.evaluate(outputs, variable -> {
            int k = gradient.indexOf(form.model().graph().variable(variable));
            return k < 0 ? parameters.applyAsDouble(variable) : deformation.applyAsDouble(k) - offset(k);
        });
    }

    /** The product of two reflections. */
    private static double[][] rotation(Random random) {
        RealMatrix product = MatrixUtils.createRealIdentityMatrix(3);
        for (int k = 0; k < 2; k++) {
            RealVector normal = MatrixUtils.createRealVector(
                            random.doubles(3, -1, 1).toArray())
                    .unitVector();
            product = product.subtract(
                    normal.outerProduct(product.preMultiply(normal)).scalarMultiply(2));
        }
        return product.getData();
    }
}
