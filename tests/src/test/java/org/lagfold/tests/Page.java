package org.lagfold.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. */
record Page(Path file, String text) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final Pattern FENCED =
            Pattern.compile("(?ms)(?:^<!-- ([^\n]*) -->\n)?^ *(?:```|~~~) *(\\w*)[^\n]*\n(.*?)^ *(?:```|~~~)$");

    /** A block of code, with the HTML comment on the line before it or else an empty remark. */
    record Block(String language, String code, String remark) {}

    static Page of(Path file) {
        return new Page(file, read(file));
    }

    static Page named(String name) {
        return of(ROOT.resolve("docs").resolve(name));
    }

    static List<Page> all() {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".md").stream())
                .map(Page::of)
                .toList();
    }

    /** The files of one of the project's folders that have this ending. */
    static List<Path> files(String folder, String ending) {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String read(Path file) {
        try {
            return Files.readString(file).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first group of each match. */
    static List<String> find(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    List<Block> blocks() {
        return FENCED.matcher(text)
                .results()
                .map(match -> new Block(match.group(2), match.group(3), match.group(1) == null ? "" : match.group(1)))
                .toList();
    }

    List<Block> blocks(String language) {
        return blocks().stream()
                .filter(block -> block.language().equals(language))
                .toList();
    }

    /** All but the blocks. */
    String prose() {
        return FENCED.matcher(text).replaceAll("");
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }
}
