package org.pleat.study.internal.derive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.pleat.runtime.output.AtomicFiles;
import org.pleat.spec.text.InputException;
import org.pleat.study.internal.run.FileProblems;
import org.pleat.templates.Derivation;

/** The folder that gets the two files of a derivation. It replaces only files that begin with Pleat's banner. */
public final class DerivationFolder {
    private static final int BANNER_REACH = 100;

    private final Path html;
    private final Path latex;

    /** Checks that the files can be written, so that a bad folder is reported before a long verification. */
    public DerivationFolder(Path folder) {
        html = folder.resolve("derivation.html");
        latex = folder.resolve("derivation.tex");
        try {
            Files.createDirectories(folder);
            checkIsOurs(html);
            checkIsOurs(latex);
        } catch (IOException e) {
            throw new InputException("cannot write the derivation to " + folder + ": " + FileProblems.describe(e));
        }
    }

    /** Writes both files, and returns their paths. */
    public List<Path> write(Derivation derivation) {
        return List.of(write(html, derivation.html()), write(latex, derivation.latex()));
    }

    private static Path write(Path file, String text) {
        try {
            checkIsOurs(file);
            AtomicFiles.write(file, text);
            return file;
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + FileProblems.describe(e));
        }
    }

    private static void checkIsOurs(Path file) throws IOException {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !hasBanner(file)) {
            throw new InputException(file + " is in the way, and Pleat did not write it")
                    .help("move it, or choose another folder with `out`");
        }
    }

    private static boolean hasBanner(Path file) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(BANNER_REACH), StandardCharsets.UTF_8).contains(Derivation.BANNER);
        }
    }
}
