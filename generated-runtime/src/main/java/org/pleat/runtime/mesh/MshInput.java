package org.pleat.runtime.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;

/** A cursor over a Gmsh file, whose numbers are words or raw bytes, and the source of errors that name its place. */
final class MshInput {
    private static final int LONGEST_QUOTE = 30;

    private final String name;
    private final byte[] bytes;
    private final ByteBuffer raw;
    private int at;
    private int mark;
    private boolean binary;
    private int sizeBytes;
    private String section = "";

    MshInput(String name, byte[] content) {
        this.name = name;
        boolean utf16 = content.length > 1 && (content[0] & content[1] & 0xFE) == 0xFE;
        bytes = utf16 ? new String(content, StandardCharsets.UTF_16).getBytes(StandardCharsets.UTF_8) : content;
        raw = ByteBuffer.wrap(bytes);
        while (at + 2 < bytes.length && bytes[at] == (byte) 0xEF && bytes[at + 1] == (byte) 0xBB) {
            at += 3;
        }
    }

    /** Takes the number 1, which shows the byte order. */
    void becomeBinary(int sizeBytes) {
        this.sizeBytes = sizeBytes;
        binary = true;
        int one = integer();
        if (one != 1 && Integer.reverseBytes(one) != 1) {
            throw error("the binary data are damaged, as they are when line ends get converted");
        }
        raw.order(one == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    boolean isBinary() {
        return binary;
    }

    /** The name of the next section, without its dollar sign; empty at the end of the file. */
    String nextSection() {
        for (skipSpace(); at < bytes.length; skipSpace()) {
            String line = restOfLine();
            if (line.startsWith("$") && line.length() > 1) {
                section = line.substring(1);
                return section;
            }
        }
        return "";
    }

    void endSection() {
        String word = word();
        if (!word.equals("$End" + section)) {
            throw error("expected $End" + section + ", but found " + quoted(word) + ": a count may be wrong");
        }
    }

    void skipSection() {
        String end = "$End" + section;
        while (!restOfLine().endsWith(end)) {
            requireBytes(1);
        }
    }

    /** Passes the line's end. A name in an old code page is read as Latin-1. */
    String restOfLine() {
        mark = at;
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        String line = new String(bytes, mark, at - mark, StandardCharsets.UTF_8);
        line = line.indexOf('\uFFFD') < 0 ? line : new String(bytes, mark, at - mark, StandardCharsets.ISO_8859_1);
        at = Math.min(bytes.length, at + (at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1));
        return line.strip();
    }

    String word() {
        skipSpace();
        requireBytes(1);
        while (at < bytes.length && !isSpace(bytes[at])) {
            at++;
        }
        return new String(bytes, mark, at - mark, StandardCharsets.UTF_8);
    }

    /** A whole number that is text even in a binary file. */
    long writtenNumber() {
        String word = word();
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw notANumber("a whole number", word);
        }
    }

    int integer() {
        long value = binary ? raw.getInt(take(Integer.BYTES)) : writtenNumber();
        if (value != (int) value) {
            throw error("the number " + value + " is out of range");
        }
        return (int) value;
    }

    /** What the format calls a size_t. */
    long size() {
        return binary && sizeBytes == Long.BYTES ? raw.getLong(take(Long.BYTES)) : binary ? integer() : writtenNumber();
    }

    /** A number of things to come, which cannot exceed the number of bytes to come. */
    int count(long value) {
        if (value < 0 || value > bytes.length - at) {
            throw error("the rest of the file cannot hold " + value + " entries: it is cut short or damaged");
        }
        return (int) value;
    }

    double real() {
        if (binary) {
            return raw.getDouble(take(Double.BYTES));
        }
        String word = word();
        try {
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw notANumber("a number", word);
        }
    }

    IllegalArgumentException error(String problem) {
        long line = 1 + IntStream.range(0, mark).filter(i -> bytes[i] == '\n').count();
        return new IllegalArgumentException(name + (binary ? ", byte " + mark : ":" + line) + ": " + problem);
    }

    static String quoted(String word) {
        String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "…" : word;
        return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }

    private IllegalArgumentException notANumber(String wanted, String word) {
        String hint =
                word.startsWith("$") ? ": a count may be wrong" : word.contains(",") ? ": use a decimal point" : "";
        return error("expected " + wanted + ", but found " + quoted(word) + hint);
    }

    private int take(int length) {
        requireBytes(length);
        at += length;
        return mark;
    }

    private void requireBytes(int length) {
        mark = at;
        if (length > bytes.length - at) {
            throw error("the file is cut short inside " + quoted("$" + section));
        }
    }

    private void skipSpace() {
        while (at < bytes.length && isSpace(bytes[at])) {
            at++;
        }
    }

    private static boolean isSpace(byte character) {
        return character == ' ' || (character >= '\t' && character <= '\r');
    }
}
