package org.lagfold.continuation.curve;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.ZeroProblem;

/**
 * The first point of a branch, on a mesh that meets the tolerance.
 *
 * @param node with its forward tangent; empty if there is no free parameter
 */
record FirstPoint(ConstrainedPoint fix, Optional<CurvePoint> node) {
    private static final int ADAPTATIONS = 12;

    /** Below this share of the tangent, the parameter does not determine the point well. */
    static final double ACROSS = 1e-4;

    /** Below this share, the parameter counts as stationary. */
    private static final double STATIONARY = 1e-6;

    /** Takes the free parameters, and those of them that should keep their values if they can. */
    static FirstPoint settle(Chart first, double[] y, List<String> free, List<String> kept) {
        Constraint constraint =
                free.isEmpty() ? new Constraint.None() : new Constraint.Pin(free.get(0), y[first.index(free.get(0))]);
        ConstrainedPoint fix = new ConstrainedPoint(first, y, 0, constraint);
        if (!free.isEmpty()) {
            fix = hold(
                    first,
                    oriented(fix, free),
                    Stream.concat(kept.stream(), free.stream()).toList());
        }
        try {
            fix = fix.on(first, UnaryOperator.identity());
            for (int k = 0; k < ADAPTATIONS; k++) {
                Chart chart = fix.chart().with(fix.chart().problem().centredAt(fix.y()));
                fix = new ConstrainedPoint(chart, fix.y(), fix.solverError(), fix.constraint());
                Optional<ZeroProblem.Transfer> transfer = chart.problem().adapted(List.of(fix.y()));
                if (transfer.isEmpty()) {
                    break;
                }
                fix = fix.on(
                        chart.with(transfer.get().problem()), transfer.get().map());
            }
        } catch (StepRejected e) {
            throw new ComputationException(
                    ComputationException.Reason.NO_CONVERGENCE,
                    "the first point does not converge. Try a better guess, or start at other parameter values");
        }
        return new FirstPoint(fix, free.isEmpty() ? Optional.empty() : Optional.of(oriented(fix, free)));
    }

    /** A node as a located point: at its value of the first of these parameters that the branch does not run across. */
    static ConstrainedPoint hold(Chart chart, CurvePoint node, List<String> parameters) {
        return parameters.stream()
                .filter(name -> Math.abs(chart.component(node.tangent(), name)) >= ACROSS)
                .findFirst()
                .map(name -> new ConstrainedPoint(
                        chart, node.y(), node.error(), new Constraint.Pin(name, node.y()[chart.index(name)])))
                .orElseGet(() -> ConstrainedPoint.across(chart, node));
    }

    private static CurvePoint oriented(ConstrainedPoint fix, List<String> free) {
        Chart chart = fix.chart();
        // At a fold the first solve is singular, which makes it a step of inverse iteration; the second is regular.
        CurvePoint node = chart.node(fix.y(), fix.solverError(), chart.axis(chart.index(free.get(0))))
                .flatMap(rough -> chart.node(fix.y(), fix.solverError(), rough.tangent()))
                .orElseThrow(() -> new ComputationException(
                        ComputationException.Reason.UNDEFINED,
                        "the equations have no derivative at the start, so the branch has no direction. Start at other"
                                + " parameter values"));
        return forward(chart, node, free);
    }

    /** Forward is where the first free parameter that changes increases, or else the first other unknown that does. */
    static CurvePoint forward(Chart chart, CurvePoint node, List<String> free) {
        double[] scales = chart.problem().scales();
        double leading = IntStream.concat(free.stream().mapToInt(chart::index), IntStream.range(0, scales.length))
                .mapToDouble(i -> node.tangent()[i] / scales[i])
                .filter(t -> Math.abs(t) > STATIONARY)
                .findFirst()
                .orElse(1);
        return leading > 0 ? node : node.reversed();
    }
}
