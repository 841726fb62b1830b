package org.lagfold.study.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.report.StudyResult;

/** Of the six moves of this replacement, four put old files aside, the fifth commits, and the last finishes. */
class ReplacementTest {
    private static final List<String> STALE = List.of("summary.json", "s.csv", "s.jsonl", "s.mat");
    private static final Map<String, String> NEW = Map.of(Manifest.NAME, "new", "summary.json", "new", "mine", "mine");

    @TempDir
    Path folder;

    private Map<String, String> old = Map.of();

    /** No handler of lagfold runs after this. */
    private static final class Kill extends Error {
        private static final long serialVersionUID = 1L;
    }

    @BeforeEach
    void writeOldResult() throws IOException {
        for (String name : STALE) {
            Files.writeString(folder.resolve(name), "old " + name);
        }
        Files.writeString(folder.resolve(Manifest.NAME), "old");
        Files.writeString(folder.resolve("mine"), "mine");
        old = content();
    }

    private Map<String, String> content() throws IOException {
        Map<String, String> content = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                content.put(file.getFileName().toString(), Files.isDirectory(file) ? "/" : Files.readString(file));
            }
        }
        return content;
    }

    /** A replacement that meets a trouble in place of one of its moves. */
    private Replacement troubled(int move, Patience.Attempt trouble) {
        AtomicInteger count = new AtomicInteger();
        return new Replacement(folder, (from, to) -> {
            if (count.incrementAndGet() == move) {
                trouble.run();
            }
            Patience.move(from, to);
        });
    }

    private Replacement killedAt(int move) {
        return troubled(move, () -> {
            throw new Kill();
        });
    }

    private static void replace(Replacement replacement) throws IOException {
        replacement.commit(STALE, "new".getBytes(UTF_8), Map.of("summary.json", "new".getBytes(UTF_8)));
        replacement.settle();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aRefusedMoveChangesNothing(int move) throws IOException {
        Replacement refused = troubled(move, () -> {
            throw new AccessDeniedException("in use");
        });
        assertThrows(IOException.class, () -> replace(refused));
        assertEquals(old, content());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aKillBeforeTheCommitLeavesTheOldResultWhole(int move) throws IOException {
        assertThrows(Kill.class, () -> replace(killedAt(move)));
        if (move > 2) {
            // The run that should put it right is killed as well.
            assertThrows(Kill.class, () -> killedAt(2).settle());
        }
        for (String name : old.keySet()) {
            assertEquals(old.get(name), Files.readString(new Replacement(folder).locate(name)));
        }
        new Replacement(folder).settle();
        assertEquals(old, content());
    }

    @Test
    void aKillAfterTheCommitShowsNothingOld() throws IOException {
        assertThrows(Kill.class, () -> replace(killedAt(6)));
        assertFalse(Files.exists(new Replacement(folder).locate("s.jsonl")));
        new Replacement(folder).settle();
        assertEquals(NEW, content());
    }

    @Test
    void goingBackOverwritesNothing() throws IOException {
        assertThrows(Kill.class, () -> replace(killedAt(5)));
        Files.writeString(folder.resolve("s.csv"), "mine too");
        assertThrows(IOException.class, () -> new Replacement(folder).settle());
        assertEquals("mine too", Files.readString(folder.resolve("s.csv")));
        assertEquals("old s.csv", Files.readString(new Replacement(folder).locate("s.csv")));
    }

    @Test
    void onlyARefusalThatMayPassIsTriedAgain() throws IOException {
        AtomicInteger tries = new AtomicInteger();
        Patience.retry(() -> {
            if (tries.incrementAndGet() < 3) {
                throw tries.get() == 1 ? new AccessDeniedException("f") : new FileSystemException("f", null, "in use");
            }
        });
        assertEquals(3, tries.get());
        assertThrows(
                NoSuchFileException.class,
                () -> Patience.retry(() -> {
                    tries.incrementAndGet();
                    throw new NoSuchFileException("f");
                }));
        assertEquals(4, tries.get());
    }

    private static Manifest manifest(String equations, double a, String... steps) {
        Map<String, String> finds = new LinkedHashMap<>();
        Stream.of(steps).forEach(step -> finds.put(step, "equilibria"));
        StudyResult heading = new StudyResult("T", equations, new NamedValues(List.of("a"), a), List.of(), List.of());
        return new Manifest(heading, finds, List.of(), List.of());
    }

    @Test
    void whatIsNotComputedAgainIsNamed() {
        Manifest earlier = manifest("x' = a", 1, "s", "t");
        assertEquals(
                List.of(),
                Losses.of(folder, earlier.with("report.html"), manifest("x' = a", 1, "s", "t", "u"), Map.of()));
        assertLoss("'T' with other equations", earlier, manifest("x' = -a", 1, "s", "t"));
        assertLoss("other parameter values", earlier, manifest("x' = a", 2, "s", "t"));
        assertLoss("are removed: t", earlier, manifest("x' = a", 1, "s"));
        assertLoss("are removed: s.mat", earlier.withExport("s.mat"), earlier);
    }

    @Test
    void aStepThatFindsSomethingElseIsNamedWithItsStudy() {
        Manifest earlier = manifest("x' = a", 1, "s");
        StudyResult other = new StudyResult("U", "x' = a", earlier.heading().parameters(), List.of(), List.of());
        assertLoss(
                "in 'T' of steps that had other settings are replaced: s",
                earlier,
                new Manifest(other, Map.of("s", "simulation"), List.of(), List.of()));
        assertEquals(
                List.of(),
                Losses.of(folder, earlier, new Manifest(other, earlier.steps(), List.of(), List.of()), Map.of()));
    }

    @Test
    void aStepWithAnotherRecipeIsNamed() throws IOException {
        Recipe stored = recipe("1", "one", "1e-8");
        Files.write(folder.resolve("s.jsonl"), new Seal().close(stored.addTo(Format.header(PointWriter.KIND))));
        Manifest manifest = manifest("x' = a", 1, "s");
        assertEquals(List.of(), Losses.of(folder, manifest, manifest, Map.of("s", stored)));
        assertEquals(List.of(), Losses.of(folder, manifest, manifest, Map.of("s", recipe("2", "two", "1e-8"))));
        assertEquals(
                List.of("the results of steps that had other settings are replaced: s"),
                Losses.of(folder, manifest, manifest, Map.of("s", recipe("1", "two", "1e-8"))));
    }

    @Test
    void onlyTheMethodsThatAStepUsedCount() {
        Recipe newton = new Recipe("1", Optional.of("one"), Map.of("corrector", "newton"), Map.of());
        Recipe broyden = new Recipe("1", Optional.of("one"), Map.of("corrector", "broyden"), Map.of());
        assertTrue(broyden.asksOtherwise(newton, List.of("corrector")));
        assertFalse(broyden.asksOtherwise(newton, List.of("integrator")));
        assertTrue(recipe("2", "two", "1e-6").asksOtherwise(recipe("1", "one", "1e-8"), List.of()));
    }

    private static Recipe recipe(String version, String fingerprint, String tolerance) {
        return new Recipe(version, Optional.of(fingerprint), Map.of("tolerance", tolerance), Map.of());
    }

    private void assertLoss(String words, Manifest earlier, Manifest next) {
        List<String> losses = Losses.of(folder, earlier, next, Map.of());
        assertEquals(1, losses.size());
        assertTrue(losses.get(0).contains(words), losses::toString);
    }
}
