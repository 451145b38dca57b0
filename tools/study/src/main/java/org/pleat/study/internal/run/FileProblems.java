package org.pleat.study.internal.run;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Says why a file operation failed, where Java's own message is only the path. */
public final class FileProblems {
    private FileProblems() {}

    public static String describe(IOException problem) {
        if (problem instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (problem instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a folder";
        }
        if (problem instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        return problem instanceof FileSystemException failure && failure.getReason() != null
                ? failure.getReason()
                : String.valueOf(problem.getMessage());
    }
}
