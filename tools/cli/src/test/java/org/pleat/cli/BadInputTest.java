package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "origami_planar"     | "origami_plane"          | 2:20  | did you mean 'origami_planar'?
            c1 = 5               | C1 = 5                   | 5:1   | did you mean 'c1'?
            c1 = 5               | c1 = 5,5                 | 5:7   | decimal point
            c1 = 5               | c1 = [1, 2]              | 5:6   | 'c1' is a scalar, but this is a vector of 2
            c1 = 5               | c1 = 2 * d1              | 5:8   | go in quotes
            c1 = 5               | c1 = True                | 5:6   | in lower case
            "origami_planar"     | "c:\\\\temp.energy"      | 2:19  | in 'single quotes'
            c1 = 5               | c1 = nan                 | 5:6   | a finite number
            c1 = 5               | c1 = "1 / 0"             | 5:7   | comes out as Infinity
            c1 = 5               | c1 = "2 * c1"            | 5:7   | in terms of itself
            c1 = 5               | c1 = "x[1]"              | 5:7   | override let c1
            c1 = 5               | G = 5                    | 5:1   | not a parameter
            [mesh]               | [mseh]                   | 12:2  | did you mean 'mesh'?
            cells = [40, 40]     | cells = [40, 0.5]        | 14:9  | whole numbers
            cells = [40, 40]     | cells = 40               | 14:9  | must be a vector of 2
            cells = [40, 40]     | # none                   | 12:2  | needs the key 'cells'
            "lambda1(0)"         | "lambda1(strain)"        | 13:13 | cannot depend on the path's parameter
            "lambda1(0)"         | -1                       | 13:13 | must be positive
            "lambda1(0)"         | "lamda1(0)"              | 13:15 | did you mean 'lambda1'?
            on = "left"          | on = "lft"               | 17:20 | the regions are boundary, left, right, bottom, top, left_pin
            < 0.1" }             | < 0.001" }               | 17:36 | selects no edge
            value.y              | value.z                  | 22:7  | the fields and components are y, y[1], y[2], theta
            value.y              | value.y[1]               | 22:8  | needs quotes
            value.y              | valu.y                   | 22:1  | did you mean 'value'?
            value.y              | value.theta              | 22:16 | 'theta' is a scalar, but this is a vector of 2
            value.y = "A         | slope.theta = 0 #        | 22:15 | does not use its second derivatives
            * x"                 | * y"                     | 22:12 | cannot depend on a field
            * x"                 | + x"                     | 22:32 | cannot add
            penalty = 0.1        | penalty = 0              | 25:11 | must be a positive number
            penalty = 0.1        | quadrature = 99          | 25:14 | from 1 to 12
            parameter = "strain" | parameter = "strian"     | 28:14 | did you mean 'strain'?
            parameter = "strain" | parameter = "theta"      | 28:14 | neither a parameter nor a component
            [0.2, 0.4, 0.6, 0.8] | []                       | 29:10 | is empty
            y[1], right_pin      | y[1], top                | 32:26 | is not held in this region
            y[1], right_pin      | y[1], rigt_pin           | 32:26 | did you mean 'right_pin'?
            "minimum(theta)"     | "theta"                  | 33:14 | varies over the mesh
            "minimum(theta)"     | "at(theta, [9, 9])"      | 33:24 | outside the mesh
            theta_min =          | fold =                   | 33:1  | already have a column 'fold'
            """)
    void aWrongCaseIsRefusedAtItsPlaceBeforeAnySolving(String right, String wrong, String place, String cause)
            throws IOException {
        String text = Files.readString(Command.ACCEPTANCE.resolve("miura-pinch.toml"));
        Path file = Files.writeString(folder.resolve("case.toml"), text.replaceFirst(Pattern.quote(right), wrong));

        Command command = Command.run("run", file, "--out", folder.resolve("out"));

        assertThat(command.err())
                .contains("case.toml:" + place + ": error: ", cause)
                .doesNotContain("Exception");
        assertThat(command.status()).isEqualTo(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            run absent.toml                        | there is no such file
            rnu case.toml                          | the commands are run, sweep
            rnu case.toml                          | unknown command 'rnu'
            run                                    | Missing required parameter
            run CASE --set c1=3                    | write --set parameters.c1=3
            run CASE --set unlisted=3              | write --set parameters.unlisted=3
            run CASE --set modle=shell             | did you mean 'model'
            run CASE --set mesh.cells              | takes key=value
            run CASE --set boundary.7.on=left      | from 1 to 1
            run CASE --set version=2               | of version 1
            run CASE --threads 0                   | --threads must be
            run CASE --out CASE                    | is a file, not a folder
            verify CASE                            | is a case, but this needs a model
            run ../../examples/classical/soap-film.energy | is a model, but this needs a case
            generate miura --out OUT               | the model has no field
            generate miura origami --out OUT --class a.1 | cannot be the name
            """)
    void aWrongCommandIsExplained(String line, String cause) {
        Command command = Command.run(Arrays.stream(line.split(" ", -1))
                .map(word -> word.equals("CASE")
                        ? Command.ACCEPTANCE.resolve("miura-pinch.toml")
                        : word.equals("OUT") ? folder : word)
                .toArray());

        assertThat(command.err()).contains("error: ", cause).doesNotContain("Exception");
        assertThat(command.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a = 1\na = 2", "cells = [40, 40", "cells = [40 40]", "a =", "a = { b = -1e-3, c = true"})
    void quotesAreNotAdvisedForOtherFaults(String text) throws IOException {
        Command command = Command.run("run", Files.writeString(folder.resolve("case.toml"), text));

        assertThat(command.err()).contains("not valid TOML").doesNotContain("quotes");
    }

    @Test
    void anOutputThatCannotBeWrittenIsAnError() {
        StringWriter err = new StringWriter();
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();

        assertThat(Pleat.execute(closed, new PrintWriter(err), "--version")).isEqualTo(2);
        assertThat(err.toString()).contains("cannot write to the standard output");
    }

    @ParameterizedTest
    @CsvSource({
        "Windows 11, sun.stdout.encoding, cp437, IBM437",
        "Windows 11, stdout.encoding, Cp850, IBM850",
        "Windows 11, stdout.encoding, Cp1252, UTF-8",
        "Linux, stdout.encoding, ANSI_X3.4-1968, UTF-8"
    })
    void aWindowsConsoleGetsItsOwnEncoding(String system, String key, String value, String charset) {
        Properties properties = new Properties();
        properties.setProperty("os.name", system);
        properties.setProperty("native.encoding", "Cp1252");
        properties.setProperty(key, value);

        assertThat(Pleat.encoding(properties, "stdout").name()).isEqualTo(charset);
    }

    @Test
    void aCellWithAFlatFoldIsRefused() {
        Command command = Command.run(
                "run",
                Command.ACCEPTANCE.resolve("skewed-transverse.toml"),
                "--out",
                folder,
                "--set",
                "parameters.rest3=[1, 1.4, 0.85]");

        assertThat(command.err()).contains("the parameters break this requirement", "no_fold_is_flat_at_rest");
        assertThat(command.status()).isEqualTo(2);
    }
}
