package org.lagfold.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Study;

/** However a study is saved, and wherever it runs, its tables and figures are those of the clean file. */
@Tag("slow")
class SavedStudiesTest {
    private static final String CLEAN = """
            title = "Müller"
            equations = \"""
            I'' = -0.5*I' - bé*I(t-1) - 1.0*I^3 + c  # a comment
            \"""

            [parameters]
            "bé" = 0.25
            c = -1e-2

            [state]
            "I'" = 0

            [steps.INITIAL]
            find = "equilibria"
            vary = { "bé" = [0.2, 0.7] }
            max-step = 0.1

            [steps.orbits]
            find = "periodic-orbits"
            from = "INITIAL.hopf-1"
            max-points = 3

            [steps.run]
            find = "simulation"
            time = 2
            observe = ["I(t-0.5)"]
            """;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String CURLY = CLEAN.replaceAll("(?<=[ \\[\n])\"(?!\"\"\n\n)", "“")
            .replace('"', '”')
            .replace('\'', '’');

    @TempDir
    static Path home;

    private static Map<String, String> expected = Map.of();

    @BeforeAll
    static void runTheCleanFile() throws IOException {
        expected = run("clean", CLEAN.getBytes(UTF_8));
        assertTrue(expected.keySet().containsAll(List.of("INITIAL.csv", "orbits.csv", "run.csv")));
    }

    static Stream<Arguments> forms() {
        return Stream.of(
                arguments("Notepad", ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(UTF_8)),
                arguments("PowerShell", CLEAN.replace("\n", "\r\n").getBytes(UTF_16)),
                arguments("Windows-1252", CLEAN.getBytes(WESTERN)),
                arguments("Word", CURLY.replace('-', '–').replace(' ', '\u00A0').getBytes(WESTERN)),
                arguments("one curly quote", CLEAN.replace("ia\"", "ia”").getBytes(UTF_8)),
                arguments(
                        "single quotes",
                        CLEAN.replace("\"equilibria\"", "‘equilibria’").getBytes(UTF_8)),
                arguments("tabs", CLEAN.replace(' ', '\t').getBytes(UTF_8)),
                arguments(
                        "a paper",
                        CLEAN.replace('-', '−')
                                .replace('\'', '′')
                                .replace('*', '·')
                                .getBytes(UTF_8)),
                arguments(
                        "right to left", CLEAN.replace(" = ", "\u200E = \u200F").getBytes(UTF_8)),
                arguments(
                        "macOS",
                        CLEAN.replace("é", "e\u0301").replace('\n', '\u2028').getBytes(UTF_8)),
                arguments(
                        "short numbers",
                        CLEAN.replace("0.5*", ".5*").replace("1.0*", "1.*").getBytes(UTF_8)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void aFormGivesTheSameFiles(String name, byte[] bytes) throws IOException {
        assertEquals(expected, run(name, bytes));
    }

    /** Turkish has another lower-case I, German a decimal comma, and Arabic other digits. */
    @ParameterizedTest
    @CsvSource({"tr, TR, Pacific/Kiritimati", "de, DE, America/St_Johns", "ar, EG, Asia/Kathmandu"})
    void aLocaleGivesTheSameFiles(String language, String country, String zone) throws Exception {
        String options = "-Duser.language=" + language + " -Duser.country=" + country + " -Duser.timezone=" + zone
                + " -Dfile.encoding=ISO-8859-1";
        Path folder = Files.createDirectory(home.resolve(language));
        Files.write(folder.resolve("s.toml"), CLEAN.getBytes(WESTERN));
        Command run = Command.lagfold(folder, Map.of("JDK_JAVA_OPTIONS", options), "run", "s.toml");
        assertEquals(0, run.status(), run.err());
        assertEquals(expected, files(folder.resolve("results/s")));
        assertTrue(run.out().matches("(?s).*hopf-1 +0\\.5\\d+ .*"), run.out());
        assertTrue(run.err().contains("s.toml:1:11: this is not UTF-8, and is read as 'ü'"), run.err());
    }

    /** The shell makes the names, since this Java may be in an ASCII locale and unable to. */
    @Test
    void pathsMayHaveSpacesAndAccents() throws Exception {
        Path folder = Files.createDirectory(home.resolve("paths"));
        Files.writeString(folder.resolve("s.toml"), CLEAN);
        Files.writeString(folder.resolve("run.sh"), """
                set -e
                trap 'rm -r "Études (2)"' EXIT
                mkdir "Études (2)" && cp s.toml "Études (2)/mon modèle.toml"
                (cd "Études (2)" && "$@" run "mon modèle.toml")
                mv "Études (2)/results/mon modèle" plain
                """);
        Process shell = new ProcessBuilder(
                        "env",
                        "LC_ALL=C.UTF-8",
                        "sh",
                        "run.sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--module-path="
                                + Command.path(List.of(Command.LIB.resolveSibling("lagfold-cli.jar"), Command.LIB)),
                        "--module=org.lagfold.cli/org.lagfold.cli.Main")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, shell.waitFor(), printed);
        assertEquals(expected, files(folder.resolve("plain")));
    }

    private static Map<String, String> run(String name, byte[] bytes) throws IOException {
        Path folder = home.resolve(name);
        StudyResult result = Study.fromFile(Files.write(home.resolve(name + ".toml"), bytes))
                .build()
                .run(folder, RunOptions.defaults());
        assertEquals("Müller", result.title());
        // At a Hopf point of the small equilibrium, w^2 = b cos w and w/2 = b sin w, nearly.
        assertEquals(0.5374, result.step("INITIAL").point("hopf-1").parameter("bé"), 1e-3);
        return files(folder);
    }

    private static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(f -> f.toString().matches(".*\\.(csv|svg)")).toList()) {
                texts.put(folder.relativize(file).toString(), Files.readString(file));
            }
        }
        return texts;
    }
}
