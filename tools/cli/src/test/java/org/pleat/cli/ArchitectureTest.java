package org.pleat.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PLEAT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.pleat");

    @Test
    void theRuntimeNeedsNeitherSymjaNorJavaPoet() {
        classes()
                .that()
                .resideInAPackage("org.pleat.runtime..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.pleat.runtime..",
                        "org.pleat.sparse..",
                        "java..",
                        "com.sun.management",
                        "org.ejml..",
                        "org.jspecify..")
                .check(PLEAT);
    }

    @Test
    void theLanguageDependsOnNothing() {
        classes()
                .that()
                .resideInAPackage("org.pleat.spec..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.pleat.spec..", "java..", "org.jspecify..")
                .check(PLEAT);
    }

    @Test
    void symjaAndJavaPoetEachHaveTheirPlace() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..generator.calculus", "..generator.verify..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.matheclipse..", "edu.jas..")
                .check(PLEAT);
        noClasses()
                .that()
                .resideOutsideOfPackage("..generator.print")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.palantir.javapoet..")
                .check(PLEAT);
    }

    @Test
    void theSparseLuKnowsNoFiniteElements() {
        classes()
                .that()
                .resideInAPackage("org.pleat.sparse..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.pleat.sparse..", "java..", "org.ejml..", "org.bytedeco..", "org.jspecify..")
                .check(PLEAT);
    }

    @Test
    void theStudiesPrintNothingAndKnowNoCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("org.pleat.study..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(PLEAT);
        noClasses()
                .that()
                .resideInAPackage("org.pleat.study..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.pleat.cli..", "picocli..")
                .check(PLEAT);
        assertThat(matching("tools/study/src/main/(?!.*Provenance).*", "\"[^\"\n]*--[a-z]{3}"))
                .isEmpty();
    }

    /** By the sources, since some modules are not on this class path. */
    @ParameterizedTest
    @CsvSource({
        "generated-runtime/, org.pleat.runtime.internal",
        "generated-runtime/, org.pleat.sparse",
        "tools/study/|tools/cli/src/test/, org.pleat.study.internal"
    })
    void innerPackagesStayInTheirModule(String allowed, String inner) {
        assertThat(matching(".*", "import " + inner))
                .isNotEmpty()
                .allMatch(file -> file.matches("(" + allowed + ").*"));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(matching(".*/src/main/.*(?<!package-info.java)", "").stream()
                        .map(file -> file.replaceAll(".*/", "")))
                .hasSizeGreaterThan(300)
                .doesNotHaveDuplicates();
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.pleat.(**)").should().beFreeOfCycles().check(PLEAT);
    }

    /** Names and strings would reveal a special case as well as a dependency would, so this reads the sources. */
    @Test
    void noGeneralClassKnowsOfOrigami() {
        assertThat(matching(
                        "(generator|generated-runtime|generated-runtime/sparse|tools/study)/src/main/.*",
                        "(?i)origami|miura|eggbox|\\bcrease|\\btheta\\(|\"theta\"\\)"))
                .isNotEmpty()
                .allMatch(file -> file.contains("/origami/"));
    }

    /** The Java files at some paths whose code, without its comments, holds a pattern. */
    private static List<String> matching(String paths, String pattern) {
        Path root = Path.of("../..");
        try (Stream<Path> files = Files.walk(root)) {
            List<String> found = new ArrayList<>();
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (name.matches(paths)
                        && !name.matches("(.*/)?(target|build)/.*")
                        && Pattern.compile(pattern)
                                .matcher(Files.readString(file).replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", ""))
                                .find()) {
                    found.add(name);
                }
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
