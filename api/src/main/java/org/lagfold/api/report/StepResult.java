package org.lagfold.api.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;

/**
 * All that one step computed, whether or not it failed.
 *
 * @param branches none if the step could not start
 * @param findings present if the step is an analysis, which has no branches
 * @param unfollowed for a diagram, what it tried and could not follow
 * @param seconds the wall time
 */
public record StepResult(
        String name,
        String find,
        List<FreeParameter> vary,
        List<Branch> branches,
        Optional<Findings> findings,
        List<Unfollowed> unfollowed,
        List<String> warnings,
        Optional<Failure> failure,
        double seconds) {

    public StepResult {
        vary = List.copyOf(vary);
        branches = List.copyOf(branches);
        unfollowed = List.copyOf(unfollowed);
        warnings = List.copyOf(warnings);
    }

    /** The result of a continuation. */
    public StepResult(
            String name,
            String find,
            List<FreeParameter> vary,
            List<Branch> branches,
            List<String> warnings,
            Optional<Failure> failure,
            double seconds) {
        this(name, find, vary, branches, Optional.empty(), List.of(), warnings, failure, seconds);
    }

    public boolean complete() {
        return failure.isEmpty();
    }

    /** The points of all branches, in order. */
    public List<Point> points() {
        return branches.stream().flatMap(branch -> branch.points().stream()).toList();
    }

    /** How many of the points are continuation steps. */
    public int steps() {
        return branches.stream().mapToInt(Branch::steps).sum();
    }

    /** Present if the step covers a manifold of dimension 2 or more. Its triangles refer to {@link #points}. */
    public Optional<Cover> cover() {
        Optional<Cover> all = Optional.empty();
        int offset = 0;
        for (Branch branch : branches) {
            if (branch.cover().isPresent()) {
                Cover own = branch.cover().get();
                all = Optional.of(all.orElse(Cover.begun(own.dimension())).and(own, offset));
            }
            offset += branch.points().size();
        }
        return all;
    }

    /** One entry for each event, in order. The labels count each type from 1. */
    public List<SpecialPoint> special() {
        List<SpecialPoint> special = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Branch branch : branches) {
            for (Point point : branch.points()) {
                for (Event event : point.events()) {
                    String label = event.type() + "-" + counts.merge(event.type(), 1, Integer::sum);
                    special.add(new SpecialPoint(label, branch.find(), branch.varied(), point, event));
                }
            }
        }
        return List.copyOf(special);
    }

    /** The special points of one type, such as {@code hopf}. */
    public List<SpecialPoint> special(String type) {
        return special().stream().filter(point -> point.type().equals(type)).toList();
    }

    /**
     * The point with a label such as {@code hopf-2}; a bare type is the first of its kind.
     *
     * @throws NoSuchElementException if there is none
     */
    public SpecialPoint point(String label) {
        List<SpecialPoint> special = special();
        return special.stream()
                .filter(point -> point.label().equals(label) || point.type().equals(label))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("step '" + name + "' has no '" + label + "' among "
                        + special.stream().map(SpecialPoint::label).toList()));
    }
}
