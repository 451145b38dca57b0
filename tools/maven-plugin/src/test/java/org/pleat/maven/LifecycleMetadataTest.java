package org.pleat.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifecycleMetadataTest {
    @ParameterizedTest
    @CsvSource({"generate, execute", "verify, ignore"})
    void m2eKnowsWhatToDoWithEachGoal(String goal, String action) throws Exception {
        var metadata = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new File("target/classes/META-INF/m2e/lifecycle-mapping-metadata.xml"));

        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate("name(//pluginExecution[.//goal='" + goal + "']/action/*)", metadata))
                .isEqualTo(action);
    }
}
