package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's program, compiled and run as its reader would. */
@Tag("slow")
class LibraryTest {
    @TempDir
    Path home;

    /** The first block of a language in the manual's page. */
    static String block(String language) {
        return Page.named("library.md").blocks(language).get(0).code();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theProgramRuns(boolean modular) throws IOException, InterruptedException {
        List<Path> path = new ArrayList<>(Command.jars());
        path.removeIf(jar -> jar.getFileName().toString().matches("(picocli|logback).*"));
        Map<String, String> sources = new HashMap<>(Map.of("Wright.java", "package demo;\n" + block("java")));
        if (modular) {
            sources.put("module-info.java", "module demo { requires org.lagfold.study; }");
        }
        path.add(Jars.build(home.resolve("demo.jar"), home, sources, path));
        assertOutput(Command.java(
                home,
                Map.of(),
                modular
                        ? List.of("--module-path", Command.path(path), "--module", "demo/demo.Wright")
                        : List.of("--class-path", Command.path(path), "demo.Wright")));
    }

    @Test
    void theFragmentsRun() throws IOException, InterruptedException {
        String source = """
                import org.lagfold.api.model.*;
                import org.lagfold.api.report.*;
                import org.lagfold.model.*;
                import org.lagfold.study.*;
                class Fragments { public static void main(String[] args) {
                """
                + Page.named("equations.md").blocks("java").get(0).code()
                + Page.named("library.md").blocks("java").get(1).code()
                + "System.out.print(largest); }}";
        Files.writeString(home.resolve("Fragments.java"), source);
        Command run =
                Command.java(home, Map.of(), List.of("--class-path", Command.path(Command.jars()), "Fragments.java"));
        assertEquals(0, run.status(), run.err());
        assertTrue(Double.parseDouble(run.out()) > 0.002, "Mackey-Glass is chaotic at the delay 17: " + run.out());
    }

    @Test
    void aMavenProjectGetsAllItNeedsFromTheBillOfMaterials() throws IOException, InterruptedException {
        Path project = home.resolve("demo");
        Path sources = Files.createDirectories(project.resolve("src/main/java"));
        Files.writeString(sources.resolve("Wright.java"), block("java"));
        Files.writeString(
                project.resolve("pom.xml"),
                Files.readString(Path.of("src/test/resources/library-pom.xml"))
                        .replace("<!-- manual -->", block("xml")));
        Path built = OutsideBuild.of(project, Files.createDirectory(home.resolve("work")))
                .resolve("target");
        String path = Command.path(List.of(built.resolve("classes"), built.resolve("dependency"))) + "/*";
        assertOutput(Command.java(home, Map.of(), List.of("--class-path", path, "Wright")));
    }

    /** The Hopf point is at pi/2, with the period 4. The run must end with the first period above 4.5. */
    static void assertOutput(Command run) {
        assertEquals(0, run.status(), run.err());
        double[] numbers = run.out()
                .lines()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .toArray();
        assertEquals(Math.PI / 2, numbers[0], 1e-12);
        assertEquals(4, numbers[1], 1e-9);
        assertTrue(numbers[numbers.length - 2] <= 4.5 && numbers[numbers.length - 1] > 4.5, run.out());
    }
}
