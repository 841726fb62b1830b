package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's links within the project. Those to the web are not followed. */
class LinksTest {
    /** A file, and the anchor in it or an empty one. */
    private record Link(Path file, String anchor) {
        boolean exists() {
            return Files.exists(file)
                    && (anchor.isEmpty() || anchors(Page.of(file)).contains(anchor));
        }
    }

    private static Stream<Link> links(Page page) {
        Stream<Link> linked = Page.find("(?:\\]\\(|src=\"|href=\")([^)\"]+)", page.prose()).stream()
                .filter(target -> !target.startsWith("https://"))
                .map(target -> (target + "#").split("#", -1))
                .map(parts -> new Link(
                        parts[0].isEmpty()
                                ? page.file()
                                : page.file().resolveSibling(parts[0]).normalize(),
                        parts[1]));
        Stream<Link> named = Page.find("(examples/[\\w./-]*\\w)", page.text()).stream()
                .map(example -> new Link(Page.ROOT.resolve(example), ""));
        return Stream.concat(linked, named);
    }

    /** As GitHub makes them from the headings. */
    private static List<String> anchors(Page page) {
        return Page.find("(?m)^#+ (.*)$", page.prose()).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\d _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("org.lagfold.tests.Page#all")
    void everyLinkLeadsToItsFileAndHeading(Page page) {
        assertEquals(List.of(), links(page).filter(link -> !link.exists()).toList());
    }

    @Test
    void theReadmeLeadsToEveryPage() {
        assertAllLinked(Page.files("docs", ".md"), List.of(Page.of(Page.ROOT.resolve("README.md"))));
    }

    @Test
    void everyFigureIsShown() {
        assertAllLinked(Page.files("docs/figures", ""), Page.all());
    }

    private static void assertAllLinked(List<Path> files, List<Page> pages) {
        List<Path> linked =
                pages.stream().flatMap(LinksTest::links).map(Link::file).toList();
        assertEquals(
                List.of(), files.stream().filter(file -> !linked.contains(file)).toList(), "nothing links to these");
    }
}
