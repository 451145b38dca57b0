package org.pleat.study.internal.data;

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

class NumericTableTest {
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
                "\"strain\", \"force\"\n1,N\n\"0,1\",\"-2,5\"\nstrain,force\n\"25%\",\"1200,5\"",
                "Force vs. strain\ntime\tstrain\tforce\n7\t0.1\t-2.5\n8\t0.25\t1200.5",
                "Force strain curve\nSpecimen 3 A\ntime strain force\n7 0.1 -2.5\n8 0.25 1200.5",
                "force, strain\nstrain,force\n0.1,-2.5\n0.25,1200.5\n",
                "# force, strain\nstrain,force\n0.1,-2.5\n0.25,1200.5\n",
                "strain,force\n# force, strain\n0.1,-2.5\n0.25,1200.5\n",
                "# strain force\n# force against strain\n0.1 -2.5\n0.25 1200.5",
                "strain,force\nrelative extension,load cell\n0.1,-2.5\n0.25,1200.5\n",
                "\"strain\n(-)\",\"Force\n(N)\"\n0.1,-2.5\n0.25,1200.5\n",
                "strain_mm_per_mm,force_kN,force_std\n0.1,-2.5\n0.25,1200.5\n",
                "strain mm/mm,Force N\n0.1,-2.5\n0.25,1200.5\n",
                "strain,force,force_n\n0.1,-2.5\n0.25,1200.5\n",
                "strain,force\n10 %,-2.5 kN\n25%,1200.5kN",
                "strain force\n0.1 -2.5 N\n0.25 1200.5 N",
                "strain,force [N]\n0.1,-2.5\n0.25,1200.5 N",
                "strain,force # raw\n0.1,-2.5 # slipped, twice\n0.25,1200.5,# fine",
                "id,strain,force\nbar #1,0.1,-2.5\nbar #2,0.25,1200.5",
                "strain,force,note\n0.1,-2.5,\"\n0.25,1200.5,\"\n",
                "strain,a,force,b\n0.1,x,-2.5,y\n0.25,\",1200.5,\"\n",
                "Test\nstrain,force\n1,N\n0.1,-2.5\nTest\nstrain,force\n1,N\n0.25,1200.5",
                "strain,force\n0.1,-2.5\n0.25,1200.5\nTotal,1198",
                "no,strain,force\n1,0.1,-2.5\n2,0.25,1200.5\nMax,0.25,1200.5\nStd. dev.,0.1,850",
                "id,strain,force\nMean,0.175,599\nA,0.1,-2.5\nB,0.25,1200.5",
                "strain,force,note\n0.1,-2.5\n0.25,1200.5\n\n0.175,599,average",
                "strain,force\n0.1,-2.5\n0.25,1200.5\n2024-01-01,12:00\n2 points, 1 specimen",
                "strain force\nmm/mm kilopond\n0.1 -2.5\n0.25 1200.5",
                "strain,force,note\n0.1,-2.5,\n0.25,1200.5,max load",
                "kind,strain,force\nmean,0.1,-2.5\nmean,0.25,1200.5",
                "strain\t\tforce\n0.1\t-2.5\n0.25\t\t1200.5"
            })
    void everyFormGivesTheSameNumbers(String text) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16)) {
            NumericTable data = read(text.getBytes(charset), DecimalMark.AUTO);
            assertThat(data.names()).containsExactly("strain", "force");
            assertThat(data.columns()[0]).containsExactly(0.1, 0.25);
            assertThat(data.columns()[1]).containsExactly(-2.5, 1200.5);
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
            strain,force\\n0.1,2\\n0.2,2 N | data.csv:3:1: error: 'force' has the unit N here, but none in line 2
            strain,force\\n0.1,2\\nmany,2 | 'strain' must be a number, not 'many'
            strain,force\\n0.1,2\\n,3 | this row has no 'strain'
            strain,force\\n0.1,2\\nsample two,\\n0.1,3 | this text stands among the numbers
            strain,force\\n0.1,"2\\n0.2,3 | a quote in this row is never closed
            strain,force\\n0.1,2\\n#DIV/0!,3 | 'strain' must be a number, not '#DIV/0!'
            strain,force\\n0.1,\\n0.2,n/a | the column 'force' holds no number
            test time strain force x\\n1 2 3 4 | this row has 4 cells, and the header 5
            strain %,force\\n10,2 | given in per cent
            strain_pct,force\\n10,2 | given in per cent
            strain (percent),force\\n10,2 | given in per cent
            strain,force\\n(percent),(N)\\n10,2 | given in per cent
            strain,force\\n# %,N\\n10,2 | given in per cent
            strain,force\\n0.1,2 N\\n0.2,2 kN | :3:1: error: 'force' has the unit kN here, but N in line 2
            strain,force_N\\n0.1,2 kN | has the unit kN here, but N in line 1
            strain,force_max\\n0.1,2 | no line names
            Force vs. strain\\n1 2 3 | no line names
            force strain curve\\ntime travel load\\n1 2 3 | :2:1: error: both this line and line 1 could be the header
            force,strain\\nstrain,load\\n1,2 | :2:1: error: both this line and line 1
            % force, strain\\ntravel,load\\n1,2 | :2:1: error: both this line and line 1
            % force, strain\\n% strain, force\\n1,2 | could be the header
            strain,force\\n1,2\\nforce,strain\\n3,4 | :3:1: error: this text stands among
            strain,force [N]\\n1,2\\nstrain,force [kN]\\n3,4 | :3:1: error: this text stands among
            strain,force\\n1,2\\n3\\t4 | :3:1: error: this row has tabs between its numbers
            strain,force\\n1;2\\n3,4 | :2:1: error: this row has semicolons between its numbers
            strain,force\\n1,2\\n(3),(4) | :3:1: error: 'strain' must be a number
            strain,force,note\\n1,2,"odd\\n3,4,\\n5,6,even" | :2:1: error: a quote in this row is never closed before
            no,strain,force\\n1,1,2\\n2,3,4\\nkeskiarvo,2,3\\nhajonta,1,1 | :4:1: error: this row may be a summary
            strain,force,note\\n1,2,\\n3,4,\\n2,3,mean | :4:1: error: this row may be a summary
            strain,force\\n1,2\\n3,4\\n5,9\\n\\n3,5 | :6:1: error: this row may be a summary
            Force, strain\\ntravel, load\\n1, 2 | :2:1: error: both this line and line 1
            id,strain,force\\na,1,2\\nb,3,4\\nc,5,9\\nkeskiarvo,3,5\\nhajonta,2,3.6 | :5:1: error: this row may be a summary
            strain,force\\n10%,2\\n20,3 | has a per cent sign in line 2, but none in line 3
            no,strain,force\\n1,1,2\\n2,3,4\\n3,5,7\\n,9,13 | :5:1: error: this row may be a summary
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
        NumericTable data = read("strain;force;sag\n1;1,234;n/a\n2;;7".getBytes(UTF_8), DecimalMark.COMMA);
        assertThat(Arrays.deepToString(data.columns())).isEqualTo("[[1.0, 2.0], [1.234, NaN], [NaN, 7.0]]");
        assertThat(data.notices()).last().isEqualTo("2 cells hold no measurement, and are left out: lines 2-3");
    }

    @Test
    void theNoticesAccountForEveryLineOfNumbers() throws IOException {
        String text = "0,0,0\nno,force_N,strain\n1,2,3\n#2,3,4\n3,4,5\n4,5,6\nMean,3.7,4.7\nEnd";
        assertThat(read(text.getBytes(UTF_8), DecimalMark.AUTO).notices())
                .containsExactly(
                        "reading lines 3, 5-6 of data.csv, under the header in line 2: 'strain' from column 3,"
                                + " 'force' from column 2 in N; units are not converted",
                        "passed over, since the case has no such names: the columns 'no'",
                        "passed over as text: line 8",
                        "passed over as a summary of the other rows: line 7",
                        "passed over, being in a comment or above the header: the numbers in lines 1, 4");
    }

    @Test
    void aLabelOfSeveralRowsNamesAGroup() throws IOException {
        String text = "grade,strain,force\nfine,1,2\naverage,3,4\naverage,5,7\ncoarse,6,8\nmean,3.75,5.25";
        assertThat(read(text.getBytes(UTF_8), DecimalMark.AUTO).columns()[1]).containsExactly(2, 4, 7, 8);
    }

    @Test
    void aMillionRowsWithSeveralKeysAreRead() throws IOException {
        StringBuilder text = new StringBuilder("y,x,height\n");
        for (int i = 0; i < 1_000_000; i++) {
            text.append(i % 1000)
                    .append(".5,")
                    .append(i / 1000)
                    .append(".25,")
                    .append(i)
                    .append('\n');
        }
        Path file = Files.writeString(folder.resolve("field.csv"), text);
        NumericTable table = NumericTable.read(file, List.of("x", "y"), List.of("height"), DecimalMark.AUTO);
        assertThat(Files.size(file)).isGreaterThan(16 << 20);
        assertThat(Arrays.stream(table.columns())
                        .map(column -> Arrays.stream(column).sum()))
                .containsExactly(499.75e6, 500e6, 499_999.5e6);
    }

    private NumericTable read(byte[] bytes, DecimalMark mark) throws IOException {
        return NumericTable.read(
                Files.write(folder.resolve("data.csv"), bytes), List.of("strain"), List.of("force", "sag"), mark);
    }
}
