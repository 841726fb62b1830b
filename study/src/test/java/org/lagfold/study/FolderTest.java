package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.continuation.Continuation.Side;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;

/** The result folder: what is written, what can be read back, and what is never touched. */
class FolderTest {
    private static final String TWO = HEAD + STEADY + "[steps.orbits]\nfind = \"orbits\"\nfrom = \"steady.hopf\"\n";

    @TempDir
    Path folder;

    private record Note(String file) implements Exporter {
        @Override
        public String id() {
            return "note";
        }

        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public void export(Request request) throws IOException {
            request.folder().write(file, out -> out.write('!'));
        }
    }

    private StudyResult run(String toml, Plugins plugins) throws IOException {
        return Fakes.study(toml, plugins).run(folder, RunOptions.defaults());
    }

    /** Reports doubles from all over their range, an odd event and a spectrum in doubt. */
    private StudyResult runOddities() throws IOException {
        Fakes.Script script = new Fakes.Script((request, listener) -> {
            request.context().warn("mind the τ");
            request.context().warn("mind the τ");
            Random random = new Random(1);
            for (int i = 0; i < 3; i++) {
                double a = Math.scalb(random.nextGaussian(), random.nextInt(2000) - 1000);
                listener.accept(Side.BACKWARD, Fakes.point(request, a), true);
            }
            Event event = Event.of("hopf")
                    .withError(Double.POSITIVE_INFINITY)
                    .with("normalForm.l1", -0.5)
                    .with("normalForm.criticality", "Infinity")
                    .with("size", Double.POSITIVE_INFINITY);
            Spectrum doubtful = new Spectrum(
                    Spectrum.Kind.MULTIPLIERS,
                    List.of(),
                    Double.NEGATIVE_INFINITY,
                    OptionalDouble.of(-0.25),
                    Optional.of("too stiff"));
            listener.accept(
                    Side.FORWARD, new Point(Fakes.point(request, 3).solution(), doubtful, List.of(event)), false);
        });
        return run(HEAD + STEADY + "continuation = \"script\"", Fakes.plugins().with(script));
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private String summary() throws IOException {
        return Files.readString(folder.resolve("summary.json")).replaceAll("\\s", "");
    }

    @Test
    void readsBackExactlyWhatWasComputed() throws IOException {
        String failing = "[steps.lost]\nfind = \"orbits\"\nfrom = \"steady.fold\"";
        assertEquals(run(TWO + failing, Fakes.plugins()), Study.readResults(folder));
        assertTrue(summary().contains("\"lost\":{\"find\":\"orbits\",\"status\":\"failed\",\"reason\":\"bad-start\""));
        assertEquals(runOddities(), Study.readResults(folder));
    }

    @Test
    void theSummaryNestsFieldsAndOmitsWhatIsUnknown() throws IOException {
        runOddities();
        String expected = """
                "warnings":["mindtheτ"],"special":[{"label":"hopf-1","type":"hopf","on":"equilibria",\
                "parameters":{"a":3.0,"tau":1.0,"idle":0.0},"state":{"x":1.0},\
                "normalForm":{"criticality":"Infinity","l1":-0.5},\
                "doubt":"toostiff","essentialRadius":0.75,"multipliers":[]}]""";
        assertTrue(summary().contains(expected), summary());
        assertTrue(summary().contains("\"points\":3,"));
    }

    @Test
    void theTableHasARowForEachPoint() throws IOException {
        run(TWO + "mark = { a = 9 }", Fakes.plugins());
        List<String> rows = Files.readAllLines(folder.resolve("orbits.csv"));
        assertEquals(
                "label,parameters.a,parameters.tau,parameters.idle,period,max.x,min.x,mean.x,unstable", rows.get(0));
        assertEquals("hopf-2 mark-1,9.0,1.0,0.0,10.0,3.0,3.0,3.0,2", rows.get(10));
        assertEquals(12, rows.size());
    }

    @Test
    void everyPointIsOnDiskBeforeTheNextIsComputed() throws IOException {
        List<Integer> stored = new ArrayList<>();
        RunOptions options = RunOptions.defaults().withProgress(update -> {
            try {
                stored.add(Study.readResults(folder).step("steady").points().size());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        Fakes.study(HEAD + STEADY, Fakes.plugins()).run(folder, options);
        assertEquals(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11), stored);
    }

    @Test
    void aFileCutAtAnyByteGivesItsWholeLines() throws IOException {
        runOddities();
        Path file = folder.resolve("steady.jsonl");
        byte[] whole = Files.readAllBytes(file);
        int lines = 0;
        for (int length = 0; length < whole.length; length++) {
            lines += length > 0 && whole[length - 1] == '\n' ? 1 : 0;
            Files.write(file, Arrays.copyOf(whole, length));
            StepResult step = Study.readResults(folder).step("steady");
            assertEquals("interrupted", step.failure().orElseThrow().reason());
            // The header and the warning come before the points.
            assertEquals(Math.max(0, lines - 2), step.points().size());
        }
    }

    @Test
    void damageAndNewerFormatsAreRefusedByName() throws IOException {
        run(TWO, Fakes.plugins());
        Path file = folder.resolve("steady.jsonl");
        String good = Files.readString(file);
        Files.writeString(file, good.replaceFirst("\"side\"", "side"));
        assertTrue(readFailure().startsWith("line 2 of " + file + " is damaged"));
        Files.writeString(file, good.replace("\"format\":1", "\"format\":2"));
        assertTrue(readFailure().startsWith(file + " has format 2"));
        Files.writeString(folder.resolve("lagfold.json"), "{\"format\": 7}");
        assertTrue(readFailure().contains("lagfold.json has format 7"));
        assertRefused(TWO, "has format 7");
    }

    private String readFailure() {
        return assertThrows(IOException.class, () -> Study.readResults(folder)).getMessage();
    }

    private void assertRefused(String toml, String words) throws IOException {
        List<String> before = files();
        String message = assertThrows(BadInputException.class, () -> run(toml, Fakes.plugins()))
                .getMessage();
        assertTrue(message.contains(words), message);
        assertEquals(before, files());
    }

    @Test
    void aNewRunRemovesOnlyItsOwnStaleFiles() throws IOException {
        run(TWO, Fakes.plugins().with(new Note("note.txt")));
        assertTrue(files().contains("note.txt"));
        Files.writeString(folder.resolve("mine.csv"), "mine");
        run(HEAD + STEADY, Fakes.plugins());
        assertEquals(
                List.of(
                        ".lagfold.lock",
                        "lagfold.json",
                        "mine.csv",
                        "steady.csv",
                        "steady.jsonl",
                        "study.toml",
                        "summary.json"),
                files());
        assertEquals(HEAD + STEADY, Files.readString(folder.resolve("study.toml")));
        assertRefused(HEAD + STEADY.replace("steady", "mine"), "did not write the file mine.csv");
    }

    @Test
    void aFolderInPlaceOfATableIsRefusedWithTheOldResultsWhole() throws IOException {
        StudyResult old = run(TWO, Fakes.plugins());
        Files.delete(folder.resolve("orbits.csv"));
        Files.writeString(Files.createDirectory(folder.resolve("orbits.csv")).resolve("mine"), "mine");
        assertRefused(TWO, "orbits.csv in it is a folder");
        assertEquals(old, Study.readResults(folder));
    }

    @Test
    void resultsThatAKillLeftAsideAreReadExportedAndResumed() throws IOException {
        StudyResult old = run(TWO, Fakes.plugins());
        List<String> whole = files();
        putAside("steady.jsonl");
        assertEquals(old, Study.readResults(folder));
        // A step that is computed again would have another time.
        assertEquals(
                old,
                Fakes.study(TWO, Fakes.plugins())
                        .run(folder, RunOptions.defaults().resuming()));
        assertEquals(whole, files());
        putAside("orbits.jsonl");
        StoredResults.in(folder, Plugins.none().with(new Note("note.txt"))).export("note");
        assertTrue(files().containsAll(whole));
    }

    private void putAside(String name) throws IOException {
        Files.createFile(Files.createDirectory(folder.resolve(".lagfold.new")).resolve("lagfold.json"));
        Files.move(
                folder.resolve(name),
                Files.createDirectory(folder.resolve(".lagfold.old")).resolve(name));
    }

    @Test
    void aForeignFolderOrAFileIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("summary.json"), "mine");
        assertRefused(TWO, "neither empty nor an earlier result");
        Study study = Fakes.study(TWO, Fakes.plugins());
        assertThrows(BadInputException.class, () -> study.run(file, RunOptions.defaults()));
        assertEquals("mine", Files.readString(file));
    }

    @Test
    void theStoredCopyCanBeEditedAndRunInPlace() throws IOException {
        run(TWO, Fakes.plugins());
        String edited = (HEAD + STEADY).replace("\n", "\r\n");
        Path copy = Files.writeString(folder.resolve("study.toml"), edited);
        Study.fromFile(copy).plugins(Fakes.plugins()).build().run(folder, RunOptions.defaults());
        assertEquals(edited, Files.readString(copy));
        assertFalse(files().contains("orbits.csv"));
    }

    @Test
    void anExporterCannotLeaveTheFolderOrReplaceResults() {
        for (String name : List.of("../outside", "summary.json")) {
            assertThrows(IOException.class, () -> run(TWO, Fakes.plugins().with(new Note(name))));
        }
    }
}
