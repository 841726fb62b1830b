package org.lagfold.api.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.stability.Spectrum;

class PointTableTest {
    @ParameterizedTest
    @CsvSource({
        "1.32492152576, 3e-9, 1.32492153",
        "1.32492152576, 2e-3, 1.32",
        "1.32492152576, 0, 1.32492152576",
        "3.14159265358979, 1e-16, 3.14159265359",
        "1324921.52576, 40, 1324900",
        "-4.2e-17, 1e-12, 0",
        "-4.2123e-7, 1e-9, -4.21e-7",
        "5.0000001e9, 1e4, 5e9",
        "1.7, Infinity, 1.7"
    })
    void noDigitIsFinerThanTheError(double value, double error, String text) {
        assertEquals(text, Digits.within(value, error));
    }

    @Test
    void prescribedValuesAreWholeAndLocatedOnesRounded() {
        Point mark = point(1.234567, Event.of(Event.MARK).withError(2e-3));
        Point hopf = point(Math.PI / 2, Event.of("hopf").withError(3e-5).with("frequency", Math.E));
        StepResult step = new StepResult(
                "s",
                "equilibria",
                List.of(new FreeParameter("a", new Range(0, 2))),
                List.of(new Branch("equilibria", List.of(), List.of(mark, hopf), 0)),
                List.of(),
                Optional.empty(),
                0);
        PointTable table = PointTable.of(step).get(0);
        assertEquals(List.of("point", "a", "x", "unstable", "error", "details"), table.header());
        assertEquals(
                List.of(
                        List.of("mark-1", "1.234567", "3.14", "?", "0.002", ""),
                        List.of("hopf-1", "1.5708", "3.142", "?", "3e-5", "frequency 2.718")),
                table.rows());
    }

    @Test
    void anOrbitAtAHopfPointHasTheDigitsOfItsParameter() {
        for (Event event : List.of(Event.of(Event.START), Event.end(EndReason.BIFURCATION))) {
            assertEquals(
                    List.of("315.71235", "0.02718282"),
                    row(315.7123456789012, Math.E / 100, event, 5e-6).subList(1, 3));
            assertEquals(
                    List.of("0.02718", "315.7"),
                    row(Math.E / 100, 315.7123456789012, event, 5e-6).subList(1, 3));
        }
    }

    @Test
    void anErrorWithoutAnEstimateIsUnknown() {
        assertEquals(
                List.of("mark-1", "3.14159", "2.71828", "0", "0", "?", "unknown", ""),
                row(Math.PI, Math.E, Event.of(Event.MARK), Double.POSITIVE_INFINITY));
    }

    @Test
    void aStateThatIsOnlyNoiseCostsNoDigits() {
        assertEquals(List.of("mark-1", "0", "0", "?", "2e-14", "b -1.1547"), firstRow(2.04142e-69 * Math.PI, -2.3e-35));
    }

    @Test
    void aStateThatPassesZeroCostsOnlyItsOwnDigits() {
        assertEquals(
                List.of("mark-1", "0.5", "3.1e-12", "?", "2e-14", "b -1.1547"), firstRow(0.5, Math.PI * 1e-12, 0.3));
    }

    /** Of a branch with these states. */
    private static List<String> firstRow(double a, double... states) {
        Event mark = Event.of(Event.MARK).withError(2e-14).with("normalForm.b", -2 / Math.sqrt(3));
        List<Point> points = Arrays.stream(states)
                .mapToObj(x -> new Point(
                        new Equilibrium(new NamedValues(List.of("a"), a), new NamedValues(List.of("x"), x)),
                        Spectrum.unavailable(Spectrum.Kind.ROOTS, "none"),
                        List.of(mark)))
                .toList();
        StepResult step = new StepResult(
                "s",
                "equilibria",
                List.of(new FreeParameter("a", new Range(-1, 1))),
                List.of(new Branch("equilibria", List.of(), points, 0)),
                List.of(),
                Optional.empty(),
                0);
        return PointTable.of(step).get(0).rows().get(0);
    }

    private static List<String> row(double a, double period, Event event, double error) {
        NamedValues zero = new NamedValues(List.of("x"), 0);
        Profile profile =
                new Profile(new MeshLayout("none", 1, List.of(0.0, 1.0)), List.of("x"), new double[1], new double[1]);
        Point point = new Point(
                new Orbit(new NamedValues(List.of("a"), a), period, profile, zero, zero, zero),
                Spectrum.unavailable(Spectrum.Kind.MULTIPLIERS, "none"),
                List.of(event.withError(error)));
        StepResult step = new StepResult(
                "s",
                "orbits",
                List.of(new FreeParameter("a", new Range(0, 1.2 * Math.max(a, 0.05)))),
                List.of(new Branch("orbits", List.of("a"), List.of(point), 0)),
                List.of(),
                Optional.empty(),
                0);
        return PointTable.of(step).get(0).rows().get(0);
    }

    private static Point point(double a, Event event) {
        return new Point(
                new Equilibrium(new NamedValues(List.of("a"), a), new NamedValues(List.of("x"), Math.PI)),
                Spectrum.unavailable(Spectrum.Kind.ROOTS, "none"),
                List.of(event));
    }
}
