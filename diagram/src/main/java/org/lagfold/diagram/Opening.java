package org.lagfold.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;

/**
 * What an attempt's defining system offers: the starts of branches, and the reasons for those that it does not give.
 */
final class Opening {
    static final String SKIPPED = "skipped";

    /**
     * One seed of an attempt.
     *
     * @param path its positions in the nested lists of leads
     * @param singular whether several branches of its kind may meet there
     * @param siblings the signatures of all the attempt's seeds
     */
    record Start(
            Attempt attempt,
            List<Integer> path,
            Seed seed,
            Signature signature,
            boolean singular,
            List<Signature> siblings) {}

    private final Attempt attempt;
    private final Notebook notebook;
    private final List<Start> starts = new ArrayList<>();
    private final List<Signature> signatures = new ArrayList<>();
    private final List<Unfollowed> unfollowed = new ArrayList<>();

    Opening(Attempt attempt, DefiningSystem.Request step) {
        this.attempt = attempt;
        notebook = new Notebook(step.context(), attempt);
        unfold(() -> attempt.system().start(attempt.request(step, notebook)), List.of());
    }

    private void unfold(Supplier<List<? extends Lead>> source, List<Integer> path) {
        try {
            List<? extends Lead> leads = source.get();
            for (int k = 0; k < leads.size(); k++) {
                take(leads.get(k), Stream.concat(path.stream(), Stream.of(k)).toList());
            }
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (Throwable e) {
            unfollowed.add(failure(attempt, e));
        }
    }

    private void take(Lead lead, List<Integer> path) {
        if (lead instanceof Seed seed) {
            Signature signature = signature(attempt, seed, seed.y());
            signatures.add(signature);
            starts.add(new Start(attempt, path, seed, signature, seed.birth().isPresent(), signatures));
        } else if (lead instanceof Lead.Later later) {
            unfold(() -> later.leads().apply(List.of()), path);
        } else if (lead instanceof Lead.Remark remark) {
            remark.point().events().stream()
                    .flatMap(event -> event.text(Event.NOTE).stream())
                    .forEach(note -> unfollowed.add(attempt.unfollowed(SKIPPED, note)));
        }
    }

    static Unfollowed failure(Attempt attempt, Throwable trouble) {
        return trouble instanceof ComputationException known
                ? attempt.unfollowed(known.reason().key(), String.valueOf(known.getMessage()))
                : attempt.unfollowed(ComputationException.Reason.PLUGIN.key(), "a method broke down with " + trouble);
    }

    static Signature signature(Attempt attempt, Seed seed, double[] y) {
        List<Event> events = attempt.origin() instanceof Origin.Found found ? List.of(found.event()) : List.of();
        return Signature.of(
                attempt.system(),
                new Point(
                        seed.problem().solution(y),
                        Spectrum.unavailable(Spectrum.Kind.ROOTS, "not needed"),
                        seed.problem().fields(y),
                        events));
    }

    /** A start's seed, made afresh: the seeds of one attempt share storage, so no two threads can follow them. */
    static Seed again(Start start, DefiningSystem.Request step, Notebook notebook) {
        Attempt attempt = start.attempt();
        Lead lead = new Lead.Later(none -> attempt.system().start(attempt.request(step, notebook)));
        for (int k : start.path()) {
            lead = ((Lead.Later) lead).leads().apply(List.of()).get(k);
        }
        return (Seed) lead;
    }

    Attempt attempt() {
        return attempt;
    }

    /** That of its seeds. */
    Notebook notebook() {
        return notebook;
    }

    List<Start> starts() {
        return starts;
    }

    List<Unfollowed> unfollowed() {
        return unfollowed;
    }
}
