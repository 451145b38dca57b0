package org.pleat.runtime.mesh;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pleat.runtime.internal.Internal;

/**
 * What a Gmsh file holds. Formats 2.2 and 4.1 are read, as text and as binary. Each physical curve or point is a region of the
 * mesh and each physical surface a subdomain, or in space each surface and each volume, under its name and under its number.
 *
 * @param groups the physical groups that have elements, by dimension and then by number
 * @param notices what the user should know about how the file was read. One that begins with {@code warning:} is of a likely mistake.
 */
public record GmshFile(Mesh mesh, List<Group> groups, List<String> notices) {
    /** The largest file that is read. */
    public static final int MAX_BYTES = 1 << 30;

    static final String WARNING = "warning: ";

    /**
     * A physical group.
     *
     * @param name empty if it has none
     */
    public record Group(int dimension, int number, String name, int elements) {}

    /**
     * Reads version 2.2 or 4.1, as ASCII or binary.
     *
     * @throws IllegalArgumentException with the place and the cause, unless the file is a plane mesh of triangles or a mesh of tetrahedra
     */
    public static GmshFile read(Path file) throws IOException {
        return parse(file.toString(), readBytes(file));
    }

    /** The bytes of a file that is within the limit. */
    @Internal
    public static byte[] readBytes(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new IllegalArgumentException(file + " is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_BYTES);
        }
    }

    /** Like {@link #read}, for bytes at hand. Messages call them by the name. */
    public static GmshFile parse(String name, byte[] bytes) {
        MshContent content = new MshParser(new MshInput(name, bytes)).parse();
        try {
            return content.toFile();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
