package org.pleat.runtime.solve;

/** What is said of an equilibrium that is not stable. Each is empty if there is nothing to say. */
final class Warnings {
    private static final String REMEDY =
            "On a path, stability = \"switch\" follows a buckled branch, and so does a small imperfection";

    static final String JUMPS =
            "the state jumps, as when a crack runs or a structure snaps. The equilibrium beyond is the one that a descent of the energy finds";

    static final String COUNTS_STEPS =
            "the state moves on when a step is repeated at the same load, so the results depend on the number of steps,"
                    + " and no step is split to check its accuracy. If the path's parameter t is a time, write the step's duration as t - previous(t)";

    private Warnings() {}

    static String unstableIncrement(int modes) {
        return modes == 0
                ? ""
                : "this equilibrium is unstable, in " + count(modes)
                        + ". A small imperfection may lead to a stable one";
    }

    static String unstable(int modes) {
        return modes == 0 ? "" : "this equilibrium is unstable, in " + count(modes) + ". " + REMEDY;
    }

    static String passedBifurcation(String where) {
        return "the path loses its stability at a bifurcation near " + where
                + ", and goes on along the unstable branch. " + REMEDY;
    }

    static String unstableBranch(int modes) {
        return modes == 0
                ? ""
                : "the branch that is followed from here on is unstable, in " + count(modes)
                        + ". A small imperfection in the shape of the lowest mode may lead to a stable one";
    }

    static boolean tellsOfInstability(String warning) {
        return warning.endsWith(REMEDY);
    }

    private static String count(int modes) {
        return modes + (modes == 1 ? " mode" : " modes");
    }
}
