package org.lagfold.diagram;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.survey.Survey;

/**
 * A breadth-first walk through the branches. Workers open attempts and follow branches ahead of their turn, and one
 * thread accepts their results in the order in which they were asked for. Only that thread decides anything, from what
 * it has accepted, so timing changes nothing. A worker gives up only a branch that will be refused anyway.
 *
 * <p>It ends because each branch does, each has finitely many points, and their number is limited.
 */
final class Exploration {
    /** Work in the pool, and what to do with its result. */
    private record Pending<T>(Future<T> result, Consumer<T> acceptance) {
        void accept() throws InterruptedException, ExecutionException {
            acceptance.accept(result.get());
        }
    }

    private final DefiningSystem.Request step;
    private final Survey.Log log;
    private final int depth;
    private final int mostBranches;
    private final Moves moves;
    private final Known known;
    private final Gaps gaps;
    private final ExecutorService pool;
    private final Queue<Pending<?>> pending = new ArrayDeque<>();
    private final AtomicInteger branches = new AtomicInteger();
    private final AtomicInteger scouts = new AtomicInteger();
    private int traces;

    Exploration(Survey.Request request, Survey.Log log, int depth, int mostBranches) {
        step = request.start();
        this.log = log;
        this.depth = depth;
        this.mostBranches = mostBranches;
        moves = new Moves(request);
        known = new Known(step);
        gaps = new Gaps(log, step);
        pool = Executors.newFixedThreadPool(request.threads(), task -> new Thread(task, "lagfold-diagram"));
    }

    void run() {
        try {
            for (List<Attempt> round : moves.rounds()) {
                round.forEach(this::open);
                while (!pending.isEmpty()) {
                    pending.remove().accept();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            // The workers let only errors through, such as a lack of memory, and the host's own troubles.
            throw e.getCause() instanceof Error error ? error : new AssertionError(e.getCause());
        } finally {
            stopWorkers();
        }
        gaps.close(branches.get());
    }

    private void stopWorkers() {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(1, TimeUnit.DAYS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private <T> void ask(Callable<T> work, Consumer<T> acceptance) {
        pending.add(new Pending<>(pool.submit(work), acceptance));
    }

    private void open(Attempt attempt) {
        ask(() -> new Opening(attempt, step), this::accept);
    }

    private void accept(Opening opening) {
        Attempt attempt = opening.attempt();
        opening.unfollowed().forEach(start -> gaps.add(attempt, start));
        opening.starts().forEach(start -> known.measure(attempt, start.seed()));
        boolean original = true;
        for (Opening.Start start : opening.starts()) {
            if (known.has(start) || isBeyondLimits(attempt)) {
                continue;
            }
            Notebook notebook = original ? opening.notebook() : new Notebook(step.context(), attempt);
            Supplier<Seed> seed = original ? start::seed : () -> Opening.again(start, step, notebook);
            Trace trace = new Trace(start, notebook, moves);
            String key = key(++traces, start);
            ask(
                    () -> log.journal().recall(key).map(trace::restore).orElseGet(() -> follow(trace, seed, key)),
                    this::accept);
            original = false;
        }
    }

    /** The number alone would name another branch once a retry has got past a plugin's breakdown. */
    private static String key(int number, Opening.Start start) {
        Attempt attempt = start.attempt();
        return number + " " + attempt.system().id() + " in " + attempt.varied() + (attempt.scout() ? " on an edge" : "")
                + " from " + attempt.from() + start.path() + " at "
                + start.signature().parameters() + " "
                + new TreeMap<>(start.signature().traits());
    }

    /** A branch goes into the journal as soon as it is whole, since its turn may be long in coming. */
    private Trace follow(Trace trace, Supplier<Seed> seed, String key) {
        Opening.Start start = trace.start();
        trace.follow(seed, () -> known.has(start) || isFull(start.attempt()), log::reached);
        if (trace.isWhole() && !pool.isShutdown()) {
            log.journal().keep(key, trace.entry());
        }
        return trace;
    }

    private boolean isFull(Attempt attempt) {
        return (attempt.scout() ? scouts : branches).get() >= mostBranches;
    }

    /** If so, it says that the branch is left out. */
    private boolean isBeyondLimits(Attempt attempt) {
        if (attempt.depth() > depth) {
            gaps.add(attempt, attempt.unfollowed(Diagram.DEPTH.key(), "it lies beyond depth = " + depth));
        } else if (isFull(attempt)) {
            gaps.add(
                    attempt,
                    attempt.unfollowed(Diagram.MAX_BRANCHES.key(), "max-branches = " + mostBranches + " is reached"));
        }
        return attempt.depth() > depth || isFull(attempt);
    }

    private void accept(Trace trace) {
        Attempt attempt = trace.start().attempt();
        if (known.has(trace.start()) || isBeyondLimits(attempt)) {
            return;
        }
        if (attempt.free().size() > 1
                && trace.points().size() > 2
                && !known.curve(attempt, trace.points()).moves()) {
            gaps.add(
                    attempt,
                    attempt.unfollowed(
                            Opening.SKIPPED,
                            "the curve stays at one pair of parameter values, as in linear equations"));
            return;
        }
        List<Point> points = trace.points().isEmpty() ? List.of() : known.add(attempt, trace.points());
        if (points.isEmpty() && !trace.points().isEmpty()) {
            return;
        }
        trace.failure().ifPresent(failure -> gaps.add(attempt, failure));
        if (points.isEmpty()) {
            return;
        }
        gaps.addEnds(attempt, points);
        if (attempt.scout()) {
            scouts.incrementAndGet();
        } else {
            int number = branches.incrementAndGet();
            log.add(trace.branch(points));
            trace.warnings().forEach(warning -> gaps.warn(attempt, number, warning));
        }
        for (Point point : points) {
            for (Event event : point.events()) {
                moves.from(attempt, point, event).forEach(this::open);
            }
        }
    }
}
