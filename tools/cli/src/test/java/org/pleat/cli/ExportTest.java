package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportTest {
    private static final String SOLID = "domain 3|field u : P1[3]|let F = identity(3) + grad(u)|";

    @TempDir
    Path folder;

    /** The driver has energies of its own, and prints the largest relative errors of the stress and of the tangent. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "neo_hooke, 1, 6",
        "neo_hooke, 1, 4",
        "ogden, 2, 6",
        "ogden, 2, 4",
        "'domain 3|param mu = 1|param lambda = 5|field y : P2[3] = x|let j = det(grad(y))|let J = log(j)|energy W = mu / 2 * (inner(grad(y), grad(y)) - 3) - mu * J + lambda / 2 * J^2', 1, 6"
    })
    void aUmatAgreesWithDifferencesOfTheEnergyUnderLargeRotation(String model, int law, int components)
            throws Exception {
        assertThat(export(model, "umat").status()).isZero();
        String printed = buildAndRun(
                List.of(
                        Tools.find("gfortran").toString(),
                        "-std=f2008",
                        "-ffpe-trap=invalid,zero,overflow",
                        "-fcheck=all",
                        Path.of("src/test/resources/umat_differences.f90")
                                .toAbsolutePath()
                                .toString(),
                        "umat.f"),
                law + " " + components);
        double[] numbers = Stream.of(printed.strip().split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();

        assertThat(numbers[0]).as("stress").isLessThan(1e-7);
        assertThat(numbers[1]).as("tangent").isLessThan(1e-7);
        assertThat(numbers[2]).as("the step's factor, once inverted").isEqualTo(0.25);
        assertThat(Files.readAllLines(folder.resolve("umat.f"))).allMatch(line -> line.length() <= 72);
    }

    @Test
    void theFilesInCAreC99AndKnowAnInadmissibleState() throws Exception {
        export(
                "param sin = 2|param k = [root(a in 0..9, a^2 - 9), 5]|field u : P1|data t : P1 = 1|energy W = sin * t * exp(u) + k[2] * u^2 * root(a in 0..9, a^3 - 8)|energy rim on facets rim = k[1] * u^2 * normal[1]|require u < 1",
                "c");
        Files.writeString(folder.resolve("main.c"), """
   #include <stdio.h>
   #include "my_model.h"
   int main(void) {
       double w, stress, tangent, good[] = {0, 7}, bad[] = {2, 7};
       int status = my_model_cells(my_model_defaults, good, &w, &stress, &tangent);
       printf("%d %g %g %g ", status, w, stress, tangent);
       status = my_model_rim(my_model_defaults, bad, &w, NULL, &tangent);
       printf("%d %g %g %d", status, w, tangent, my_model_cells(my_model_defaults, bad, NULL, NULL, NULL));
   }
   """);

        assertThat(buildAndRun(
                        List.of(
                                Tools.find("cc").toString(),
                                "-std=c99",
                                "-pedantic",
                                "-Wall",
                                "-Werror",
                                "main.c",
                                "my_model.c",
                                "-lm"),
                        ""))
                .isEqualTo("0 14 14 34 0 84 42 1");
        assertThat(folder.resolve("my_model.h"))
                .content()
                .contains("energy W = sin * t * exp(u)", "require u < 1", "k[2]", "Operations: ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "umat; " + SOLID
                        + "energy fine = det(F)^2|energy small = inner(grad(u), grad(u)); 'small' is not frame-indifferent",
                "calculix; " + SOLID
                        + "param c = 0|energy W = inner(F, F) + c * trace(F); 'W' is not frame-indifferent",
                "calculix; " + SOLID
                        + "param k = 0|energy W = det(F)^2 + if(k > 2, F[1, 2]^2, 0); 'W' is not frame-indifferent",
                "umat; " + SOLID + "energy W = det(F)^2|require F[1, 1] > 0; this requirement is not frame-indifferent",
                "umat; " + SOLID + "energy W = x[1] * det(F); 'W' depends on the position",
                "umat; " + SOLID + "energy W = det(F)|energy weight = u[3]; 'weight' depends on the value of 'u'",
                "umat; " + SOLID + "field p : P1|energy W = p * det(F); 'p' is a further one",
                "umat; " + SOLID + "energy W = det(F) * previous(det(F)); 'W' has a history",
                "calculix; " + SOLID + "energy W = det(F) * root(a in 0..2, a^3 - 2); uses 'root'",
                "umat; domain 3|field y : P1[3] = 2 * x|energy W = det(grad(y)); the rest value must be",
                "umat; field u : P1[2]|energy W = det(grad(u)); this model is plane",
                "ufcx; field u : P1|data t : P1 = 1|energy W = t * u^2; 'W' uses data",
                "ufcx; field u : P1|energy W = u^2|energy rim on facets rim = u; lives on the region 'rim'",
                "ufcx; field u : P1|field p : global|energy W = u^2 + p * u; 'p' is a global unknown",
                "ansys; field u : P1|energy W = u^2; c, ufcx, umat, calculix"
            })
    void whatATargetCannotExpressIsRefused(String target, String model, String reason) throws IOException {
        Command command = export(model, target);
        assertThat(command.status()).isEqualTo(2);
        assertThat(command.err()).contains(reason);
        assertThat(folder).isDirectoryNotContaining("glob:**.{f,c,py}");
    }

    @Test
    void onlyItsOwnFilesAreReplaced() throws IOException {
        assertThat(export("neo_hooke", "umat").status()).isZero();
        assertThat(export("gent", "umat").status()).isZero();
        assertThat(folder.resolve("umat.f")).content().contains("Jm");
        Files.writeString(folder.resolve("umat.f"), "! by hand");
        assertThat(export("gent", "umat").err()).contains("is in the way");
        assertThat(folder.resolve("umat.f")).hasContent("! by hand");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"incomplete, 2", "symmetric, 3"})
    void theJumpTermsAreExportedForEachScheme(String scheme, int degree) throws IOException {
        Tools.find("cc");
        Command command = Command.run(
                "verify",
                write(
                        "field s : P3|field w : P" + degree
                                + "[2]|field v : P2|energy W = (1 + s^2) * inner(hess(w), hess(w)) + (2 + w[1]) * trace(hess(v))^2 + v * x[1] * dot(grad(s), grad(s))"),
                "--scheme",
                scheme);
        assertThat(command.out()).containsPattern("passed +the export to ufcx").doesNotContain("FAILED");
    }

    private Command export(String model, String target) throws IOException {
        return Command.run("export", model.contains("|") ? write(model) : model, "--to", target, "--out", folder);
    }

    private Path write(String model) throws IOException {
        return Files.writeString(folder.resolve("my model.energy"), model.replace('|', '\n'));
    }

    private String buildAndRun(List<String> compiler, String input) throws Exception {
        File given = Files.writeString(folder.resolve("input"), input + "\n").toFile();
        String output = "";
        for (List<String> command :
                List.of(compiler, List.of(folder.resolve("a.out").toString()))) {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectInput(given)
                    .redirectErrorStream(true)
                    .start();
            output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
        }
        return output;
    }
}
