package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Context;
import org.lagfold.api.analysis.Analysis;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.report.Findings;
import org.lagfold.api.simulation.Parcel;
import org.lagfold.api.simulation.SweepExecutor;

/** Checks an {@link Analysis} on a step whose answer its author knows. */
public abstract class AnalysisContract extends PluginContract<Analysis> {
    private static final Set<String> HOST_KEYS = Set.of("find", "from", "near", "set", "state");

    /** Takes the provider to check. */
    protected AnalysisContract(Analysis provider) {
        super(Analysis.class, provider);
    }

    /** A valid step that is soon done. */
    protected abstract SampleStep step();

    /** What it starts from; by default, from what it says itself. */
    protected Source source() {
        return new Source.Stated();
    }

    /** Asserts what is known of that step's results from a closed form. The tables have all their rows. */
    protected abstract void verify(Findings findings);

    private PlainSetup setup() {
        return new PlainSetup(step(), source().getClass());
    }

    private Findings run(Analysis.Job job, int threads, Recorder output) {
        return run(job, threads, output, context());
    }

    private Findings run(Analysis.Job job, int threads, Recorder output, Context context) {
        Parcel parcel = () -> provider.plan(setup()).rows(source(), step().parameters(), context);
        job.run(new Analysis.Request("step", source(), step().parameters(), threads, () -> parcel, output, context));
        return output.findings();
    }

    @Test
    void givesTheKnownAnswer() {
        Findings findings = run(provider.plan(setup()), 1, new Recorder());
        assertEquals(provider.leavesMotion(), findings.motion().isPresent(), "whether it leaves a motion");
        verify(findings);
    }

    @Test
    void declaresTheKeysThatItReads() {
        PlainSetup setup = setup();
        provider.plan(setup);
        setup.asked().removeAll(HOST_KEYS);
        assertEquals(
                new TreeSet<>(provider.keys()),
                setup.asked(),
                "the keys that it declares, and those that it looks for");
    }

    @Test
    void refusesBadValuesBeforeComputing() {
        for (String key : provider.keys()) {
            assertThrows(
                    PlainKey.Refusal.class,
                    () -> provider.plan(setup().with(key, PlainSetup.NONSENSE)),
                    "nonsense as '" + key + "'");
        }
    }

    @Test
    void givesTheSameResultsAgainAndOnMoreThreads() {
        Analysis.Job job = provider.plan(setup());
        Findings first = run(job, 1, new Recorder());
        assertTrue(first.equals(run(job, 1, new Recorder())), "a second run of the job differs");
        assertTrue(first.equals(run(job, 3, new Recorder())), "a run on three threads differs");
    }

    @Test
    void makesTheSameRowsInAnotherProcess() {
        Analysis.Job job = provider.plan(setup());
        Recorder output = new Recorder();
        run(job, 1, output, context().using(SweepExecutor.class, new FromParcel()));
        assertTrue(output.findings().equals(run(job, 1, new Recorder())), "the rows of the parcel differ");
    }

    private static final class FromParcel implements SweepExecutor {
        @Override
        public String id() {
            return "parcel";
        }

        @Override
        public String description() {
            return "Computes the rows from the parcel, last first.";
        }

        @Override
        public void execute(Request request, Consumer<Row> finished) {
            IntFunction<Row> job = request.parcel().get().open();
            IntStream.rangeClosed(1, request.rows()).forEach(k -> finished.accept(job.apply(request.rows() - k)));
        }
    }

    @Test
    void stopsWhenInterrupted() {
        Analysis.Job job = provider.plan(setup());
        Recorder output = new Recorder();
        Interrupts.survive(() -> {
            Thread.currentThread().interrupt();
            run(job, 1, output);
        });
        assertFalse(
                output.findings().equals(run(job, 1, new Recorder())), "it ran to its end on an interrupted thread");
    }
}
