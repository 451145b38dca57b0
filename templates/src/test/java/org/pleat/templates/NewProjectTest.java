package org.pleat.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class NewProjectTest {
    @ParameterizedTest
    @CsvSource({
        "my-sheet, my-sheet, my_sheet",
        "Föppl & von <Kármán>, foppl-von-karman, foppl_von_karman",
        "3d.plate, 3d-plate, _3d_plate",
        "new, new, _new",
        "${pleat.version}, pleat-version, pleat_version",
        "折り紙, model, model"
    })
    void anyTitleGivesNamesThatMavenAndJavaAccept(String title, String artifactId, String packageWord)
            throws Exception {
        Map<String, String> files = new NewProject(title, "1.2.3").files();

        Document pom = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(files.get("pom.xml"))));
        assertThat(first(pom, "artifactId")).isEqualTo(artifactId);
        assertThat(first(pom, "packageName")).isEqualTo("org.example." + packageWord);
        assertThat(first(pom, "pleat.version")).isEqualTo("1.2.3");
        assertThat(files.get("src/main/java/org/example/" + packageWord + "/Main.java"))
                .startsWith("package org.example." + packageWord + ";");
        assertThat(files.get("README.md")).startsWith("# " + title + "\n");
    }

    private static String first(Document document, String element) {
        return document.getElementsByTagName(element).item(0).getTextContent();
    }
}
