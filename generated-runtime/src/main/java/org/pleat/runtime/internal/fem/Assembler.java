package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.BlockMatrix;
import org.pleat.runtime.internal.sparse.BlockPattern;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.mesh.Point;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** The discrete problem at one set of parameters: its residual and tangent, before any value is held. */
public final class Assembler {

    private final Problem problem;
    private final Space space;
    private final Workers workers;
    private final Sparsity sparsity;
    private final JumpTerms jumps;
    private final NodalData nodalData;
    private final Loads loadIntegrator;
    private final Element[] elements;
    private final double[] heldValues;
    private double @Nullable [] kernelParameters;
    private double[] loads = {};
    private double[] rest = {};
    private int tangentVersion;

    public Assembler(Problem problem, Space space, Workers workers) {
        this.problem = problem;
        this.space = space;
        this.workers = workers;
        sparsity = new Sparsity(space, workers);
        jumps = new JumpTerms(problem, space);
        nodalData = new NodalData(problem, space);
        loadIntegrator = new Loads(problem, space);
        elements = new Element[workers.count()];
        heldValues = new double[space.size()];
    }

    public BlockPattern pattern() {
        return sparsity.pattern;
    }

    /** Must be called before anything is assembled. */
    public void setParameters(Parameters parameters) throws Fault {
        if (!parameters.signature().equals(problem.kernels().signature())) {
            throw new IllegalArgumentException("the parameters belong to another model");
        }
        double[] numbers = parameters.toArray();
        if (!Arrays.equals(numbers, kernelParameters)) {
            kernelParameters = numbers;
            Arrays.setAll(elements, worker -> new Element(problem.kernels(), numbers, space, jumps));
            rest = nodalData.restValues(elements[0].kernel);
            tangentVersion++;
        }
        if (jumps.update(parameters, rest)) {
            tangentVersion++;
        }
        nodalData.holdValues(parameters, heldValues);
        loads = loadIntegrator.assemble(parameters);
    }

    /** A number that changes whenever new parameters may have changed the tangent at a given state. */
    public int tangentVersion() {
        return tangentVersion;
    }

    /** The live rest state. */
    public double[] rest() {
        return rest;
    }

    /** The live values of the held unknowns, each in its place. */
    public double[] heldValues() {
        return heldValues;
    }

    /** The rest state, with the problem's starting guesses in it. */
    public double[] start(Parameters parameters) throws Fault {
        double[] values = rest.clone();
        nodalData.startValues(parameters, values);
        return values;
    }

    /** Internal forces minus loads. */
    public void residual(double[] values, double[] residual) throws Fault {
        for (int i = 0; i < residual.length; i++) {
            residual[i] = -loads[i];
        }
        AtomicBoolean inadmissible = new AtomicBoolean();
        space.schedule.forEachCell(workers, (cell, worker) -> {
            Element element = elements[worker];
            element.moveTo(cell, values);
            if (element.kernel.brokenRequirement() >= 0) {
                inadmissible.set(true);
            }
            double[] vector = element.residual();
            for (int row = 0; row < vector.length; row++) {
                residual[space.patchUnknowns[cell * vector.length + row]] += vector[row];
            }
        });
        if (inadmissible.get() || !Diagnosis.allFinite(residual)) {
            throw findFault(values).orElseGet(() -> new Fault("the residual overflows"));
        }
    }

    /** The derivative of the residual. If it is not finite, {@link #findFault} says why. */
    public void tangent(double[] values, BlockMatrix tangent) {
        double[] entries = tangent.values();
        boolean[] reached = new boolean[pattern().blocks()];
        space.schedule.forEachCell(workers, (cell, worker) -> {
            elements[worker].moveTo(cell, values);
            sparsity.scatter(cell, elements[worker].tangent(), entries, reached, elements[worker].places);
        });
        if (problem.kernels().signature().scheme() == Scheme.SYMMETRIC) {
            tangent.symmetrise();
        }
    }

    /** What is wrong with a state, if anything is. */
    public Optional<Fault> findFault(double[] values) {
        return new Diagnosis(space, problem.kernels().signature(), elements[0]).firstFault(values);
    }

    /** Plans the factorisation of this problem's tangents. */
    public SparseLu analyse() {
        double[] x = new double[pattern().blocks()];
        double[] y = new double[x.length];
        for (int block = 0; block < x.length; block++) {
            Point node = space.nodeOf(space.firstUnknown[block]);
            x[block] = node.x();
            y[block] = node.y();
        }
        return SparseLu.analyse(pattern(), x, y, workers);
    }
}
