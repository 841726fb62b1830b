package org.lagfold.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.lagfold.study.Fakes.HEAD;
import static org.lagfold.study.Fakes.STEADY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;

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
