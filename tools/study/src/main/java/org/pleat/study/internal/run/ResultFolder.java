package org.pleat.study.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Where a study's files go. The default methods are those of {@link #NONE}. */
public interface ResultFolder extends AutoCloseable {
    /** Writes nothing. */
    ResultFolder NONE = new ResultFolder() {};

    /** Writes one file. */
    @FunctionalInterface
    interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** Takes a folder for files whose names match a pattern, unless other files would be lost by that. */
    static ResultFolder open(Path path, Pattern wanted) {
        return OwnedFolder.open(path, wanted);
    }

    default Path path() {
        return Path.of("");
    }

    /** Removes what earlier runs wrote. */
    default void clear() {
        remove(name -> true);
    }

    /** Removes some of what earlier runs wrote, and whatever they left half written. */
    default void remove(Predicate<String> chosen) {}

    default void write(String name, Content content) {}

    /** Whether Pleat has written this file, and it is still there. */
    default boolean has(String name) {
        return false;
    }

    /** Says where the results are, after the words of {@code pointer}, and returns what it warned of. */
    default List<String> finish(Progress progress, String pointer) {
        return List.of();
    }

    /** The same folder, from which these files are never removed. */
    default ResultFolder sparing(List<String> names) {
        ResultFolder whole = this;
        return new ResultFolder() {
            @Override
            public Path path() {
                return whole.path();
            }

            @Override
            public void remove(Predicate<String> chosen) {
                whole.remove(name -> !names.contains(name) && chosen.test(name));
            }

            @Override
            public void write(String name, Content content) {
                whole.write(name, content);
            }

            @Override
            public boolean has(String name) {
                return whole.has(name);
            }

            @Override
            public List<String> finish(Progress progress, String pointer) {
                return whole.finish(progress, pointer);
            }
        };
    }

    @Override
    default void close() {}
}
