package org.lagfold.continuation.curve;

import java.util.Comparator;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** One eigenvalue's path over a step. As a test function, it is that eigenvalue's distance from the critical line. */
record Passage(Spectrum.Kind kind, EigenvaluePath from, Eigenvalue to) implements TestFunction {
    /** The eigenvalue on this path at a point of the arc. */
    Eigenvalue eigenvalue(Arc arc, double sigma) {
        Spectrum spectrum = arc.spectrum(sigma);
        if (!spectrum.trusted()) {
            throw new StepRejected(spectrum.doubt().orElseThrow());
        }
        return nearest(spectrum, expected(sigma / arc.length()));
    }

    /** Where the path is after a share of the step, roughly. */
    Complex expected(double share) {
        return from.at().value().times(1 - share).plus(to.value().times(share));
    }

    static Eigenvalue nearest(Spectrum spectrum, Complex value) {
        return spectrum.eigenvalues().stream()
                .min(Comparator.comparingDouble(e -> e.value().minus(value).abs()))
                .orElseThrow(() -> new StepRejected("an eigenvalue was lost"));
    }

    @Override
    public double at(Arc arc, double sigma) {
        return kind.growth(eigenvalue(arc, sigma).value());
    }

    @Override
    public double noise(Arc arc, double sigma) {
        // On a mesh, an eigenvalue's own estimate is far above what comparing meshes shows.
        return arc.chart().problem().refined().isPresent()
                ? 0
                : eigenvalue(arc, sigma).error();
    }

    /** Whether it is real at an end, and on the side of the plane where folds happen. */
    boolean nearNeutral() {
        return (realWithin(from.at()) || realWithin(to)) && (kind == Spectrum.Kind.ROOTS || larger().re() > 0);
    }

    /**
     * A multiplier can pass through zero within a step, so the end nearer to the circle's outside tells where it
     * crosses.
     */
    private Complex larger() {
        return from.at().value().abs() > to.value().abs() ? from.at().value() : to.value();
    }

    /** A motion below this may be no more than the errors at the two ends. */
    double blur() {
        return 4 * (from.at().error() + to.error());
    }

    /** Whether it leaves or reaches the real axis. */
    boolean collides() {
        return realWithin(from.at()) != realWithin(to);
    }

    /** A mesh can split a double real eigenvalue into a complex pair. */
    private static boolean realWithin(Eigenvalue eigenvalue) {
        return Math.abs(eigenvalue.value().im()) <= eigenvalue.error();
    }

    /** Whether this is the lower member of a complex pair. */
    boolean mirrored() {
        return !realWithin(from.at()) && !realWithin(to) && to.value().im() < 0;
    }

    /** Whether the two are copies of one multiple eigenvalue. */
    boolean coincides(Passage other) {
        return same(from.at(), other.from.at()) && same(to, other.to);
    }

    static boolean same(Eigenvalue a, Eigenvalue b) {
        return a.value().minus(b.value()).abs() <= 2 * (a.error() + b.error());
    }
}
