package org.pleat.study.internal.run;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.solve.LoadPath;
import org.pleat.runtime.solve.Solver;
import org.pleat.runtime.solve.Step;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.cases.Identity;
import org.pleat.study.internal.cases.Simulation;

/** A file for each step: a line with the format's version and the case's {@link Identity}, and then the step's bytes. */
final class CheckpointFiles {
    static final String NAMES = "checkpoint_\\d+\\.bin";

    private static final String FORMAT = "pleat-checkpoint";
    private static final String VERSION = "1";

    private final ResultFolder folder;
    private final LoadPath path;
    private final Map<String, String> identity;

    CheckpointFiles(Simulation simulation, LoadPath path, ResultFolder folder) {
        this.folder = folder;
        this.path = path;
        identity = Identity.ofPath(simulation);
    }

    void write(int number, Step step) {
        byte[] header = (FORMAT + " " + VERSION + " " + String.join(" ", identity.values()) + "\n")
                .getBytes(StandardCharsets.US_ASCII);
        folder.write(name(number), file -> {
            byte[] body = step.toBytes();
            AtomicFiles.write(
                    file,
                    ByteBuffer.allocate(header.length + body.length)
                            .put(header)
                            .put(body)
                            .array());
        });
    }

    /** Hands over the stored steps, as far as the last sound one from which the path can go on, and removes the rest. */
    void replay(Solver solver, Progress progress, Consumer<Step> listener) {
        List<Step> waiting = new ArrayList<>();
        int replayed = 0;
        int reached = 0;
        for (int number = 0; folder.has(name(number)); number++) {
            Path file = folder.path().resolve(name(number));
            Step step;
            try {
                step = solver.restore(path, body(file));
            } catch (IOException e) {
                throw refusal(file, "cannot be read: " + FileProblems.describe(e));
            } catch (IllegalArgumentException e) {
                progress.say("note: " + file + " is passed over: " + e.getMessage());
                break;
            }
            if (step.reported()
                    && step.kind() == Step.Kind.REGULAR
                    && !path.values().isEmpty()) {
                if (reached == path.values().size() || path.values().get(reached++) != step.load()) {
                    throw refusal(file, "comes from a path with other values, and a path can only be extended");
                }
            }
            waiting.add(step);
            if (step.isResumable()) {
                if (path.endsAt(step) && folder.has(name(number + 1))) {
                    throw refusal(file, "meets 'until' before the stored path ends, and a path can only be extended");
                }
                waiting.forEach(listener);
                waiting.clear();
                replayed = number + 1;
            }
        }
        Set<String> kept =
                IntStream.range(0, replayed).mapToObj(CheckpointFiles::name).collect(Collectors.toSet());
        folder.remove(name -> name.matches(NAMES) && !kept.contains(name));
    }

    private byte[] body(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        int end = IntStream.range(0, bytes.length)
                .filter(i -> bytes[i] == '\n')
                .findFirst()
                .orElse(0);
        List<String> words = List.of(new String(bytes, 0, end, StandardCharsets.US_ASCII).split(" ", -1));
        if (words.size() > 1 && words.get(0).equals(FORMAT) && !words.get(1).equals(VERSION)) {
            throw refusal(file, "comes from a newer Pleat");
        }
        if (words.size() != 2 + identity.size()) {
            throw new IllegalArgumentException("the checkpoint is damaged");
        }
        Iterator<String> stored = words.listIterator(2);
        identity.forEach((part, hash) -> {
            if (!stored.next().equals(hash)) {
                throw refusal(file, "is of another " + part);
            }
        });
        return Arrays.copyOfRange(bytes, end + 1, bytes.length);
    }

    private static InputException refusal(Path file, String cause) {
        return new InputException("cannot resume: " + file + " " + cause)
                .help("leave out `resume` to start anew, or choose another folder with `out`");
    }

    private static String name(int number) {
        return Recorder.numbered("checkpoint.bin", number);
    }
}
