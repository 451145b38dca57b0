package org.pleat.study;

/** Hears what a study is doing. It may be called from any thread, one call at a time. */
@FunctionalInterface
public interface Listener {
    /**
     * One line of progress. A note begins with {@code note:} and a warning with {@code warning:}.
     *
     * @param seconds since the study began
     */
    void progress(double seconds, String message);
}
