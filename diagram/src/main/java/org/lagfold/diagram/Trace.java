package org.lagfold.diagram;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException.Reason;
import org.lagfold.api.analysis.Journal;
import org.lagfold.api.continuation.Continuation;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Value;

/** One branch, followed but not yet accepted. */
final class Trace {
    private static final String STEPS = "steps";
    private static final String REASON = "reason";
    private static final String MESSAGE = "message";
    private static final String WARNING = "warning-";

    private final Opening.Start start;
    private final Notebook notebook;
    private final Map<String, List<Double>> marks;
    private final Map<String, List<Double>> checkpoints;
    private final Deque<Point> points = new ArrayDeque<>();
    private int steps;
    private Optional<Unfollowed> failure = Optional.empty();

    Trace(Opening.Start start, Notebook notebook, Moves moves) {
        this.start = start;
        this.notebook = notebook;
        marks = moves.marks(start.attempt());
        checkpoints = moves.checkpoints(start.attempt());
    }

    /** Follows it, until that turns out to be needless. The points before a failure are kept. */
    Trace follow(Supplier<Seed> seed, BooleanSupplier needless, Consumer<Point> progress) {
        Map<String, List<Double>> all = new LinkedHashMap<>(marks);
        checkpoints.forEach((name, values) -> all.merge(
                name,
                values,
                (a, b) -> Stream.concat(a.stream(), b.stream()).distinct().toList()));
        try {
            stopIf(needless);
            notebook.chosen(Continuation.class)
                    .follow(
                            new Continuation.Request(seed.get(), start.attempt().free(), all, notebook),
                            (side, point, stepped) -> {
                                if (side == Continuation.Side.FORWARD) {
                                    points.addLast(point);
                                } else {
                                    points.addFirst(point);
                                }
                                if (stepped) {
                                    steps++;
                                    progress.accept(point);
                                    stopIf(needless);
                                }
                            });
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (Throwable e) {
            failure = Optional.of(Opening.failure(start.attempt(), e));
        }
        return this;
    }

    /** Whether following it again would give the same. A breakdown, or giving up, counts as a plugin's failure. */
    boolean isWhole() {
        return failure.filter(why -> why.reason().equals(Reason.PLUGIN.key())).isEmpty();
    }

    Journal.Entry entry() {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put(STEPS, new Value.Count(steps));
        failure.ifPresent(why -> {
            fields.put(REASON, new Value.Text(why.reason()));
            fields.put(MESSAGE, new Value.Text(why.message()));
        });
        warnings().forEach(warning -> fields.put(WARNING + fields.size(), new Value.Text(warning)));
        return new Journal.Entry(fields, points(), Optional.empty());
    }

    /** In place of following it, takes the {@link #entry} of an earlier run. */
    Trace restore(Journal.Entry entry) {
        Map<String, Value> fields = entry.fields();
        points.addAll(entry.points());
        if (fields.get(STEPS) instanceof Value.Count count) {
            steps = (int) count.value();
        }
        if (fields.get(REASON) instanceof Value.Text reason && fields.get(MESSAGE) instanceof Value.Text message) {
            failure = Optional.of(start.attempt().unfollowed(reason.value(), message.value()));
        }
        notebook.warnings().clear();
        fields.forEach((name, value) -> {
            if (name.startsWith(WARNING) && value instanceof Value.Text warning) {
                notebook.warn(warning.value());
            }
        });
        return this;
    }

    private static void stopIf(BooleanSupplier needless) {
        if (needless.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    Opening.Start start() {
        return start;
    }

    /** With those at the checkpoints. */
    List<Point> points() {
        return List.copyOf(points);
    }

    List<String> warnings() {
        return notebook.warnings();
    }

    Optional<Unfollowed> failure() {
        return failure;
    }

    /** The branch as the user sees it, on which a checkpoint is an ordinary point. */
    Branch branch(List<Point> accepted) {
        Attempt attempt = start.attempt();
        return new Branch(
                attempt.system().id(),
                attempt.varied(),
                accepted.stream()
                        .map(point -> isAt(point, checkpoints) && !isAt(point, marks) ? unmarked(point) : point)
                        .toList(),
                steps);
    }

    private boolean isAt(Point point, Map<String, List<Double>> values) {
        return start.attempt().free().stream()
                .anyMatch(free -> values.getOrDefault(free.name(), List.of()).stream()
                        .anyMatch(
                                value -> Math.abs(point.solution().parameters().get(free.name()) - value)
                                        <= 1e-12 * free.range().width()));
    }

    private static Point unmarked(Point point) {
        return new Point(
                point.solution(),
                point.spectrum(),
                point.fields(),
                point.events().stream()
                        .filter(event -> !event.type().equals(Event.MARK))
                        .toList());
    }
}
