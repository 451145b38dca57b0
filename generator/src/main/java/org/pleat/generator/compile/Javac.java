package org.pleat.generator.compile;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.pleat.generator.cache.Fingerprint;
import org.pleat.runtime.kernel.Kernels;
import org.pleat.runtime.problem.Location;
import org.pleat.spec.text.InputException;

/** The JDK's compiler, from a string to class files in memory. */
public final class Javac {
    /** Any JVM that runs Pleat can load the result, so caches can be shared and kernels sent to other machines. */
    private static final List<String> OPTIONS = List.of(
            "-source",
            "17",
            "-target",
            "17",
            "-Xlint:-options",
            "-proc:none",
            "-implicit:none",
            "-g:none",
            "-Xlint:none");

    private Javac() {}

    /** Compiles one top-level class against the runtime. */
    public static ClassFiles compile(String className, String source) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new InputException("this Java has no compiler, which a new or changed model needs")
                    .help("run Pleat on a JDK instead of a JRE, for example by setting JAVA_HOME");
        }
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        Map<String, byte[]> classes = new TreeMap<>();
        try (StandardJavaFileManager files =
                compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, List.of(Fingerprint.locationOf(Kernels.class)));
            List<JavaFileObject> units = List.of(sourceFile(className, source));
            if (!compiler.getTask(null, inMemory(files, classes), diagnostics, OPTIONS, null, units)
                    .call()) {
                throw new IllegalStateException("the generated kernels do not compile: "
                        + diagnostics.getDiagnostics().get(0));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ClassFiles(className, classes);
    }

    private static JavaFileObject sourceFile(String className, String source) {
        return new SimpleJavaFileObject(uri(className, JavaFileObject.Kind.SOURCE), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
    }

    private static JavaFileManager inMemory(JavaFileManager files, Map<String, byte[]> classes) {
        return new ForwardingJavaFileManager<>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(uri(name, kind), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return new ByteArrayOutputStream() {
                            @Override
                            public void close() {
                                classes.put(name, toByteArray());
                            }
                        };
                    }
                };
            }
        };
    }

    private static URI uri(String className, JavaFileObject.Kind kind) {
        return URI.create("memory:///" + className.replace('.', '/') + kind.extension);
    }
}
