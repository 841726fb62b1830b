package org.lagfold.continuation.curve;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.Measure;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.sparse.SparseLu;

/**
 * The piece of curve that one step covers, as a function of the pseudo-arclength sigma along the first end's tangent.
 * Points between the ends are corrected from the cubic through them, on demand and once.
 */
final class Arc {
    /** Where an arc is halved. It is off centre, because round numbers put branch points at the middle of a step. */
    static final double OFF_CENTRE = 0.4871;

    private final Chart chart;
    private final CurvePoint from;
    private final CurvePoint to;
    private final double length;
    private final Optional<Spectrum> nearby;
    private final Map<Double, CurvePoint> nodes = new HashMap<>();
    private final Map<CurvePoint, SparseLu.Determinant> determinants = new HashMap<>();
    private final Map<Double, Spectrum> spectra = new HashMap<>();

    private Arc(Chart chart, CurvePoint from, CurvePoint to, Optional<Spectrum> nearby) {
        this.chart = chart;
        this.from = from;
        this.to = to;
        this.nearby = nearby;
        length = sigma(to.y());
    }

    static Arc between(Chart chart, CurvePoint from, Spectrum atFrom, CurvePoint to) {
        Arc arc = new Arc(chart, from, to, Optional.of(atFrom));
        arc.nodes.put(0.0, from);
        arc.nodes.put(arc.length, to);
        arc.spectra.put(0.0, atFrom);
        return arc;
    }

    /** The arc on another mesh. Its ends serve as predictors only. */
    Arc moved(Chart other, UnaryOperator<double[]> map) {
        UnaryOperator<CurvePoint> move =
                node -> CurvePoint.singular(map.apply(node.y()), map.apply(node.tangent()), node.error());
        return new Arc(other, move.apply(from), move.apply(to), nearby);
    }

    Chart chart() {
        return chart;
    }

    CurvePoint from() {
        return from;
    }

    CurvePoint to() {
        return to;
    }

    double length() {
        return length;
    }

    /** Whether the determinant changes sign, as it does at a branch point. */
    boolean branches() {
        return from.determinant().sign() * to.determinant().sign() < 0
                && determinant(from).sign() * determinant(to).sign() < 0;
    }

    /** The exact one, of a node of this arc. */
    SparseLu.Determinant determinant(CurvePoint node) {
        return determinants.computeIfAbsent(node, chart::exactDeterminant);
    }

    double sigma(double[] y) {
        return chart.dot(from.tangent(), Vectors.plus(y, -1, from.y()));
    }

    double[] predictor(double sigma) {
        double u = sigma / length;
        double[] y = Vectors.plus(from.y(), u * u * (3 - 2 * u), Vectors.plus(to.y(), -1, from.y()));
        Vectors.add(y, sigma * (1 - u) * (1 - u) / chart.dot(from.tangent(), from.tangent()), from.tangent());
        Vectors.add(y, -sigma * u * (1 - u) / chart.dot(from.tangent(), to.tangent()), to.tangent());
        return y;
    }

    /** The point at sigma, which may lie a little beyond the ends. Throws {@link StepRejected} if there is none. */
    CurvePoint node(double sigma) {
        return nodes.computeIfAbsent(sigma, s -> {
            double[] predictor = predictor(s);
            return chart.node(predictor, new Constraint.Plane(predictor, from.tangent()), from.tangent())
                    .orElseThrow(StepRejected::noConvergence);
        });
    }

    /**
     * Corrects the point at sigma once more. A nearly singular determinant feels what the corrector's tolerance leaves.
     */
    void polish(double sigma) {
        double[] y = node(sigma).y();
        chart.node(y, new Constraint.Plane(y, from.tangent()), from.tangent())
                .ifPresent(node -> nodes.put(sigma, node));
    }

    /** The value of the problem's k-th monitor. */
    Measure measure(int k, double sigma) {
        return chart.problem().monitors().get(k).function().apply(node(sigma).y());
    }

    /** Whether a spectrum from within the arc comes much nearer to the neutral value than that of an end. */
    boolean dips(Spectrum within) {
        return fromNeutral(within) < 0.5 * Math.max(fromNeutral(spectrum(0)), fromNeutral(spectrum(length())));
    }

    private static double fromNeutral(Spectrum spectrum) {
        return spectrum.eigenvalues().stream()
                .mapToDouble(e -> e.value().minus(spectrum.kind().neutral()).abs())
                .min()
                .orElse(Double.NaN);
    }

    Spectrum spectrum(double sigma) {
        return spectra.computeIfAbsent(
                sigma, s -> ConstrainedPoint.across(chart, node(s)).spectrum(nearby));
    }
}
