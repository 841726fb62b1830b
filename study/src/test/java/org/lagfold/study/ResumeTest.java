package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.analysis.Output;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Value;

/** Which steps a resumed run computes again. */
class ResumeTest {
    private static final String STUDY = "title = 'old'\n" + HEAD + STEADY + """
            [steps.orbits]
            find = "orbits"
            from = "steady.hopf"
            max-points = 90
            [steps.other]
            find = "equilibria"
            """;

    @TempDir
    Path folder;

    /** The steps that were computed. The results must be those of a run from nothing, also when read back. */
    private String resume(String toml) throws IOException {
        Set<String> computed = new TreeSet<>();
        Study study = Fakes.study(toml, Fakes.plugins());
        StudyResult result =
                study.run(folder, RunOptions.defaults().resuming().withProgress(update -> computed.add(update.step())));
        assertEquals(branches(study.run()), branches(result));
        assertEquals(result, Study.readResults(folder));
        return String.join(" ", computed);
    }

    private static List<?> branches(StudyResult result) {
        return result.steps().stream().map(StepResult::branches).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "old, new, ''",
        "a = 4, a = 4.0 # the same, ''",
        "a = 4, a = 3, orbits other steady",
        "10], 9], orbits steady",
        "= 90, = 80, orbits",
        "steps.other, steps.renamed, renamed",
        "x = 7, x = 8, orbits other steady"
    })
    void anEditCostsOnlyTheStepsThatItReaches(String before, String after, String computed) throws IOException {
        assertEquals("orbits other steady", resume(STUDY));
        assertEquals(computed, resume(STUDY.replace(before, after)));
    }

    /** Writes numbered rows, and stops by returning. It breaks down where the step has a key that says so. */
    private record Counter(String id) implements Analysis {
        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public List<String> keys() {
            return List.of("early", "late");
        }

        @Override
        public Job plan(Setup setup) {
            setup.key("early").ifPresent(key -> {
                throw new Error("not written yet");
            });
            return request -> {
                setup.key("late").ifPresent(key -> {
                    throw new Error("not written yet");
                });
                Output.Rows rows = request.output().table("numbers", List.of("k"), 9);
                for (int k = 0; k < 9 && !Thread.currentThread().isInterrupted(); k++) {
                    rows.add(k);
                    request.output().progress(k / 9.0);
                }
            };
        }
    }

    private static Study counting(String more) {
        return Fakes.study(
                HEAD + STEADY + "[steps.count]\nfind = 'count'\n" + more,
                Fakes.plugins().with(new Counter("count")));
    }

    @Test
    void anAnalysisThatWasCutShortOrHasLostRowsIsComputedAgain() throws IOException {
        assertFalse(counting("")
                .run(folder, RunOptions.defaults().withCancellation(() -> Files.exists(folder.resolve("count.csv"))))
                .step("count")
                .complete());
        for (int run = 0; run < 2; run++) {
            counting("").run(folder, RunOptions.defaults().resuming());
            List<String> rows = Files.readAllLines(folder.resolve("count.csv"));
            assertEquals(10, rows.size());
            Files.write(folder.resolve("count.csv"), rows.subList(0, 5));
        }
    }

    /** Asks for its setting only while it computes its one piece, and breaks down after that piece if it is new. */
    private record Hoarder(String id) implements Analysis {
        private static final Option<Integer> SIZE = Option.count("size", 1, 9, "the result");

        @Override
        public String description() {
            return "a fake";
        }

        @Override
        public List<String> keys() {
            return List.of();
        }

        @Override
        public List<Option<?>> options() {
            return List.of(SIZE);
        }

        @Override
        public Job plan(Setup setup) {
            return request -> {
                Journal journal = request.output().journal();
                Optional<Journal.Entry> piece = journal.recall("only");
                if (piece.isEmpty()) {
                    Value size = new Value.Count(request.context().setting(SIZE).orElseThrow());
                    journal.keep("only", new Journal.Entry(Map.of("size", size), List.of(), Optional.empty()));
                    throw new IllegalStateException("by accident");
                }
                piece.get().fields().forEach(request.output()::field);
            };
        }
    }

    private StepResult hoard(String keys) throws IOException {
        return Fakes.study(
                        HEAD + "[steps.it]\nfind = 'hoard'\n" + keys,
                        Fakes.plugins().with(new Hoarder("hoard")))
                .run(folder, RunOptions.defaults().resuming())
                .step("it");
    }

    @Test
    void aSettingThatOnlyARecalledPieceAskedForStillCounts() throws IOException {
        assertFalse(hoard("size = 1").complete());
        assertEquals(List.of(), hoard("size = 1").warnings());
        assertFalse(hoard("[methods]\nsize = 2").complete());
        assertFalse(hoard("[methods]\nsize = 3").complete());
        assertEquals(3, hoard("[methods]\nsize = 3").findings().orElseThrow().number("size"));
        assertFalse(hoard("[methods]\nsize = 4").complete());
    }

    @Test
    void aPluginsErrorIsItsOwnStepsAlone() {
        String message = assertThrows(BadInputException.class, () -> counting("early = 1"))
                .getMessage();
        assertTrue(message.contains("find = \"count\" broke down"), message);
        StudyResult result = counting("late = 1").run();
        assertEquals("plugin", result.step("count").failure().orElseThrow().reason());
        assertTrue(result.step("steady").complete());
    }

    @Test
    void aCancelledOrDamagedStepIsComputedAgain() throws IOException {
        AtomicBoolean stop = new AtomicBoolean();
        RunOptions options = RunOptions.defaults()
                .withThreads(1)
                .withCancellation(stop::get)
                .withProgress(update -> stop.compareAndSet(false, update.step().equals("orbits")));
        assertFalse(Fakes.study(STUDY, Fakes.plugins()).run(folder, options).complete());
        assertEquals("orbits", resume(STUDY));
        Files.writeString(folder.resolve("steady.jsonl"), "spoilt\nlines\n");
        assertEquals("orbits steady", resume(STUDY));
    }
}
