package org.pleat.study.internal.design;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.store.CacheFolder;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.run.FileProblems;

/**
 * What an optimisation needs in order to go on. It is stored as a line with its version and the case's hash, three lists of arrays
 * and one of checkpoints, each after its 32-bit length, and a CRC-32 in 64 bits, all big-endian.
 *
 * @param rows those of design.csv
 * @param memory the optimiser's
 * @param states one {@link org.pleat.runtime.solve.Step} for each reported value
 */
record DesignCheckpoint(double[] x, List<double[]> rows, List<double[]> memory, List<byte[]> states) {
    static final String NAME = "design.checkpoint";

    private static final String MARK = "pleat-design ";
    private static final String VERSION = "1";

    void write(Path file, String identity) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeBytes(MARK + VERSION + " " + identity + "\n");
            for (List<double[]> arrays : List.of(List.of(x), rows, memory)) {
                out.writeInt(arrays.size());
                for (double[] array : arrays) {
                    ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * array.length);
                    buffer.asDoubleBuffer().put(array);
                    out.writeInt(array.length);
                    out.write(buffer.array());
                }
            }
            out.writeInt(states.size());
            for (byte[] state : states) {
                out.writeInt(state.length);
                out.write(state);
            }
            out.writeLong(CacheFolder.checksum(bytes.toByteArray()));
        }
        AtomicFiles.write(file, bytes.toByteArray());
    }

    static DesignCheckpoint read(Path file, String identity) {
        byte[] bytes;
        try {
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + FileProblems.describe(e));
        }
        String header = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1)
                .lines()
                .findFirst()
                .orElse("");
        if (header.startsWith(MARK) && !header.startsWith(MARK + VERSION + " ")) {
            throw new InputException(file + " comes from a newer Pleat");
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        int end = bytes.length - Long.BYTES;
        if (!header.startsWith(MARK) || buffer.getLong(end) != CacheFolder.checksum(Arrays.copyOf(bytes, end))) {
            throw new InputException(file + " is damaged")
                    .help("the designed fields beside it can start a new design, as [data]");
        }
        if (!header.endsWith(" " + identity)) {
            throw new InputException("cannot resume from " + file
                            + ": the model, the mesh, the data or what is wanted has changed")
                    .help("start anew without `resume`, or choose another folder with `out`");
        }
        buffer.position(header.length() + 1);
        double[] x = arrays(buffer).get(0);
        List<double[]> rows = arrays(buffer);
        List<double[]> memory = arrays(buffer);
        List<byte[]> states = new ArrayList<>();
        for (int left = buffer.getInt(); left > 0; left--) {
            byte[] state = new byte[buffer.getInt()];
            buffer.get(state);
            states.add(state);
        }
        return new DesignCheckpoint(x, rows, memory, states);
    }

    private static List<double[]> arrays(ByteBuffer buffer) {
        List<double[]> arrays = new ArrayList<>();
        for (int left = buffer.getInt(); left > 0; left--) {
            double[] array = new double[buffer.getInt()];
            buffer.asDoubleBuffer().get(array);
            buffer.position(buffer.position() + Double.BYTES * array.length);
            arrays.add(array);
        }
        return arrays;
    }
}
