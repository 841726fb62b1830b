package org.lagfold.continuation.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.Complex;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * One eigenvalue over the last few points of a branch.
 *
 * @param samples from the latest backwards
 * @param lastOffLine its last value that was clearly off the critical line, the latest point left out
 */
public record EigenvaluePath(
        Spectrum.Kind kind, List<Sample> samples, int multiplicity, Optional<Complex> lastOffLine) {
    /**
     * The eigenvalue at one point.
     *
     * @param behind the arclength from there to the latest point
     * @param criticalFor at how many points in a row it has been critical, the first of the path not counted
     */
    record Sample(double behind, Eigenvalue at, int criticalFor) {}

    /** A path of one point for each distinct eigenvalue, or none if the spectrum is in doubt. */
    public static List<EigenvaluePath> begin(Spectrum spectrum) {
        return spectrum.trusted()
                ? DistinctEigenvalue.of(spectrum).stream()
                        .map(distinct -> begin(spectrum.kind(), distinct.mean(), distinct.multiplicity()))
                        .toList()
                : List.of();
    }

    static EigenvaluePath begin(Spectrum.Kind kind, Eigenvalue at, int multiplicity) {
        return new EigenvaluePath(kind, List.of(new Sample(0, at, 0)), multiplicity, Optional.empty());
    }

    /** The path after a step, for so many of its copies. */
    EigenvaluePath extended(Eigenvalue next, int copies, double step) {
        List<Sample> longer = new ArrayList<>(List.of(new Sample(0, next, side(next) == 0 ? criticalFor() + 1 : 0)));
        samples.stream()
                .limit(Interpolation.POINTS - 1)
                .forEach(sample -> longer.add(new Sample(sample.behind + step, sample.at, sample.criticalFor)));
        return new EigenvaluePath(kind, longer, copies, isCritical(0) ? lastOffLine : Optional.of(value(0)));
    }

    /** At how many points in a row it has been critical. */
    public int criticalFor() {
        return samples.get(0).criticalFor;
    }

    /**
     * A path's first point, with the error that its place on the curve leaves once the next shows its speed. A branch that
     * starts on a bifurcation then starts on it whichever way rounding went.
     *
     * @param share the place's uncertainty, as a share of the step
     */
    EigenvaluePath blurred(Eigenvalue next, double share) {
        double error = at(0).error() + share * next.value().minus(value(0)).abs();
        return samples.size() > 1 ? this : begin(kind, new Eigenvalue(value(0), error), multiplicity);
    }

    EigenvaluePath withMultiplicity(int copies) {
        return new EigenvaluePath(kind, samples, copies, lastOffLine);
    }

    /** Without the memory of the side that it came from, so that leaving the line is no crossing. */
    public EigenvaluePath forgettingItsSide() {
        return new EigenvaluePath(kind, samples, multiplicity, Optional.empty());
    }

    /** The eigenvalue so many points back. */
    Eigenvalue at(int back) {
        return samples.get(back).at;
    }

    Complex value(int back) {
        return at(back).value();
    }

    double growth(int back) {
        return kind.growth(value(back));
    }

    boolean isCritical(int back) {
        return side(at(back)) == 0;
    }

    private int side(Eigenvalue eigenvalue) {
        double growth = kind.growth(eigenvalue.value());
        return Math.abs(growth) <= eigenvalue.error() ? 0 : growth > 0 ? 1 : -1;
    }

    /** Whether it is the eigenvalue of a fold, to within its error. */
    public boolean isNeutral() {
        return isCritical(0) && DistinctEigenvalue.coincide(at(0), new Eigenvalue(kind.neutral(), 0));
    }

    /** Whether it is real at both ends of the last step. */
    boolean isReal() {
        return value(0).im() == 0 && value(1).im() == 0;
    }

    /** Whether the last step has taken it clearly to the other side. */
    boolean changesSide() {
        return lastOffLine.filter(old -> kind.growth(old) * side(at(0)) < 0).isPresent();
    }

    /** Its least distance from the critical line at the ends of the last step; 0 if the line lies between. */
    double clearance() {
        return growth(0) * growth(1) > 0 ? Math.min(Math.abs(growth(0)), Math.abs(growth(1))) : 0;
    }

    /** The straight line through a point and the one before it, at an arclength ahead of the latest point. */
    Complex extrapolated(int back, double ahead) {
        if (back + 1 == samples.size()) {
            return value(back);
        }
        double near = samples.get(back).behind;
        double far = samples.get(back + 1).behind;
        return value(back).plus(value(back).minus(value(back + 1)).times((ahead + near) / (far - near)));
    }

    /** How far the last step has taken it from where the step before pointed. */
    double predictionError() {
        return value(0).minus(extrapolated(1, 0)).abs();
    }

    /** The sum of the errors at both ends of the last step. */
    double noise() {
        return at(0).error() + at(1).error();
    }
}
