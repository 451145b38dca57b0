package org.pleat.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifiedModelsTest {
    private static final String SPRING = "field u : P1\nenergy W = u^4\ncheck force : diff(W, u) == ";

    private final List<String> log = new ArrayList<>();
    private Project project;

    @BeforeEach
    void createProject(@TempDir Path folder) {
        project = new Project(folder);
    }

    @Test
    void aModelThatPassedIsVerifiedAgainOnlyAfterAChange() throws IOException {
        project.write("spring.energy", SPRING + "4 * u^3");
        assertThat(verify(30)).isEmpty();
        assertThat(log).anyMatch(line -> line.matches("proved +check force.*"));

        assertThat(verify(30)).isEmpty();
        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("spring.energy is unchanged: ")
                .contains("proved");

        assertThat(verify(60)).isEmpty();
        assertThat(log).startsWith("Verifying spring.energy");

        project.write("spring.energy", SPRING + "-4 * u^3");
        assertThat(verify(60)).hasSize(1);
    }

    @Test
    void aFalseCheckFailsEveryBuildAndDoesNotHoldUpOtherModels() throws IOException {
        project.write("bad.energy", SPRING + "-4 * u^3");
        project.write("good.energy", SPRING + "4 * u^3");

        for (int build = 0; build < 2; build++) {
            assertThat(verify(30))
                    .singleElement()
                    .asString()
                    .startsWith("bad.energy: ")
                    .containsPattern("FAILED +check force");
        }
        assertThat(log).last().asString().startsWith("good.energy is unchanged");
    }

    private List<String> verify(int seconds) throws IOException {
        log.clear();
        return new VerifiedModels(new Ledger(project.ledger), Project.GENERATOR, Duration.ofSeconds(seconds), log::add)
                .update(project.models());
    }
}
