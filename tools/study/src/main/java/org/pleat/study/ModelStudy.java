package org.pleat.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.generator.KernelSource;
import org.pleat.generator.export.Target;
import org.pleat.generator.verify.Finding;
import org.pleat.generator.verify.Verification;
import org.pleat.generator.verify.Verifier;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.runtime.text.Numbers;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.ModelFiles;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.derive.DerivationFolder;
import org.pleat.study.internal.derive.DerivationReport;
import org.pleat.study.internal.run.FileProblems;
import org.pleat.templates.Derivation;

/** Verifies, derives or prints a model, with no case. It is immutable. Bad input is an {@link InputException}. */
public final class ModelStudy {
    /**
     * A model's stresses, weak form and tangent, as two documents that need nothing else.
     *
     * @param files where they were written, if they were
     */
    public record Appendix(String html, String latex, Optional<Verification> verification, List<Path> files) {}

    private static final double LONGEST_SECONDS = 1e6;

    private final Generator generator = Generator.standard();
    private final List<String> names;
    private final Definitions definitions;
    private final KernelOptions options;
    private final Duration timeLimit;

    private ModelStudy(List<String> names, Definitions definitions, KernelOptions options, Duration timeLimit) {
        this.names = names;
        this.definitions = definitions;
        this.options = options;
        this.timeLimit = timeLimit;
    }

    /** Merges energy files, library names and, as in a case's {@code model}, the texts of energies. */
    public static ModelStudy of(List<String> references, KernelOptions options) {
        if (references.isEmpty()) {
            throw new InputException("a model needs at least one file or library name");
        }
        List<String> names = references.stream()
                .map(reference -> ModelFiles.isText(reference) ? "model" : reference)
                .toList();
        return new ModelStudy(
                names, Definitions.load(references.toArray(String[]::new)), options, Verifier.DEFAULT_TIME_LIMIT);
    }

    /** How long the proof of one line may take, before it is checked numerically instead. */
    public ModelStudy withTimeLimit(double seconds) {
        if (!(seconds >= 0 && seconds <= LONGEST_SECONDS)) {
            throw new InputException("`time_limit` must be from 0 to a million seconds, not " + Numbers.brief(seconds));
        }
        return new ModelStudy(names, definitions, options, Duration.ofMillis(Math.round(1000 * seconds)));
    }

    /** Proves the derivatives and the check lines, and tests the compiled kernels. Each finding is handed over as it comes. */
    @SuppressWarnings("UnnecessaryMethodReference") // A listener from JPype lacks its interface's default methods.
    public Verification verify(Consumer<Finding> listener) {
        return new Verifier(generator).withTimeLimit(timeLimit).verify(definitions, options, listener::accept);
    }

    /**
     * Derives the model.
     *
     * @param out the folder for derivation.html and derivation.tex, if they are to be written
     * @param verification supplies what the documents say of it, once the model and the folder are known to be sound
     */
    public Appendix derive(Optional<Path> out, Supplier<Optional<Verification>> verification) {
        generator.model(definitions).validate();
        Optional<DerivationFolder> folder = out.map(DerivationFolder::new);
        Optional<Verification> verified = verification.get();
        String title = title(" + ");
        Derivation derivation = DerivationReport.compose(title, generator, definitions, options, verified);
        return new Appendix(
                derivation.html(),
                derivation.latex(),
                verified,
                folder.map(to -> to.write(derivation)).orElse(List.of()));
    }

    /** A qualified name for the kernels' class, made of the model's names. */
    public String className() {
        return "kernels." + Generator.classNameFor(names);
    }

    /** Writes the kernels' class below a source folder, and returns its file. */
    public List<Path> generateJava(Path out, String className) {
        KernelSource source = generator.generate(definitions, options, className);
        return write(Map.of(source.fileIn(out), source.code()));
    }

    /** Writes the vector kernels and the header that they include, and returns the files. */
    public List<Path> generateC(Path out, String className) {
        Map<Path, String> files = new TreeMap<>();
        generator
                .generateC(definitions, options, className)
                .forEach((file, text) -> files.put(out.resolve(file), text));
        return write(files);
    }

    /** Writes kernels for another solver, and returns the files. */
    public List<Path> export(Target target, Path out) {
        Map<Path, String> files = new TreeMap<>();
        generator
                .export(definitions, options, target, title("_"))
                .forEach((file, text) -> files.put(out.resolve(file), text));
        return write(files);
    }

    private String title(String separator) {
        return names.stream()
                .map(name -> name.replaceAll(".*[/\\\\]|\\.energy$", ""))
                .collect(Collectors.joining(separator));
    }

    private static List<Path> write(Map<Path, String> files) {
        Path current = Path.of("");
        try {
            for (Path file : files.keySet()) {
                current = file;
                if (Files.exists(file) && !KernelSource.isGenerated(file)) {
                    throw new InputException(file + " is in the way, and Pleat did not write it");
                }
            }
            for (Map.Entry<Path, String> file : files.entrySet()) {
                current = file.getKey();
                Files.createDirectories(current.toAbsolutePath().getParent());
                AtomicFiles.write(current, file.getValue());
            }
            return List.copyOf(files.keySet());
        } catch (IOException e) {
            throw new InputException("cannot write " + current + ": " + FileProblems.describe(e));
        }
    }
}
