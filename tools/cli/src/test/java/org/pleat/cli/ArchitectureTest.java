package org.pleat.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
                        "java..",
                        "com.sun.management",
                        "org.ejml..",
                        "org.bytedeco..",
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
    void packagesFormNoCycles() {
        slices().matching("org.pleat.(**)").should().beFreeOfCycles().check(PLEAT);
    }

    /** Names and strings would reveal a special case as well as a dependency would, so this reads the sources. */
    @ParameterizedTest
    @ValueSource(strings = {"generator", "generated-runtime"})
    void theGeneratorAndTheSolverKnowNothingOfOrigami(String module) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("../..", module, "src/main/java"))) {
            List<Path> sources = files.filter(file -> file.toString().endsWith(".java")
                            && !file.getParent().endsWith("origami"))
                    .toList();

            assertThat(sources).hasSizeGreaterThan(20);
            for (Path source : sources) {
                String code = Files.readString(source).replaceAll("(?s)/\\*.*?\\*/|//[^\\n]*", "");
                assertThat(Pattern.compile("(?i)origami|miura|eggbox|\\bcrease|theta")
                                .matcher(code)
                                .find())
                        .as("%s", source)
                        .isFalse();
            }
        }
    }
}
