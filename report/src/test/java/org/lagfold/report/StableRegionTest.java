package org.lagfold.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Curves in the box [-2, 2] x [-2, 2] of p and q, with a slice along q = 0. */
class StableRegionTest {
    private static final List<String> NAMES = List.of("p", "q");

    private static Point point(Xy at, double root, Event... events) {
        Spectrum spectrum = new Spectrum(
                Spectrum.Kind.ROOTS,
                List.of(new Eigenvalue(new Complex(root, 0), 1e-9)),
                -9,
                OptionalDouble.empty(),
                Optional.empty());
        return new Point(
                new Equilibrium(new NamedValues(NAMES, at.x(), at.y()), new NamedValues(List.of("x"), 0)),
                spectrum,
                List.of(events));
    }

    /** An arc of a circle, with one further root. */
    private static Branch arc(double q, double radius, double turns, double root) {
        List<Point> points = IntStream.rangeClosed(0, 200)
                .mapToDouble(k -> 2 * Math.PI * turns * k / 200)
                .mapToObj(angle -> point(new Xy(radius * Math.cos(angle), q + radius * Math.sin(angle)), root))
                .toList();
        return new Branch("hopf", NAMES, points, points.size());
    }

    private static Branch upright(double p, double root) {
        return new Branch("hopf", NAMES, List.of(point(new Xy(p, -2), root), point(new Xy(p, 2), root)), 2);
    }

    private static Branch slice(DoubleUnaryOperator root) {
        List<Point> points = IntStream.rangeClosed(-200, 200)
                .mapToObj(k -> point(new Xy(k / 100.0, 0), root.applyAsDouble(k / 100.0)))
                .toList();
        return new Branch("equilibria", List.of("p"), points, points.size());
    }

    /** The shaded area. Holes run the other way round, and so count against it. */
    private static double area(String find, List<Unfollowed> left, Branch... branches) {
        List<FreeParameter> box = NAMES.stream()
                .map(name -> new FreeParameter(name, new Range(-2, 2)))
                .toList();
        StepResult step = new StepResult(
                "s", find, box, List.of(branches), Optional.empty(), left, List.of(), Optional.empty(), 0);
        List<Curve> all = Curve.all(new StudyResult("", "", new NamedValues(NAMES, 0, 0), List.of(), List.of(step)));
        double area = 0;
        for (List<Xy> outline : StableRegion.outlines(
                "p",
                "q",
                all.stream().filter(curve -> curve.varied().size() == 2).toList(),
                all)) {
            for (int k = 0; k < outline.size(); k++) {
                Xy a = outline.get(k);
                Xy b = outline.get((k + 1) % outline.size());
                area += (a.x() * b.y() - a.y() * b.x()) / 2;
            }
        }
        return area;
    }

    @Test
    void theSliceDecidesTheSide() {
        assertEquals(Math.PI, area("hopf", List.of(), arc(0, 1, 1, -1), slice(p -> p * p - 1)), 2e-3);
        assertEquals(16 - Math.PI, area("diagram", List.of(), arc(0, 1, 1, -1), slice(p -> 1 - p * p)), 2e-3);
        assertEquals(0, area("diagram", List.of(), arc(0, 1, 1, -1)));
    }

    @Test
    void aGapInTheBorderLeavesNothingShaded() {
        assertEquals(0, area("diagram", List.of(), arc(0, 1, 0.9, -1), slice(p -> p * p - 1)));
        assertEquals(0, area("hopf", List.of(), arc(0, 1, 0.9, -1), slice(p -> -1)));
    }

    @Test
    void onlyACompleteSurveyVouchesForTheEdges() {
        Branch[] halves = {upright(1, -1), upright(-1, 1), slice(p -> p - 1)};
        assertEquals(12, area("diagram", List.of(), halves), 2e-3);
        assertEquals(0, area("hopf", List.of(), halves));
        Unfollowed lost = new Unfollowed("hopf", "hopf", new NamedValues(NAMES, -2, 1), "no-convergence", "");
        assertEquals(0, area("diagram", List.of(lost), halves));
    }

    @Test
    void anIslandOffTheSliceIsStableOnlyBehindASolidCurve() {
        assertEquals(
                Math.PI / 4, area("diagram", List.of(), arc(1, 0.5, 1, -1), arc(-1, 0.7, 1, 1), slice(p -> 1)), 2e-3);
    }
}
