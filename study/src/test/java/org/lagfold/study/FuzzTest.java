package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged study files are read, or refused in one line with a place. {@code -Dfuzz.trials=N} makes a longer run. */
class FuzzTest {
    private static final String STUDY = """
            title = "Rössler" # a comment
            forcing-period = "2*pi"
            equations = \"""
            g(u) = tanh(u)
            x[i]' = -a*g(x[i](t-tau)) + sum(x[j] for j in 1..N) + cos(t) for i in 1..N
            y'' = -y'(t-1) - y
            \"""
            [parameters]
            a = 4
            tau = "pi/2"
            N = 2
            [state]
            "x[1]" = 0.5
            [methods]
            tolerance = 1e-6
            [steps.steady]
            find = 'equilibria'
            vary = { a = [0, 10] }
            mark.a = [1, 2.5]
            [steps.child]
            find = "orbits"
            from = "steady.hopf"
            near = { a = 1 }
            [steps.guessed]
            find = "orbits"
            set = { N = 3 }
            guess = { y = "cos(t)" }
            period = 6
            """;

    private static final List<String> PIECES =
            List.of(("\" \"\"\" ' ''' “ ” ’ − \\ \\u \\U0001F600 \\n \\\n [ ] [[ ]] { } ( ) , . = #"
                            + " \n \r \t \u00A0 \u2028 \0 😀 é 0 1 -1 1e999 nan inf 0x1F 1_0 99999999999999999999 true 1979-05-27"
                            + " 07:32:00 [] {} \"\" a t x y N steps state from find vary steady -2 for")
                    .split(" "));
    private static final List<String> VALUES = List.of(
            "[]",
            "[[1], {}]",
            "{}",
            "{ a = {} }",
            "{ a = [] }",
            "\"\"",
            "\".\"",
            "\"t\"",
            "-1",
            "0",
            "1e308",
            "nan",
            "true",
            "07:32:00");
    private static final List<String> CHARSETS = List.of("UTF-8", "UTF-8", "UTF-8", "UTF-16", "windows-1252");

    private final Random random = new Random(10);

    @Test
    void aDamagedFileIsReadOrRefusedAtAPlace(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("s.toml");
        Plugins plugins = Fakes.plugins();
        int trials = Integer.getInteger("fuzz.trials", 1000);
        int read = 0;
        for (int trial = 0; trial < trials; trial++) {
            String text = damaged();
            byte[] bytes = text.getBytes(Charset.forName(any(CHARSETS)));
            if (trial % 10 == 0) {
                bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            }
            Files.write(file, bytes);
            try {
                Study.fromFile(file).plugins(plugins).build();
                read++;
            } catch (BadInputException e) {
                assertTrue(
                        e.getCause() == null && e.getMessage().matches("(?s).*s\\.toml:\\d+:\\d+: \\P{Cc}+"),
                        () -> e + " for\n" + text);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(e + " for\n" + text, e);
            }
        }
        assertTrue(read > trials / 100, "only " + read + " files were read");
    }

    private String damaged() {
        StringBuilder text = new StringBuilder(STUDY);
        for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            int value = text.indexOf("= ", at);
            int end = text.indexOf("\n", Math.max(at, value)) + 1;
            switch (value < 0 || end == 0 ? 0 : random.nextInt(5)) {
                case 1 -> text.replace(value + 2, end - 1, any(VALUES));
                case 2 -> text.delete(text.lastIndexOf("\n", value) + 1, end);
                default -> text.replace(at, at + random.nextInt(3), any(PIECES));
            }
        }
        return text.toString();
    }

    private String any(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
