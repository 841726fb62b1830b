package org.lagfold.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.study.Plugins;

class ExamplesCommandTest {
    private static final Path EXAMPLES = Path.of("..", "examples");

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int lagfold(String... arguments) {
        return Main.execute(new Terminal(new PrintWriter(out), new PrintWriter(err), false), Plugins::none, arguments);
    }

    @Test
    void everyStudyIsListedWithItsTitle() throws IOException {
        assertEquals(0, lagfold("examples"));
        List<String[]> rows =
                out.toString().lines().map(line -> line.split(" +", 2)).toList();
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            assertEquals(
                    files.filter(file -> file.toString().endsWith(".toml"))
                            .sorted()
                            .toList(),
                    rows.stream()
                            .map(row -> EXAMPLES.resolve(row[0] + ".toml"))
                            .sorted()
                            .toList());
        }
        assertTrue(rows.stream().anyMatch(row -> List.of(row).equals(List.of("mackey-glass", "Mackey-Glass"))));
    }

    @Test
    void aCopyIsExactAndOverwritesNothing() throws IOException {
        Path copy = folder.resolve("new folder/enso.toml");
        assertEquals(0, lagfold("examples", "enso", copy.getParent().toString()));
        assertEquals(-1, Files.mismatch(EXAMPLES.resolve("enso.toml"), copy));
        Files.writeString(copy, "mine");
        assertEquals(2, lagfold("examples", "enso.toml", copy.getParent().toString()));
        assertEquals(2, lagfold("examples", "enso", copy.toString()));
        assertEquals("mine", Files.readString(copy));
        assertTrue(err.toString().contains(copy + " exists"), err::toString);
    }

    @Test
    void anUnknownNameGetsTheChoices() {
        assertEquals(2, lagfold("examples", "../enso", folder.resolve("new").toString()));
        assertTrue(err.toString().contains("no example '../enso'; choose among enso"), err::toString);
        assertFalse(Files.exists(folder.resolve("new")));
    }
}
