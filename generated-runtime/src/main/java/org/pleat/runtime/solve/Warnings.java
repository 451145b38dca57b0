package org.pleat.runtime.solve;

/** What is said of an equilibrium that is not stable. Each is empty if there is nothing to say. */
final class Warnings {
    private static final String REMEDY =
            "On a path, stability = \"switch\" follows a buckled branch, and so does a small imperfection";

    private Warnings() {}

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

    private static String count(int modes) {
        return modes + (modes == 1 ? " mode" : " modes");
    }
}
