package org.pleat.study.result;

import java.util.List;

/** What every study returns. */
public sealed interface Result permits RunResult, SweepResult, FitResult, DesignResult {
    /** Why the numbers may not be the wanted answer, as where a state is unstable. */
    List<String> warnings();

    /** The text of report.html, a page that needs nothing else. */
    String report();

    /** The main tables, as the command prints them. */
    String summary();
}
