package org.pleat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
    @Test
    @Tag("slow")
    void everyLineOfTheMiuraModelIsProvedAgainstSymjasDirectDerivative() {
        assertDirectlyProved("miura");
    }

    @Test
    @Tag("slow")
    void everyLineOfTheEggboxModelIsToo() {
        assertDirectlyProved("eggbox");
    }

    @Test
    @Tag("slow")
    void thePlateModelIsProved() {
        Command verify = Command.run("verify", Command.ACCEPTANCE.resolve("miura-plate.energy"));

        assertThat(verify.status()).isZero();
        assertThat(verify.out()).containsPattern("proved +check twists_agree");
        assertThat(verify.err()).containsPattern("28 proved, \\d+ passed, \\d set aside");
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"cell", "eggbox", "miura"})
    void anyPatternVerifiesWithEveryEnergy(String pattern) {
        Command verify = Command.run("verify", pattern, "plate", "crease_folding", "--time-limit", 10);

        assertThat(verify.status()).as(verify.out()).isZero();
    }

    @Test
    void aWrongSignInACheckFails(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("wrong.energy"), """
                field y : P1[2] = x
                energy W = det(grad(y))
                check cofactor : diff(W, grad(y)) == [[grad(y)[2, 2], grad(y)[2, 1]], [-grad(y)[1, 2], grad(y)[1, 1]]]
                """);

        Command verify = Command.run("verify", model);

        assertThat(verify.status()).isEqualTo(1);
        assertThat(verify.out()).containsPattern("FAILED +check cofactor: cofactor\\[1, 2] \\(wrong.energy:3\\)");
    }

    private static void assertDirectlyProved(String pattern) {
        Command verify = Command.run("verify", pattern, "origami");

        assertThat(verify.status()).isZero();
        assertThat(verify.out().lines())
                .allMatch(line ->
                        line.matches("proved .* entr(y|ies)|passed .*|set aside +(vector kernels|the export).*"));
        assertThat(verify.out()).contains("check P1", "check P2", "check H2", "check q1", "check q2", "check j");
    }

    @Test
    void derivativesByParametersAreProvedAndTested() {
        Command command =
                Command.run("verify", Command.ACCEPTANCE.resolve("kirchhoff.energy"), "--derivatives-by", "nu,D");
        assertThat(command.status()).isZero();
        assertThat(command.out())
                .containsPattern("proved +d2W/d hess\\(w\\) d parameters")
                .containsPattern("passed +compiled interior-edge derivatives by parameters");
    }
}
