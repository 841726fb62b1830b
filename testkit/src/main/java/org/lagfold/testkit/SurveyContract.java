package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Plugin;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Point;
import org.lagfold.api.survey.Survey;

/**
 * Checks a {@link Survey} on a model whose branches its author knows. It is given the installed defining systems, and
 * these need a {@link Continuation} too.
 */
public abstract class SurveyContract extends PluginContract<Survey> {
    /** Takes the provider to check. */
    protected SurveyContract(Survey provider) {
        super(Survey.class, provider);
    }

    /** A model, a rough state and a box, in which several branches are soon found. */
    protected abstract DefiningSystem.Request start();

    /** Asserts what is known of those branches from closed forms. */
    protected abstract void verify(List<Branch> branches);

    /** The lists are not safe for threads, and need not be. */
    private record Notes(Thread owner, List<Branch> branches, List<Unfollowed> unfollowed) implements Survey.Log {
        Notes() {
            this(Thread.currentThread(), new ArrayList<>(), new ArrayList<>());
        }

        @Override
        public void add(Branch branch) {
            assertEquals(owner, Thread.currentThread(), "the thread that logs a branch");
            branches.add(branch);
        }

        @Override
        public void add(Unfollowed start) {
            assertEquals(owner, Thread.currentThread(), "the thread that logs a start");
            unfollowed.add(start);
        }

        @Override
        public void reached(Point point) {}
    }

    private static List<DefiningSystem> systems() {
        return TestContext.installed(DefiningSystem.class)
                .sorted(Comparator.comparing(Plugin::id))
                .toList();
    }

    private Notes run(int threads, Notes notes) {
        provider.run(new Survey.Request(systems(), start(), Map.of(), threads), notes);
        return notes;
    }

    @Test
    void findsTheKnownBranches() {
        DefiningSystem.Request start = start();
        List<Branch> branches = run(1, new Notes()).branches();
        List<String> free = start.free().stream().map(FreeParameter::name).toList();
        for (Branch branch : branches) {
            assertTrue(
                    systems().stream().anyMatch(system -> system.id().equals(branch.find())),
                    "no system is called " + branch.find());
            assertTrue(free.containsAll(branch.varied()), "a branch varies " + branch.varied());
            assertFalse(branch.points().isEmpty(), "a branch has no point");
            Solutions.assertSolves(
                    start.model(),
                    branch.points().get(branch.points().size() / 2).solution(),
                    Optional.empty(),
                    start.context());
        }
        verify(branches);
    }

    @Test
    void logsTheSameOnMoreThreads() {
        assertTrue(run(1, new Notes()).equals(run(3, new Notes())), "a run on three threads differs");
    }

    @Test
    void stopsWhenInterrupted() {
        Notes notes = new Notes();
        Interrupts.survive(() -> {
            Thread.currentThread().interrupt();
            run(2, notes);
        });
        assertFalse(notes.equals(run(2, new Notes())), "it ran to its end on an interrupted thread");
    }
}
