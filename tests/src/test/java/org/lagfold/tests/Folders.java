package org.lagfold.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Looks at result folders as plain files. */
final class Folders {
    private Folders() {}

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    static Path copy(Path folder, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path file : files(folder)) {
            Files.copy(file, to.resolve(file.getFileName()));
        }
        return to;
    }

    /** The text of each file by its name, a character for each byte. */
    static Map<String, String> texts(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        for (Path file : files(folder)) {
            texts.put(file.getFileName().toString(), Files.readString(file, ISO_8859_1));
        }
        return texts;
    }

    /** Those of the files that differ between two runs in more than their timing. */
    static List<String> differences(Path one, Path other) throws IOException {
        Map<String, String> first = texts(one);
        Map<String, String> second = texts(other);
        return Stream.concat(first.keySet().stream(), second.keySet().stream())
                .distinct()
                .filter(name -> !timeless(name, first.getOrDefault(name, "absent"))
                        .equals(timeless(name, second.getOrDefault(name, "absent"))))
                .toList();
    }

    /** The manifest lists its files in the order of their making, and the page shows times. */
    private static String timeless(String name, String text) {
        return name.equals("lagfold.json") || name.equals("report.html")
                ? Boolean.toString(text.equals("absent"))
                : text.replaceAll("\"seconds\":.*", "");
    }
}
