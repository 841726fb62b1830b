package org.lagfold.study.loading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DigestsTest {
    @TempDir
    Path folder;

    private static String digest(Path place) {
        return new Digests().of(List.of(place)).orElseThrow();
    }

    private Path jar(String name, String content, long time) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            ZipEntry entry = new ZipEntry("p/A.class");
            entry.setTime(time);
            out.putNextEntry(entry);
            out.write(content.getBytes(UTF_8));
        }
        return folder.resolve(name);
    }

    @Test
    void onlyTheContentOfAJarCounts() throws IOException {
        String first = digest(jar("a.jar", "one", 1_000_000_000_000L));
        assertEquals(first, digest(jar("b.jar", "one", 1_500_000_000_000L)));
        assertNotEquals(first, digest(jar("a.jar", "two", 1_000_000_000_000L)));
        assertEquals(Optional.empty(), new Digests().of(List.of(folder.resolve("none.jar"))));
    }

    private String after(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), content);
        return digest(folder);
    }

    @Test
    void inAFolderClassesAndTheirResourcesCountButResultsDoNot() throws IOException {
        after("Main.class", "one");
        String first = after("p/A.class", "one");
        assertEquals(first, after("results/s/summary.json", "{}"));
        assertEquals(first, after("notes.txt", ""));
        String second = after("p/A.class", "two");
        assertNotEquals(first, second);
        assertNotEquals(second, after("p/weights.txt", "1"));
    }
}
