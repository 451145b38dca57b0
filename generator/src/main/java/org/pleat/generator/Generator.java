package org.pleat.generator;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;
import org.pleat.generator.cache.Cache;
import org.pleat.generator.cache.Fingerprint;
import org.pleat.generator.calculus.ChainRule;
import org.pleat.generator.calculus.DerivativeRules;
import org.pleat.generator.compile.ClassFiles;
import org.pleat.generator.compile.Javac;
import org.pleat.generator.element.FunctionalProgram;
import org.pleat.generator.element.Programs;
import org.pleat.generator.export.Export;
import org.pleat.generator.export.Target;
import org.pleat.generator.form.WeakForm;
import org.pleat.generator.print.FunctionalsClass;
import org.pleat.generator.print.KernelsClass;
import org.pleat.generator.print.Listing;
import org.pleat.generator.tree.Identifiers;
import org.pleat.runtime.assembly.DiscreteProblem;
import org.pleat.runtime.kernel.CSources;
import org.pleat.runtime.kernel.KernelCode;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.kernel.Tabulator;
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
 * The stages are: {@link #model} (text to a scalar graph), {@link #derive} (graph to a weak form), {@link Programs} (form to
 * loop trees), {@link #generate} (trees to Java and C) and {@link #load} (Java to classes). The runtime compiles the C.
 *
 * <p>A fault in the model is an {@link InputException}. A generator is safe to share between threads.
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
                String ascii =
                        word.isEmpty() ? "" : Identifiers.resembling(word).replace("_", "");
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
        return print(new Listing(derive(definitions, options)), className);
    }

    /**
     * The C that the class of this qualified name carries for its vector kernels, as files by name: one named after the
     * class, one for each term on facets or points, and the header that they include.
     */
    public Map<String, String> generateC(Definitions definitions, KernelOptions options, String className) {
        String file = simpleName(className) + ".c";
        String header = "// " + Listing.BANNER + " its runtime.\n" + CSources.header();
        Listing listing = new Listing(derive(definitions, options));
        Map<String, String> files = new HashMap<>(Map.of(file, listing.cSource(), CSources.HEADER, header));
        for (int region = 0; region < listing.programs().regions().size(); region++) {
            files.put(simpleName(className) + "Region" + (region + 1) + ".c", listing.cSource(region));
        }
        return Map.copyOf(files);
    }

    /**
     * Kernels for another solver, as files by name. A model that the target cannot express is an {@link InputException}.
     *
     * @param name what the files call the model; it is made fit for that
     */
    public Map<String, String> export(Definitions definitions, KernelOptions options, Target target, String name) {
        String word = Identifiers.resembling(name).toLowerCase(Locale.ROOT);
        WeakForm form = derive(definitions, new KernelOptions(options.quadrature(), options.scheme(), List.of()));
        return Export.of(form, target, word.startsWith("_") ? "model" + word : word)
                .files();
    }

    /** Generates, compiles and loads the kernels, or takes them from the cache. */
    public Kernels load(Definitions definitions, KernelOptions options) {
        return load(definitions, options, () -> {});
    }

    /** Like {@link #load(Definitions, KernelOptions)}, with a call that says when the slow way has to be taken. */
    public Kernels load(Definitions definitions, KernelOptions options, Runnable beforeGenerating) {
        return load(definitions, options, 0, beforeGenerating);
    }

    /**
     * Like {@link #load(Definitions, KernelOptions, Runnable)}, for a mesh of so many cells. If that will take vector kernels,
     * a new model's C is compiled at the same time as its Java.
     */
    public Kernels load(Definitions definitions, KernelOptions options, int cells, Runnable beforeGenerating) {
        byte[] compiled = cache.computeIfAbsent("kernels", inputs(definitions, options), () -> {
            beforeGenerating.run();
            Listing listing = new Listing(derive(definitions, options));
            DiscreteProblem.anticipate(listing::cSource, listing.tangentOperations(), cells);
            return Javac.compile(LOADED_CLASS, print(listing, LOADED_CLASS).code())
                    .toBytes();
        });
        return ClassFiles.fromBytes(compiled).load(Kernels.class);
    }

    /** Compiles and loads the kernels of an objective's integrals, or takes them from the cache. It serves the studies, and is no API. */
    public List<KernelCode> load(List<FunctionalProgram> programs) {
        if (programs.isEmpty()) {
            return List.of();
        }
        String source = FunctionalsClass.source(programs);
        IntFunction<?> tabulators = ClassFiles.fromBytes(cache.computeIfAbsent(
                        "kernels",
                        List.of(source),
                        () -> Javac.compile(FunctionalsClass.NAME, source).toBytes()))
                .load(IntFunction.class);
        return IntStream.range(0, programs.size())
                .mapToObj(i -> new KernelCode(
                        () -> (Tabulator) tabulators.apply(i),
                        () -> FunctionalsClass.cSource(programs.get(i)),
                        Programs.operations(programs.get(i).program(), Tabulator.Quantity.RESIDUAL, false)))
                .toList();
    }

    /** A hash of all that the generated source depends on: the files, the options and Pleat itself. */
    public static String fingerprint(Definitions definitions, KernelOptions options) {
        return Fingerprint.of(inputs(definitions, options));
    }

    private static KernelSource print(Listing listing, String className) {
        String packageName = className.substring(0, Math.max(0, className.lastIndexOf('.')));
        String code = new KernelsClass(listing, packageName, simpleName(className)).source();
        return new KernelSource(className, code, operations(listing.programs()));
    }

    private static String simpleName(String className) {
        String simpleName = className.substring(className.lastIndexOf('.') + 1);
        if (!SourceVersion.isName(className) || !className.matches("[\\w.]+") || KernelsClass.isTaken(simpleName)) {
            throw new InputException("'" + className + "' cannot be the name of the generated class");
        }
        return simpleName;
    }

    private static Map<String, Integer> operations(Programs programs) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("addCellResidual", programs.operations(Tabulator.Quantity.RESIDUAL, false));
        counts.put("addCellTangent", programs.operations(Tabulator.Quantity.TANGENT, false));
        counts.put("addSideResidual", programs.operations(Tabulator.Quantity.RESIDUAL, true));
        counts.put("addSideTangent", programs.operations(Tabulator.Quantity.TANGENT, true));
        counts.put("addCellRate", programs.operations(Tabulator.Quantity.RATE, false));
        counts.put("addSideRate", programs.operations(Tabulator.Quantity.RATE, true));
        counts.entrySet()
                .removeIf(count -> count.getValue() == 0 && !count.getKey().matches("addCell(Residual|Tangent)"));
        return Collections.unmodifiableMap(counts);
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
