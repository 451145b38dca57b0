package org.pleat.examples;

import java.nio.file.Path;
import java.util.List;
import org.pleat.examples.paper.Studies;

/** Repeats the paper's studies, or those that the arguments name, into results/paper. */
public final class Paper {
    private Paper() {}

    public static void main(String[] arguments) {
        List<String> names = arguments.length == 0 ? Studies.names() : List.of(arguments);
        if (!Studies.names().containsAll(names)) {
            System.err.println(
                    "the studies are " + String.join(" ", Studies.names()) + ", not " + String.join(" ", names));
            System.exit(2);
        }
        Path folder = Path.of("results", "paper");
        System.out.print(Studies.run(names, folder, System.err::println));
        System.err.println("The figures and their data are in " + folder.toAbsolutePath());
    }
}
