package org.pleat.spec.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A named piece of text, usually a whole file. */
public record Source(String name, String text) implements Serializable {
    /** The largest file that {@link #read} accepts. */
    public static final int MAX_BYTES = 1 << 20;

    /** What bytes that are not valid in the file's encoding become. They do no harm in comments. */
    public static final char UNDECODABLE = '\uFFFD';

    /** Reads UTF-8 or UTF-16, with or without a byte-order mark, and with any style of line ends. */
    public static Source read(Path file) {
        return read(file, MAX_BYTES);
    }

    /** Like {@link #read(Path)}, with another limit on the size. */
    public static Source read(Path file, int maxBytes) {
        if (Files.isDirectory(file)) {
            throw new InputException("cannot read " + file + ": it is a folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new InputException(file + " is larger than the limit of " + (maxBytes >> 20) + " MiB");
            }
            return new Source(file.toString(), decode(bytes));
        } catch (NoSuchFileException e) {
            throw new InputException("cannot read " + file + ": there is no such file");
        } catch (AccessDeniedException e) {
            throw new InputException("cannot read " + file + ": permission denied");
        } catch (IOException e) {
            throw new InputException("cannot read " + file + ": " + e.getMessage());
        }
    }

    /** The name without any folder. */
    public String fileName() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** The whole text as a span. */
    public Span all() {
        return new Span(this, 0, text.length());
    }

    private static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes));
        while (text.startsWith("\uFEFF")) {
            text = text.substring(1);
        }
        return text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** UTF-16 shows in its byte-order mark, or else in the zero half of a leading ASCII character. */
    private static Charset charsetOf(byte[] bytes) {
        int head = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (head == 0xFFFE || (head != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        return head == 0xFEFF || (head != 0 && bytes[0] == 0) ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
