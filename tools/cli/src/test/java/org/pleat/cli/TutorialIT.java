package org.pleat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial as a reader would: it saves its files, types its commands and expects its output. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("([^\n]*)\n\n```(\\w+)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern SAVE = Pattern.compile("[Ss]ave .* as `(.+)`:$");

    @Test
    void worksAsWritten(@TempDir Path folder) throws Exception {
        Matcher block = BLOCK.matcher(Files.readString(Path.of("../../docs/tutorial.md")));
        String output = "";
        int comparisons = 0;
        while (block.find()) {
            Matcher save = SAVE.matcher(block.group(1));
            if (save.find()) {
                Files.writeString(folder.resolve(save.group(1)), block.group(3));
            } else if (block.group(2).equals("sh")) {
                output = type(block.group(3), folder);
            } else {
                assertThat(rounded(output)).containsSubsequence(rounded(block.group(3)));
                comparisons++;
            }
        }
        assertThat(comparisons).isEqualTo(4);
    }

    private static String type(String commands, Path folder) throws Exception {
        ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        shell.environment()
                .merge("PATH", Path.of("target/pleat/bin").toAbsolutePath().toString(), (old, own) -> own + ":" + old);
        Process process = shell.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    /** The lines, with numbers cut to the digits that every platform agrees on. */
    private static List<String> rounded(String text) {
        return text.lines()
                .filter(line -> !line.equals("…"))
                .map(line -> line.strip().replaceAll("(\\.0*\\d{4})\\d+", "$1").replaceAll(" +", " "))
                .toList();
    }
}
