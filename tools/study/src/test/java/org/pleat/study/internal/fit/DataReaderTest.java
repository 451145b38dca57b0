package org.pleat.study.internal.fit;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pleat.spec.text.InputException;

class DataReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "strain,force\n0.1,-2.5\n0.25,1200.5\n",
                "\uFEFFstrain;force\r\n0,1;-2,5\r\n0,25;1.200,5\r\n",
                "sep=;\nTensile test, sample 3: \"strain\n\n;Time;STRAIN;Force\n;s;mm/mm;N\n;;;\n;0;0,1;−2,5\n;1;0,25;1\u00A0200,5\n;;;\nEnd of test",
                "Force [N]\tStrain (-)\tnote\n-2.5E+00\t1e-1\t\"two\nlines\"\n\n1200.5\t.25\t",
                "strain [-] force (N) time [s]\n0.1 -2.5 30\n0.25 1200.5 60",
                "# strain   force\n  0.1   -2.5\n# a pause\n  0.25  1200.5",
                "\"strain\", \"force\"\n1,N\n\"0,1\",\"-2,5\"\nstrain,force\n\"25%\",\"1200,5\""
            })
    void everyFormGivesTheSameNumbers(String text) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16)) {
            Measurements data = read(text.getBytes(charset), DecimalMark.AUTO);
            assertThat(data.columns()).containsExactly("force");
            assertThat(data.loads()).containsExactly(0.1, 0.25);
            assertThat(data.values()[0]).containsExactly(-2.5, 1200.5);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            strain;force\\n1;1,234 | data.csv:2:1: error: '1,234' may be 1234 or 1.234
            strain;force\\n0.5;1\\n0,7;2 | has a decimal comma, but line 2 has a decimal point
            strain,force\\n0,1,2,5 | this row has 4 cells, and the header 2
            strain,force,Force\\n1,2,3 | columns 2 and 3 could both be 'force'
            strain [%],force\\n10,2 | given in per cent
            strain,force\\n%,N\\n10,2 | given in per cent
            strain,force\\n0.1,2\\n0.2,2 N | data.csv:3:1: error: 'force' must be a number, not '2 N'
            strain,force\\n0.1,2\\nmean,2 | 'strain' must be a number, not 'mean'
            strain,force\\n0.1,2\\n,3 | this row has no 'strain'
            strain,force\\n0.1,2\\nsample two,\\n0.1,3 | this text stands among the numbers
            strain,force\\n0.1,"2\\n0.2,3 | a quote in this row is never closed
            strain,force\\n0.1,2\\n#DIV/0!,3 | 'strain' must be a number, not '#DIV/0!'
            strain,force\\n0.1,\\n0.2,n/a | the column 'force' holds no number
            test time strain force x\\n1 2 3 4 | this row has 4 cells, and the header 5
            strain,force | no numbers follow
            extension,load\\n1,2 | no line names the column 'strain'
            """)
    void whatIsAmbiguousIsRefusedWithItsCause(String text, String message) {
        assertThatThrownBy(() -> read(text.translateEscapes().getBytes(UTF_8), DecimalMark.AUTO))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theUserSettlesADoubtAndGapsAreLeftOut() throws IOException {
        Measurements data = read("strain;force;sag\n1;1,234;n/a\n2;;7".getBytes(UTF_8), DecimalMark.COMMA);
        assertThat(Arrays.deepToString(data.values())).isEqualTo("[[1.234, NaN], [NaN, 7.0]]");
        assertThat(data.notices()).singleElement().asString().startsWith("2 cells");
    }

    private Measurements read(byte[] bytes, DecimalMark mark) throws IOException {
        return DataReader.read(Files.write(folder.resolve("data.csv"), bytes), List.of("strain", "force", "sag"), mark);
    }
}
