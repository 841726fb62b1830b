package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.study.BadInputException;
import org.lagfold.study.Plugins;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/** One folder with good and bad jars, read by the command on the module path and by the library on the class path. */
@Tag("slow")
class PluginLoadingTest {
    private static final String EXPORTER = "org.lagfold.api.report.Exporter";

    /** Writes a file with what an expression gives. */
    private static final String PROVIDER = """
            package %s;
            public class Writer implements org.lagfold.api.report.Exporter {
                public String id() { return %s; }
                public String description() { return "writes a word"; }
                public java.util.List<org.lagfold.api.Option<?>> options() {
                    return java.util.List.of(org.lagfold.api.Option.count("copies", 1, 9, "how many"));
                }
                public void export(Request request) throws java.io.IOException {
                    request.folder().write(id() + ".txt", out -> out.write(("" + %s).getBytes()));
                }
            }
            """;

    private static final String IN_OWN_LAYER =
            "\" \" + (getClass().getModule().isNamed() && getClass().getModule().getLayer() != ModuleLayer.boot())";

    @TempDir
    static Path home;

    private static Path folder;
    private static Command listing;
    private static Plugins loaded;

    @BeforeAll
    static void buildTheJars() throws IOException, InterruptedException {
        folder = home.resolve("my plugins");
        Files.writeString(home.resolve("s.toml"), """
                equations = "x' = -a*x(t-1)"
                parameters.a = 1
                steps.s = { find = "equilibria", vary = { a = [0.5, 2] } }
                """);
        Path first = library("old/words.jar", "one");
        modular("old/old.jar", "old", "\"old\"", "words.Word.get() + " + IN_OWN_LAYER, first);
        Path second = library("young/lib/words.jar", "two");
        modular("young/young.jar", "young", "\"young\"", "words.Word.get() + " + IN_OWN_LAYER, second);
        // The host has another class of this name.
        Path rival = Jars.build(
                folder.resolve("plain/asm.jar"),
                home,
                Map.of("Type.java", "package org.objectweb.asm; public class Type { public static int own = 3; }"),
                List.of());
        plain("plain/plain.jar", "plain", "\"plain\"", "org.objectweb.asm.Type.own", List.of(rival));
        Path api = api();
        Files.copy(api, folder.resolve("old").resolve(api.getFileName()));
        Files.copy(api, folder.resolve("plain").resolve(api.getFileName()));

        Files.writeString(folder.resolve("torn.jar"), "not a jar");
        Files.writeString(folder.resolve("notes.txt"), "no jar either, and none of lagfold's business");
        modular("rival.jar", "rival", "\"html\"", "0");
        modular("throws.jar", "thrower", "\"x\".substring(5)", "0");
        modular("spaced.jar", "spaced", "\"two words\"", "0");
        modular("lonely.jar", "lonely", "words.Word.get()", "0", first);
        plain(
                "stated.jar",
                "stated",
                "\"stated\"",
                "0",
                List.of(),
                "--manifest",
                Files.writeString(home.resolve("manifest"), "Lagfold-Api: 99.1\n")
                        .toString());
        futureApi();
        try (FileSystem jar = FileSystems.newFileSystem(plain("java99.jar", "later", "\"later\"", "0", List.of()))) {
            byte[] code = Files.readAllBytes(jar.getPath("later/Writer.class"));
            code[7] = 99;
            Files.write(jar.getPath("later/Writer.class"), code);
        }

        listing = Command.lagfold(home, Map.of(), "plugins", "--plugins", folder.toString());
        loaded = Plugins.installed().withFolder(folder);
    }

    private static Path api() throws IOException {
        return Command.jars().stream()
                .filter(jar -> jar.getFileName().toString().startsWith("lagfold-api"))
                .findFirst()
                .orElseThrow();
    }

    private static Path library(String jar, String word) throws IOException {
        return Jars.build(
                folder.resolve(jar),
                home,
                Map.of(
                        "module-info.java",
                        "module words { exports words; }",
                        "Word.java",
                        "package words; public class Word { public static String get() { return \"" + word + "\"; } }"),
                List.of());
    }

    private static void modular(String jar, String name, String id, String text, Path... words) throws IOException {
        List<Path> against = new ArrayList<>(Command.jars());
        against.addAll(List.of(words));
        String descriptor = "module %s { requires org.lagfold.api; %s provides %s with %s.Writer; }"
                .formatted(name, words.length > 0 ? "requires words;" : "", EXPORTER, name);
        Jars.build(
                folder.resolve(jar),
                home,
                Map.of("module-info.java", descriptor, "Writer.java", PROVIDER.formatted(name, id, text)),
                against);
    }

    private static Path plain(String jar, String name, String id, String text, List<Path> libraries, String... packing)
            throws IOException {
        List<Path> against = new ArrayList<>(libraries);
        against.addAll(Command.jars());
        return Jars.build(
                folder.resolve(jar),
                home,
                Map.of(
                        "META-INF/services/" + EXPORTER,
                        "# a comment\n" + name + ".Writer\n",
                        "Writer.java",
                        PROVIDER.formatted(name, id, text)),
                against,
                packing);
    }

