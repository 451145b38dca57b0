package org.pleat.runtime.internal.fem;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pleat.runtime.internal.parallel.Workers;
import org.pleat.runtime.internal.sparse.BlockMatrix;
import org.pleat.runtime.internal.sparse.BlockPattern;
import org.pleat.runtime.internal.sparse.SparseLu;
import org.pleat.runtime.kernel.Cell;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.runtime.problem.Parameters;
import org.pleat.runtime.problem.Problem;

/** The discrete problem at one set of parameters: its residual and tangent, before any value is held. */
public final class Assembler {

    private final Problem problem;
    private final Space space;
    private final Workers workers;
    private final Dissection dissection;
    private final Sparsity sparsity;
    private final JumpTerms jumps;
    private final NodalData nodalData;
    private final Loads loadIntegrator;
    private final Element[] elements;
    private final double[] heldValues;
    private double[][] kernelParameters = {};
    private double[][] restParameters = {};
    private double[] loads = {};
    private double[] rest = {};
    private int tangentVersion;

    public Assembler(Problem problem, Space space, Workers workers) {
        this.problem = problem;
        this.space = space;
        this.workers = workers;
        dissection = new Dissection(space, problem.kernels().signature().scheme(), workers);
        sparsity = new Sparsity(space, dissection, workers);
        jumps = new JumpTerms(problem, space);
        nodalData = new NodalData(problem, space);
        loadIntegrator = new Loads(problem, space);
        elements = new Element[workers.count()];
        heldValues = new double[space.size()];
    }

    public BlockPattern pattern() {
        return dissection.pattern;
    }

    /** Must be called before anything is assembled. */
    public void setParameters(Parameters parameters) throws Fault {
        setParameters(parameters, parameters);
    }

    /** Gives the kernels parameters of their own, apart from those of the data, the rest state and the penalty. */
    public void setParameters(Parameters forKernels, Parameters parameters) throws Fault {
        if (!parameters.signature().equals(problem.kernels().signature())) {
            throw new IllegalArgumentException("the parameters belong to another model");
        }
        double[][] numbers = LocalKernels.numbers(problem, forKernels);
        if (!Arrays.deepEquals(numbers, kernelParameters)) {
            kernelParameters = numbers;
            Arrays.setAll(elements, worker -> element(cell -> new LocalKernels(problem, numbers, cell)));
            tangentVersion++;
        }
        double[][] forRest = LocalKernels.numbers(problem, parameters);
        if (!Arrays.deepEquals(forRest, restParameters)) {
            restParameters = forRest;
            rest = nodalData.restValues(forRest);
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

    /** The values that would be held at other parameters. */
    public double[] heldValuesAt(Parameters parameters) throws Fault {
        double[] values = new double[heldValues.length];
        nodalData.holdValues(parameters, values);
        return values;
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
            add(cell, element.residual(), residual);
        });
        if (inadmissible.get() || !Diagnosis.allFinite(residual)) {
            throw findFault(values).orElseGet(() -> new Fault("the residual overflows"));
        }
    }

    /** Adds the rate at which the density's share of the residual changes, given those of each zone's parameters. */
    public void addRate(double[] values, double[][] rates, double[] residualRate) {
        if (Arrays.stream(rates).flatMapToDouble(Arrays::stream).allMatch(rate -> rate == 0)) {
            return;
        }
        Element[] rated = new Element[elements.length];
        Arrays.setAll(rated, worker -> element(cell -> LocalKernels.ofRate(problem, kernelParameters, rates, cell)));
        space.schedule.forEachCell(workers, (cell, worker) -> {
            rated[worker].moveTo(cell, values);
            add(cell, rated[worker].rate(), residualRate);
        });
    }

    /** In the symmetric scheme, the function whose gradient the residual is. */
    public double energy(double[] values) {
        double[] byCell = new double[space.mesh().cellCount()];
        double[][] terms = new double[elements.length]
                [problem.kernels().signature().terms().size()];
        space.schedule.forEachCell(workers, (cell, worker) -> {
            elements[worker].moveTo(cell, values);
            byCell[cell] = elements[worker].energy(terms[worker]);
        });
        return Arrays.stream(byCell).sum()
                - IntStream.range(0, values.length)
                        .mapToDouble(i -> loads[i] * values[i])
                        .sum();
    }

    public Scheme scheme() {
        return problem.kernels().signature().scheme();
    }

    /** Room for a tangent. */
    public Tangent newTangent() {
        return new Tangent(new BlockMatrix(pattern()), space.size());
    }

    /** The derivative of the residual. If it is not finite, {@link #findFault} says why. */
    public void tangent(double[] values, Tangent tangent) {
        double[] entries = tangent.matrix.values();
        boolean[] reached = new boolean[pattern().blocks()];
        space.schedule.forEachCell(workers, (cell, worker) -> {
            Element element = elements[worker];
            element.moveTo(cell, values);
            sparsity.scatter(cell, element.tangent(dissection.seamSides(cell)), entries, reached);
            for (int side = 0; side < 3; side++) {
                if (dissection.isSeam(cell, side)) {
                    sparsity.scatterSeam(cell, side, element.seamColumns[side], entries, reached);
                }
            }
        });
        if (scheme() == Scheme.SYMMETRIC) {
            tangent.matrix.symmetrise();
        }
    }

    /** What is wrong with a state, if anything is. */
    public Optional<Fault> findFault(double[] values) {
        return new Diagnosis(space, problem.kernels().signature(), elements[0]).firstFault(values);
    }

    /** Plans the factorisation of this problem's tangents. */
    public SparseLu analyse() {
        return SparseLu.analyse(pattern(), dissection.forest, workers);
    }

    /** The unknown of the space that stands for one of the tangent's in a message. */
    int inSpace(int unknown) {
        return dissection.inSpace(unknown);
    }

    private Element element(Function<Cell, LocalKernels> bind) {
        return new Element(bind, scheme(), space, jumps);
    }

    private void add(int cell, double[] vector, double[] sum) {
        for (int row = 0; row < vector.length; row++) {
            sum[space.patchUnknowns[cell * vector.length + row]] += vector[row];
        }
    }
}
