package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.lagfold.fixtures.ConnectionModels.allee;
import static org.lagfold.fixtures.ConnectionModels.connection;
import static org.lagfold.fixtures.ConnectionModels.endNoting;
import static org.lagfold.fixtures.ConnectionModels.field;
import static org.lagfold.fixtures.ConnectionModels.fromOrbit;
import static org.lagfold.fixtures.ConnectionModels.fromTakens;
import static org.lagfold.fixtures.ConnectionModels.front;
import static org.lagfold.fixtures.ConnectionModels.loop;
import static org.lagfold.fixtures.ConnectionModels.nagumo;
import static org.lagfold.fixtures.ConnectionModels.sech;
import static org.lagfold.fixtures.ConnectionModels.sechLoop;
import static org.lagfold.fixtures.ConnectionModels.sechOrbits;
import static org.lagfold.fixtures.ConnectionModels.speed;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.lastEnd;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.reason;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;
import static org.lagfold.fixtures.Runs.unstable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.Complex;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.RunOptions;
import org.lagfold.study.Service;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;
import org.lagfold.testkit.LambertW;

/** Connections by projection conditions, against closed forms. */
@Tag("slow")
class ConnectionsTest {
    /** The profile is the loop, shifted so that y vanishes at its top. */
    private static void assertIsTheLoop(Point point) {
        Connection connection = connection(point);
        double[] x = connection.profile().values("x");
        double[] y = connection.profile().values("y");
        double[] s = connection.profile().nodes();
        int top = IntStream.range(0, x.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> x[i]))
                .orElseThrow();
        double slope = -y[top] / x[top];
        double sinceTop = Math.log((1 + slope) / (1 - slope));
        for (int i = 0; i < x.length; i++) {
            assertEquals(loop(sinceTop + (s[i] - s[top]) * connection.duration()), x[i], 5e-8, "node " + i);
        }
        assertEquals(1.5, connection.max().get("x"), 2e-8);
        assertEquals(Connection.Kind.HOMOCLINIC, connection.kind());
    }

    @ParameterizedTest
    @CsvSource({"collocation, 0.2", "pseudospectral, 0.2", "collocation, 0.3 + 0.1*x(t-tau)"})
    void aDelayedLoopIsFoundFromALongOrbit(String discretization, String delay) {
        StepResult step = run(
                sech(delay, -2, 0.5),
                sechOrbits(22),
                fromOrbit(22)
                        .vary("m", -0.1, 0.5)
                        .vary("a", 0, 0.5)
                        .mark("a", 0.3)
                        .use(Service.DISCRETIZATION, discretization));
        assertEquals(0.1, step.point("start").parameter("a"));
        for (SpecialPoint point : step.special()) {
            assertLocated(Math.pow(point.parameter("a"), 2), point, "m", 1e-8);
            assertEquals(Optional.of("homoclinic"), point.event().text("kind"));
            assertEquals(1, unstable(point));
        }
        assertEquals(List.of(), bifurcations(step));
        step.points().forEach(ConnectionsTest::assertIsTheLoop);
    }

    @Test
    void theErrorCoversACoarseToleranceAndAFixedMesh() {
        Step rough = sechLoop().vary("a", 0, 0.5);
        for (Step loop :
                List.of(rough.tolerance(1e-3), rough.option("intervals", 10).option("degree", 3))) {
            run(sech("0.2", -2, 0.5), loop)
                    .special()
                    .forEach(point -> assertLocated(Math.pow(point.parameter("a"), 2), point, "m", 0.05));
        }
    }

    @Test
    void theIntervalGrowsWithTheAccuracySought() {
        Step front = front().vary("a", 0.2, 0.3);
        SpecialPoint fine = run(nagumo(), front.tolerance(1e-12)).point("start");
        SpecialPoint coarse = run(nagumo(), front.tolerance(1e-4)).point("start");
        assertLocated(speed(0.25), fine, "c", 1e-11);
        assertLocated(speed(0.25), coarse, "c", 1e-4);
        assertTrue(connection(fine.point()).duration()
                > 1.8 * connection(coarse.point()).duration());
    }

    @Test
    void aSaddleFocusReportsItsRootsAndEndsBeforeItsHopfPoint() {
        StepResult step = run(sech("0.2", 0, -0.8), sechLoop().vary("g", -2, -0.5));
        Complex root = LambertW.roots(0, new Complex(-0.8, 0), 1, 2).get(0);
        SpecialPoint start = step.point("start");
        assertEquals(1, field(start, "saddle.leadingUnstable.re"), 1e-8);
        assertEquals(root.re(), field(start, "saddle.leadingStable.re"), 1e-8);
        assertEquals(Math.abs(root.im()), field(start, "saddle.leadingStable.im"), 1e-8);
        assertEquals(1 + root.re(), field(start, "saddle.quantity"), 1e-8);
        SpecialPoint end = endNoting(step, "Hopf");
        assertEquals("bifurcation", reason(end));
        assertEquals(-Math.PI / 2 + 0.025, end.parameter("g"), 0.025);
        assertLocated(0.01, end, "m", 1e-8);
    }

    @Test
    void twoUnstableRootsMayBecomeAComplexPair() {
        // The roots of z = 1.6 + g exp(-z) meet at g = -exp(0.6), and one of them is zero at g = -1.6.
        StepResult step = run(sech("0.2", 1.6, -2), sechLoop().vary("g", -4, -1).mark("g", -1.7));
        assertTrue(field(step.point("start"), "saddle.leadingUnstable.im") > 0.1);
        assertEquals(0, field(step.point("mark"), "saddle.leadingUnstable.im"));
        for (SpecialPoint point : step.special()) {
            assertEquals(3, unstable(point));
            assertLocated(0.01, point, "m", 1e-6);
            assertIsTheLoop(point.point());
        }
        assertEquals(-1.6, endNoting(step, "fold").parameter("g"), 2e-3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void nagumosFrontHasItsSpeed(String discretization) {
        StepResult step = run(nagumo(), front().vary("a", -0.1, 0.9).use(Service.DISCRETIZATION, discretization));
        for (SpecialPoint point : step.special()) {
            assertLocated(speed(point.parameter("a")), point, "c", 1e-8);
            assertEquals(Optional.of("heteroclinic"), point.event().text("kind"));
            assertEquals(0, field(point, "saddle.state.u"), 1e-12);
            assertEquals(1, field(point, "target.state.u"), 1e-12);
            assertEquals(Math.sqrt(0.5), field(point, "saddle.leadingUnstable.re"), 1e-8);
            assertEquals(-Math.sqrt(0.5), field(point, "target.leadingStable.re"), 1e-8);
        }
        assertEquals(0, endNoting(step, "fold").parameter("a"), 1e-3);
    }

    @Test
    void sandstedesLoopPassesANeutralSaddle() {
        // The loop is x^2 (1 - x) = y^2 for n = 0, and the saddle's leading roots are a + 1 and a - 1.
        StepResult step = run(
                model("""
                        x' = a*x + y - a*x^2 + 0.2*(2 - 3*x)*z + n*x
                        y' = x + a*y - 1.5*x^2 - 1.5*a*x*y
                        z' = -2*z + x*(x^2*(1 - x) - y^2)
                        """, "a=0.3 n=0.02"),
                Step.of("loop", "connection")
                        .guess("x", "1/cosh((t - 8)/2)^2")
                        .guess("y", "-tanh((t - 8)/2)/cosh((t - 8)/2)^2")
                        .period(16)
                        .vary("n", -1, 1)
                        .vary("a", -0.2, 0.4));
        assertEquals(List.of("neutral-saddle"), bifurcations(step));
        assertLocated(0, step.point("neutral-saddle"), "a", 1e-7);
        step.points()
                .forEach(point -> assertEquals(
                        2 * point.solution().parameters().get("a"),
                        point.fields().get("saddle.quantity"),
                        1e-8));
    }

    @Test
    void aClosedCurveClosesWithoutAFalseNeutralSaddle() {
        StepResult step = run(
                model(
                        "H = y^2/2 - x^2/2 + x^3/3\nx' = y\ny' = x - x^2 + y*(0.1*(a^2 + b^2 - 1) - H(t-0.2))",
                        "a=0.9 b=0.6"),
                Step.of("loop", "connection")
                        .guess("x", t -> loop(t - 9))
                        .guess("y", t -> -loop(t - 9) * Math.tanh((t - 9) / 2))
                        .period(18)
                        .vary("a", -2, 2)
                        .vary("b", -2, 2));
        assertEquals("closed", reason(lastEnd(step)));
        assertEquals(List.of(), bifurcations(step));
        step.points().stream()
                .map(point -> point.solution().parameters())
                .forEach(p -> assertEquals(1, Math.hypot(p.get("a"), p.get("b")), 1e-8));
    }

    @Test
    void aCurveEndsWhereADelayVanishes() {
        StepResult step = run(sech("0.2", -2, 0.5), sechLoop().vary("tau", -1, 1));
        SpecialPoint end = endNoting(step, "t-tau");
        assertEquals("negative-delay", reason(end));
        assertLocated(0, end, "tau", 1e-8);
    }

    @Test
    void ofACycleTheLegThatDefinesACurveIsFollowed() {
        StepResult step = run(
                allee(""),
                steady("m", 0.4, 0.9),
                orbits().from("steady", "hopf").option("max-period", 150),
                fromOrbit(150).vary("m", 0.3, 0.95).vary("l", 0.1, 0.4));
        for (SpecialPoint point : step.special()) {
            assertLocated((1 + point.parameter("l")) / 2, point, "m", 1e-8);
            assertEquals(1, connection(point.point()).saddle().get("u"), 1e-12);
            assertEquals(
                    point.parameter("l"), connection(point.point()).target().get("u"), 1e-12);
        }
    }

    /** Each has the normal form {@code u'' = a u^2 + (d + b u) u'}, whose loop at the saddle u has {@code d = 5 b u / 7}. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            collocation;    x' = p + q*(x - x(t-1)) + x^2;                   1;   2;              1.333333333
            pseudospectral; x' = p + q*(x - x(t-1)) + x^2;                   1;   2;              1.333333333
            collocation;    x' = p + q*(x - x(t - 1 - 0.2*x)) + x^2;         1;   2;              1.733333333
            collocation;    x' = 0.3*x'(t-1) + p + q*(x - x(t-1)) + x^2;     0.7; 1.538461538;    1.262327416
            """)
    void aLoopLeavesABogdanovTakensPointAsMelnikovsIntegralSays(
            String discretization, String equation, double critical, double a, double b) {
        StepResult step = run(
                model(equation, "p=-0.1 q=0.5").state("x", -0.3),
                fromTakens(
                        0, critical + 0.05, Step.of("loop", "connection").use(Service.DISCRETIZATION, discretization)));
        assertEquals(critical, endNoting(step, "Bogdanov-Takens").parameter("q"), 1e-3);
        assertEquals(
                Set.of("bifurcation", "bound"),
                step.special(Event.END).stream().map(Runs::reason).collect(Collectors.toSet()));
        for (Point point : step.points()) {
            double saddle = Math.sqrt(-point.solution().parameters().get("p"));
            assertEquals(saddle, connection(point).saddle().get("x"), 1e-9);
            // The next term is of second order, and a point without an error of its own has the tolerance.
            double error = point.events().stream()
                    .mapToDouble(Event::error)
                    .findFirst()
                    .orElse(1e-8);
            assertEquals(
                    critical + 5 * b * saddle / (7 * a),
                    point.solution().parameters().get("q"),
                    0.15 * saddle * saddle + error);
        }
    }

    @Test
    void aCurveGoesOnFromAnyOfItsPointsAndShrinksIntoTheBogdanovTakensPoint() {
        StudyBuilder study = model("x' = p + q*(x - x(t-tau)) + (x - 3)^2", "p=-0.1 q=0.5 tau=1")
                .state("x", 2.7);
        Stream.of(fromTakens(0, 1.2, Step.of("loop", "connection").mark("q", 1.1)))
                .forEach(study::step);
        StepResult step = run(
                study,
                Step.of("again", "connection")
                        .from("loop", "mark")
                        .vary("p", -1, 1)
                        .vary("tau", 0.5, 1.1));
        assertEquals(1, step.point("start").parameter("tau"));
        assertEquals(1 / 1.1, endNoting(step, "Bogdanov-Takens").parameter("tau"), 3e-3);
    }

    @Test
    void aSlowFrontStaysAccurateOnItsWayIntoASymmetricBogdanovTakensPoint() {
        // To leading order x'' = 2 p x + 2 x^3 + 2 (q - 1 + p/3 + x^2) x'; Melnikov gives q - 1 = -2 p / 15.
        StepResult step = run(
                model("x' = p*x + q*(x - x(t-1)) + x^3", "p=-0.01 q=1"),
                Step.of("front", "connection")
                        .guess("x", "0.1*tanh(0.1*(t - 50))")
                        .period(100)
                        .vary("q", 0.9, 1.1)
                        .vary("p", -0.02, 0.02));
        assertEquals(0, endNoting(step, "Bogdanov-Takens").parameter("p"), 1e-4);
        for (Point point : step.points()) {
            double p = point.solution().parameters().get("p");
            assertEquals(1 - 2 * p / 15, point.solution().parameters().get("q"), 0.1 * p * p + 1e-8);
        }
    }

    @Test
    void lorenzsLoopIsWhereTheLiteratureHasIt() {
        StepResult step = run(
                model("x' = s*(y - x)\ny' = r*x - y - x*z\nz' = x*y - 8/3*z", "r=20 s=10")
                        .state("x", 7)
                        .state("y", 7)
                        .state("z", 19),
                steady("r", 5, 30),
                orbits().from("steady", "hopf").option("max-period", 3),
                fromOrbit(3).vary("r", 5, 30).vary("s", 9.5, 10.5));
        assertEquals(13.926557, step.point("start").parameter("r"), 1e-6);
        assertEquals(
                (Math.sqrt(81 + 40 * 13.926557) - 11) / 2 - 8.0 / 3,
                field(step.point("start"), "saddle.quantity"),
                1e-5);
    }

    @Test
    void resultsAreStoredWithoutLoss(@TempDir Path folder) throws IOException {
        StepResult step = nagumo().step(front().vary("a", 0.2, 0.3))
                .build()
                .run(folder, RunOptions.defaults())
                .steps()
                .get(0);
        assertEquals(step.points(), Study.readResults(folder).steps().get(0).points());
        List<String> rows = Files.readAllLines(folder.resolve("front.csv"));
        List<String> header = List.of(rows.get(0).split(",", -1));
        String[] first = rows.get(1).split(",", -1);
        assertEquals("heteroclinic", first[header.indexOf("kind")]);
        assertEquals(-speed(0.2), Double.parseDouble(first[header.indexOf("saddle.quantity")]), 1e-8);
        assertTrue(Files.readString(folder.resolve("report.html")).contains("connecting orbits"));
    }
}