    /** A module that was compiled against an API of version 99, as the compiler records it. */
    private static void futureApi() throws IOException {
        Path api = Jars.build(
                home.resolve("api-99.jar"),
                home,
                Map.of(
                        "module-info.java",
                        "module org.lagfold.api { exports org.lagfold.api; }",
                        "Oracle.java",
                        "package org.lagfold.api; public interface Oracle {}"),
                List.of(),
                "--module-version=99.0");
        Jars.build(
                folder.resolve("future.jar"),
                home,
                Map.of(
                        "module-info.java",
                        "module future { requires org.lagfold.api; provides org.lagfold.api.Oracle with future.Seer; }",
                        "Seer.java",
                        "package future; public class Seer implements org.lagfold.api.Oracle {}"),
                List.of(api));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "torn.jar | cannot be read as a jar",
                "rival.jar | both claim to be the plugin exporter = \"html\"",
                "throws.jar | StringIndexOutOfBounds",
                "spaced.jar | has the id 'two words'",
                "lonely.jar | words",
                "stated.jar | newer API of lagfold 99.1",
                "future.jar | newer API of lagfold 99.0",
                "java99.jar | newer Java"
            })
    void aBadJarIsNamedWithItsReason(String jar, String reason) {
        List<String> library =
                loaded.refused().stream().map(Plugins.Refusal::message).toList();
        for (List<String> messages : List.of(listing.err().lines().toList(), library)) {
            assertEquals(8, messages.size(), messages::toString);
            assertTrue(
                    messages.stream().anyMatch(line -> line.contains(jar + " is not loaded") && line.contains(reason)),
                    messages::toString);
        }
    }

    @Test
    void theListHasKindIdOriginAndOptions() {
        assertEquals(0, listing.status());
        String list = listing.out().replaceAll(" +", " ");
        assertTrue(list.contains("discretization collocation (default) lagfold-discretization-collocation "), list);
        assertTrue(list.contains("exporter old " + folder.resolve("old/old.jar") + " writes a word"), list);
        assertTrue(list.contains("copies (a whole number from 1 to 9): how many"), list);
    }

    @Test
    void eachPluginRunsWithItsOwnLibrariesInItsOwnLayer() throws IOException, InterruptedException {
        String listed = folder.resolve("old") + File.pathSeparator + File.pathSeparator + folder.resolve("plain");
        Command run = Command.lagfold(
                home, Map.of("LAGFOLD_PLUGINS", listed), "run", "s.toml", "--out=a", "--plugins=my plugins/young");
        assertEquals(0, run.status(), run.err());
        assertFalse(run.err().contains("warning"), run.err());
        assertEquals(List.of("one true", "two true", "3"), written(home.resolve("a")));
    }

    @Test
    void onTheClassPathEachHasItsOwnLoaderAndTheBadOnesHarmNone() throws IOException {
        Study study = Study.fromFile(home.resolve("s.toml")).plugins(loaded).build();
        assertTrue(study.run(home.resolve("b"), RunOptions.defaults()).complete());
        assertEquals(List.of("one false", "two false", "3"), written(home.resolve("b")));
        assertTrue(Files.readString(home.resolve("b/report.html")).contains("hopf-1"));
    }

    private static List<String> written(Path results) throws IOException {
        List<String> texts = new ArrayList<>();
        for (String id : List.of("old", "young", "plain")) {
            texts.add(Files.readString(results.resolve(id + ".txt")));
        }
        return texts;
    }

    @Test
    void aPluginMayBringAnAutomaticModuleThatTheHostHasToo() throws IOException, InterruptedException {
        Path math = Command.jars().stream()
                .filter(jar -> jar.toString().contains("commons-math3"))
                .findFirst()
                .orElseThrow();
        Jars.build(
                home.resolve("maths/maths.jar"),
                home,
                Map.of(
                        "module-info.java",
                        "module maths { requires org.lagfold.api; requires commons.math3; provides " + EXPORTER
                                + " with maths.Writer; }",
                        "Writer.java",
                        PROVIDER.formatted(
                                "maths", "\"prime\" + org.apache.commons.math3.primes.Primes.nextPrime(90)", "0")),
                Command.jars());
        Files.copy(math, home.resolve("maths").resolve(math.getFileName()));
        Command list = Command.lagfold(home, Map.of(), "plugins", "--plugins=maths");
        assertTrue(list.out().contains("prime97"), list.err());
    }

    @Test
    void aFolderIsReadOnceAndMustExist() {
        Plugins again = loaded.withFolder(folder.resolve(".")).withFolder(folder.resolve("old/old.jar"));
        assertEquals(loaded.all(), again.all());
        assertEquals(loaded.refused(), again.refused());
        assertEquals(
                List.of("plain"),
                Plugins.none().withFolder(folder.resolve("plain/plain.jar")).all().stream()
                        .map(provider -> provider.plugin().id())
                        .toList());
        assertThrows(BadInputException.class, () -> loaded.withFolder(home.resolve("nowhere")));
    }

    @Test
    void aJarThatDeclaresNothingIsReported() {
        List<Plugins.Refusal> refused =
                Plugins.none().withFolder(folder.resolve("young/lib")).refused();
        assertEquals(1, refused.size());
        assertTrue(refused.get(0).reason().contains("declares no provider"));
    }

    @Test
    void aMissingStandardProviderIsNamedByItsModule() {
        for (Plugins.Provider absent : Plugins.installed().all()) {
            String key = absent.service().key();
            String id = absent.plugin().id();
            String asking =
                    switch (absent.service()) {
                        case EXPORTER -> "";
                        case WRAPPER -> id + ".x = '-x'\nsteps.s.find = 'equilibria'";
                        case ANALYSIS, DEFINING_SYSTEM, SURVEY -> "steps.s.find = '" + id + "'";
                        default -> "methods." + key + " = '" + id + "'";
                    };
            if (!asking.isEmpty()) {
                String message = assertThrows(
                                BadInputException.class,
                                () -> Study.fromToml("equations = \"x' = -x\"\n" + asking)
                                        .plugins(Plugins.none())
                                        .build())
                        .getMessage();
                assertTrue(message.contains("needs the plugin " + absent.origin() + ","), message);
            }
        }
    }
}
