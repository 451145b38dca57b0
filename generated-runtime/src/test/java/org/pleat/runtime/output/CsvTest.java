package org.pleat.runtime.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void numbersKeepEveryBitAndTextStaysText() {
        Csv csv = new Csv(List.of("a,b", "=1+1", "say \"so\"")).add(List.of(-0.1 - 0.2, "-x", 1e-300));

        assertThat(csv).hasToString("\"a,b\",'=1+1,\"say \"\"so\"\"\"\n-0.30000000000000004,'-x,1.0E-300\n");
    }
}
