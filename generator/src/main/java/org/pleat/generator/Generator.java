package org.pleat.generator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.SourceVersion;
import org.pleat.generator.cache.Cache;
import org.pleat.generator.cache.Fingerprint;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.calculus.DerivativeRules;
import org.pleat.generator.compile.ClassFiles;
import org.pleat.generator.compile.Javac;
import org.pleat.generator.emit.JavaText;
import org.pleat.generator.emit.KernelsClass;
import org.pleat.generator.form.WeakForm;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.spec.model.Definitions;
import org.pleat.spec.model.Model;
import org.pleat.spec.text.InputException;

/**
 * Turns a written energy into kernels:
 *
 * <pre>{@code
 * Kernels kernels = Generator.standard().load(Definitions.load("miura", "origami"), KernelOptions.defaults());
 * }</pre>
 *
 * A fault in the model is an {@link InputException}. A generator is safe to share between threads.
 */
public final class Generator {
    private static final String LOADED_CLASS = "org.pleat.loaded.ModelKernels";

    private final Cache cache;
    private final DerivativeRules rules;

    private Generator(Cache cache) {
        this.cache = cache;
        this.rules = new DerivativeRules(cache);
    }

    /** A generator that caches under {@code PLEAT_CACHE}, or else in the platform's cache folder. */
    public static Generator standard() {
        return new Generator(Cache.standard());
    }

    public static Generator cachingIn(Path folder) {
        return new Generator(Cache.in(folder));
    }

    public static Generator withoutCache() {
        return new Generator(Cache.none());
    }

    /** A generator that has the results of another one's {@link #bundle()} at hand, and needs no Symja or compiler for them. */
    public static Generator from(Bundle bundle) {
        return new Generator(Cache.none().remembering(bundle.entries()));
    }

    /** A generator like this one that also keeps its results in memory, for {@link #bundle()}. */
    public Generator remembering() {
        return new Generator(cache.remembering(Map.of()));
    }

    /** Symja's rules, and the compiled kernels that a {@link #remembering()} generator has loaded. */
    public Bundle bundle() {
        rules.load();
        return new Bundle(cache.remembered());
    }

    /** A class name for a model made of these library names or paths, such as {@code MiuraOrigamiKernels}. */
    public static String classNameFor(List<String> references) {
        StringBuilder name = new StringBuilder();
        for (String reference : references) {
            for (String word : reference.replaceAll(".*[/\\\\]|\\.energy$", "").split("[^\\p{L}\\p{N}]+", -1)) {
                String ascii = word.isEmpty() ? "" : JavaText.identifier(word).replace("_", "");
                name.append(ascii.isEmpty() ? "" : Character.toUpperCase(ascii.charAt(0)) + ascii.substring(1));
            }
        }
        return (name.isEmpty() || Character.isDigit(name.charAt(0)) ? "Model" : "") + name + "Kernels";
    }

    /** A model whose expressions can be evaluated and differentiated. */
    public Model model(Definitions definitions) {
        return new Model(definitions, new ChainRule(rules));
    }

    /** Checks the model, lowers it to a scalar graph and differentiates that. */
    public WeakForm derive(Definitions definitions, KernelOptions options) {
        ChainRule calculus = new ChainRule(rules);
        Model model = new Model(definitions, calculus).validate();
        return WeakForm.derive(model, calculus, options.quadrature(), options.scheme(), options.differentiable());
    }

    /** Derives the weak form, and writes it as the class of this qualified name. */
    public KernelSource generate(Definitions definitions, KernelOptions options, String className) {
        int dot = className.lastIndexOf('.');
        String simpleName = className.substring(dot + 1);
        if (!SourceVersion.isName(className)
                || !className.matches("[\\w.]+")
                || KernelsClass.TAKEN_NAMES.contains(simpleName)) {
            throw new InputException("'" + className + "' cannot be the name of the generated class");
        }
        KernelsClass writer =
                new KernelsClass(derive(definitions, options), className.substring(0, Math.max(0, dot)), simpleName);
        return new KernelSource(className, writer.source(), writer.operations());
    }

    /** Generates, compiles and loads the kernels, or takes them from the cache. */
    public Kernels load(Definitions definitions, KernelOptions options) {
        return load(definitions, options, () -> {});
    }

    /** Like {@link #load(Definitions, KernelOptions)}, with a call that says when the slow way has to be taken. */
    public Kernels load(Definitions definitions, KernelOptions options, Runnable beforeGenerating) {
        List<String> inputs = inputs(definitions, options);

        byte[] compiled = cache.computeIfAbsent("kernels", inputs, () -> {
            beforeGenerating.run();
            return Javac.compile(
                            LOADED_CLASS,
                            generate(definitions, options, LOADED_CLASS).code())
                    .toBytes();
        });
        return ClassFiles.fromBytes(compiled).load();
    }

    /** A hash of all that the generated source depends on: the files, the options and Pleat itself. */
    public static String fingerprint(Definitions definitions, KernelOptions options) {
        return Fingerprint.of(inputs(definitions, options));
    }

    private static List<String> inputs(Definitions definitions, KernelOptions options) {
        List<String> inputs = new ArrayList<>(List.of(
                "quadrature " + options.quadrature(),
                options.scheme().key(),
                options.differentiable().toString()));
        definitions.sources().forEach(source -> inputs.addAll(List.of(source.fileName(), source.text())));
        return inputs;
    }
}
