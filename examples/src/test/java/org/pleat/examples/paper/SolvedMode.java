package org.pleat.examples.paper;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pleat.runtime.solve.Solution;

/** A mode's simulation from the exact fields, solved once for all the tests that need it. */
record SolvedMode(ModeSimulation simulation, Solution solution) {
    private static final Map<Mode, SolvedMode> SOLVED = new ConcurrentHashMap<>();

    static SolvedMode of(Mode mode) {
        return SOLVED.computeIfAbsent(mode, key -> {
            ModeSimulation simulation = new ModeSimulation(new ExactMode(key), 20);
            return new SolvedMode(simulation, simulation.solveFromExactFields());
        });
    }
}
