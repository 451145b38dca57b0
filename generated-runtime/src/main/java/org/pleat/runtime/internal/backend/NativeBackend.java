package org.pleat.runtime.internal.backend;

import java.util.Map;
import org.pleat.runtime.kernel.CSources;
import org.pleat.runtime.store.CacheFolder;

/** Runs a model's C kernels on batches of cells, through JNI. Its other half is {@code driver.c}. */
public final class NativeBackend implements Backend {
    private static final String DRIVER = "driver.c";

    /** Room to align the work space to the widest vector. */
    private static final int ALIGNMENT = 64;

    // A library writes these as it loads. It gives no lanes if it fails a test of its arithmetic.
    private static long loadedEntry;
    private static long loadedLanes;
    private static long loadedWorkBytes;

    private final long entry = loadedEntry;
    private final long lanes = loadedLanes;
    private final long workBytes = loadedWorkBytes;
    private final String compiler;

    private NativeBackend(String compiler) {
        this.compiler = compiler;
    }

    /**
     * Compiles generated C, or takes the library from the cache, and loads it.
     *
     * @throws Unavailable if either fails
     */
    public static NativeBackend of(String source, CCompiler compiler, CacheFolder cache) {
        Map<String, String> files = Map.of(
                "kernels.c",
                source,
                CSources.HEADER,
                CSources.header(),
                DRIVER,
                CSources.resource(NativeBackend.class, DRIVER));
        return SharedLibrary.load(files, DRIVER, compiler, cache, () -> justLoaded(compiler.name()))
                .requirePinning();
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // pleat.h and driver.c list the same constants in the same order.
    public Runner newRunner() {
        double[] work = new double[Math.toIntExact((workBytes + ALIGNMENT) / Double.BYTES)];
        return (job, constants, from, to) -> {
            Job.Gather gather = job.gather();
            Job.Scatter scatter = job.scatter();
            int[] numbers = {
                job.quantity().ordinal(),
                job.facets(),
                job.size(),
                from,
                to,
                gather.dofStride(),
                gather.dofsRead(),
                gather.dataStride(),
                gather.dataRead(),
                scatter.mode().ordinal(),
                scatter.blocks().length,
                scatter.stride()
            };
            Object[] arrays = {
                scatter.target(),
                numbers,
                constants,
                job.values(),
                gather.dofs(),
                gather.data(),
                scatter.blocks(),
                scatter.positions(),
                work
            };
            if (!run(entry, arrays)) {
                throw new IllegalStateException("the JVM did not lend its arrays to the vector kernels");
            }
        };
    }

    @Override
    public String description() {
        return "vector kernels (" + lanes + " lanes, " + compiler + ")";
    }

    private static NativeBackend justLoaded(String compiler) {
        NativeBackend backend = new NativeBackend(compiler);
        loadedEntry = 0;
        if (backend.entry == 0) {
            throw new UnsatisfiedLinkError("it holds no kernels");
        }
        if (backend.lanes == 0) {
            throw new Unavailable("the compiler's options give up IEEE arithmetic");
        }
        return backend;
    }

    /** Threads add to one matrix at once, so none of them may be handed a copy of it. */
    private NativeBackend requirePinning() {
        if (!run(0, new Object[] {new double[1]})) {
            throw new Unavailable("this JVM copies arrays for native code, as it does under -Xcheck:jni");
        }
        return this;
    }

    /** Pins the arrays and calls a library's entry, unless that is 0. False if the first was copied instead. */
    private static native boolean run(long entry, Object[] arrays);
}
