package org.lagfold.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.continuation.Continuation.Side;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Point;

/** Collects a step's points in the order of each branch, as a continuation finds them or as a file replays them. */
public final class StepLog implements Closeable {
    private final String name;
    private final String find;
    private final List<FreeParameter> vary;
    private final List<Branch> finished = new ArrayList<>();
    private final Deque<Point> points = new ArrayDeque<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final List<Unfollowed> unfollowed = new ArrayList<>();
    private String on;
    private List<String> varied;
    private int steps;
    private Optional<Cover> cover = Optional.empty();
    private @Nullable PointWriter writer;
    private @Nullable FindingsLog findings;
    private @Nullable JournalFile journal;

    public StepLog(String name, String find, List<FreeParameter> vary) {
        this.name = name;
        this.find = find;
        this.vary = vary;
        on = find;
        varied = vary.stream().map(FreeParameter::name).toList();
    }

    /** From now on writes everything to the folder too; a failure to do so is an {@link UncheckedIOException}. */
    public void copyTo(ResultFolder folder, Model model, Recipe recipe) throws IOException {
        PointCodec codec = new PointCodec(model.parameters(), model.variables());
        writer = new PointWriter(folder.resolve(name + ResultFolder.POINTS), codec);
        writer.header(name, find, vary, findings != null, recipe);
        if (recipe.fingerprint().isPresent()) {
            journal = new JournalFile(folder, name, recipe, codec);
        }
        if (findings != null) {
            findings.copyTo(folder, writer::write);
        }
    }

    /** Present if the step is stored, and can be resumed. */
    public Optional<JournalFile> journal() {
        return Optional.ofNullable(journal);
    }

    /** Makes this the log of an analysis, which must happen before {@link #copyTo}, and gives its part of the log. */
    public FindingsLog findings() {
        if (findings == null) {
            findings = new FindingsLog(name);
        }
        return findings;
    }

    public void add(Side side, Point point, boolean stepped) {
        if (side == Side.FORWARD) {
            points.addLast(point);
        } else {
            points.addFirst(point);
        }
        steps += stepped ? 1 : 0;
        if (writer != null) {
            writer.point(side, point, stepped);
        }
    }

    /** Says what the next branches are, where that is not the step's own {@code find} and {@code vary}. */
    public void branchOf(String system, List<String> free) {
        on = system;
        varied = free;
        if (writer != null) {
            writer.write(new JsonObject().put("on", system).put("varied", free));
        }
    }

    public void unfollowed(Unfollowed start) {
        unfollowed.add(start);
        if (writer != null) {
            writer.write(new JsonObject().put("unfollowed", Summary.of(start)));
        }
    }

    /** Makes the branch that is being collected a manifold. */
    public void cover(Cover latest) {
        cover = Optional.of(latest);
        if (writer != null) {
            writer.write(new JsonObject().put("cover", CoverCodec.encode(latest)));
        }
    }

    /** The number of points on the branch that is being collected. */
    public int branchSize() {
        return points.size();
    }

    /** Ends the branch that is being collected, if it has any points. */
    public void nextBranch() {
        if (points.isEmpty()) {
            return;
        }
        finished.add(new Branch(on, varied, List.copyOf(points), steps, cover));
        points.clear();
        cover = Optional.empty();
        steps = 0;
        if (writer != null) {
            writer.branch(finished.size() + 1);
        }
    }

    /** Adds a warning, and returns whether it is new. */
    public boolean warn(String warning) {
        boolean fresh = warnings.add(warning);
        if (fresh && writer != null) {
            writer.warning(warning);
        }
        return fresh;
    }

    public List<Point> points() {
        return branches().stream().flatMap(branch -> branch.points().stream()).toList();
    }

    public int steps() {
        return steps + finished.stream().mapToInt(Branch::steps).sum();
    }

    public List<Branch> branches() {
        List<Branch> branches = new ArrayList<>(finished);
        if (!points.isEmpty()) {
            branches.add(new Branch(on, varied, List.copyOf(points), steps, cover));
        }
        return branches;
    }

    public StepResult result(Optional<Failure> failure, double seconds) {
        Optional<Findings> found = Optional.ofNullable(findings).map(FindingsLog::findings);
        return new StepResult(name, find, vary, branches(), found, unfollowed, List.copyOf(warnings), failure, seconds);
    }

    /** Ends the files. Takes the keys of the methods that the step asked for. */
    public void end(StepResult result, Set<String> used) throws IOException {
        boolean cancelled = result.failure().map(Failure::reason).equals(Optional.of(Failure.INTERRUPTED));
        if (writer == null || (cancelled && writer.isBehind())) {
            return;
        }
        JsonObject last = Summary.withStatus(new JsonObject(), result.failure())
                .put("seconds", result.seconds())
                .put("used", used.stream().sorted().toList());
        if (findings != null) {
            findings.end();
            // The tables of a step that is tried again will grow while this line still stands.
            if (StoredStep.isFinal(result)) {
                last.put("tables", findings.checksums());
            }
        }
        writer.end(last);
    }

    @Override
    @SuppressWarnings("try")
    public void close() throws IOException {
        try (Closeable first = findings;
                Closeable second = journal;
                Closeable third = writer) {
            // Each is closed, whether or not another fails.
        }
    }
}
