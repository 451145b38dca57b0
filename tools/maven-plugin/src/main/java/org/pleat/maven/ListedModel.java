package org.pleat.maven;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pleat.generator.Generator;
import org.pleat.generator.KernelOptions;
import org.pleat.runtime.kernel.Quadrature;
import org.pleat.runtime.kernel.Scheme;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.ModelFiles;
import org.pleat.spec.text.InputException;

/** A {@code <model>} in the POM. Maven fills in the fields. */
public final class ListedModel {
    /** Library names and files in the source directory, separated by commas. */
    @Nullable
    String sources;

    /** A simple name within the plugin's package, or a qualified one. */
    @Nullable
    String className;

    @Nullable
    Integer quadrature;

    /** The jump terms: incomplete, the default, or symmetric. */
    @Nullable
    String scheme;

    /** Parameters by which the residual is differentiated too, separated by commas. */
    @Nullable
    String derivativesBy;

    /** Maven calls this. */
    public ListedModel() {}

    List<String> references() {
        List<String> references = split(sources);
        if (references.isEmpty()) {
            throw new InputException("a <model> in the POM has no <sources>")
                    .help("list library names and files, as in <sources>miura, origami, my.energy</sources>");
        }
        return references;
    }

    String classNameIn(String packageName) {
        String name = className == null ? Generator.classNameFor(references()) : className;
        return name.contains(".") ? name : packageName + "." + name;
    }

    KernelOptions options() {
        if (quadrature != null && (quadrature < 1 || quadrature > Quadrature.MAX_DEGREE)) {
            throw new InputException("the <quadrature> of " + this + " must be from 1 to " + Quadrature.MAX_DEGREE
                    + ", not " + quadrature);
        }
        Scheme chosen = Stream.of(Scheme.values())
                .filter(candidate -> scheme == null || candidate.key().equals(scheme))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "the <scheme> of " + this + " must be incomplete or symmetric, not " + scheme));
        return new KernelOptions(quadrature == null ? 0 : quadrature, chosen, split(derivativesBy));
    }

    Definitions load(Path folder) {
        ModelFiles files = new ModelFiles();
        for (String reference : references()) {
            try {
                files.add(reference, folder, null);
            } catch (InputException e) {
                throw e.place().isPresent() ? e : e.help("the POM lists it in the <model> " + this);
            }
        }
        return files.merge();
    }

    private static List<String> split(@Nullable String list) {
        return Stream.of(Objects.toString(list, "").split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** The sources, as messages name the model. */
    @Override
    public String toString() {
        return String.join(" + ", references());
    }
}
