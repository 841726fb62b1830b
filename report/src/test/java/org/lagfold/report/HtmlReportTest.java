package org.lagfold.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.analysis.Plot;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.report.Failure;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.report.Unfollowed;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class HtmlReportTest {
    private static final String TEXT = "</pre><b a=\"1\">&amp; x<y";
    private static final Event HOPF = Event.of("hopf");

    private static NamedValues value(String name, double x) {
        return new NamedValues(List.of(name), x);
    }

    /** An equilibrium x = 2a with one root. */
    private static Point point(double a, double root, Event... events) {
        Spectrum spectrum = new Spectrum(
                Spectrum.Kind.ROOTS,
                List.of(new Eigenvalue(new Complex(root, 0), 1e-9)),
                -9,
                OptionalDouble.empty(),
                Double.isNaN(root) ? Optional.of(TEXT) : Optional.empty());
        return new Point(new Equilibrium(value("a", a), value("x", 2 * a)), spectrum, List.of(events));
    }

    private static Point orbit(double a) {
        MeshLayout mesh = new MeshLayout("none", 1, List.of(0.0, 1.0));
        Profile profile = new Profile(mesh, List.of("x"), new double[] {0}, new double[] {0});
        Orbit orbit = new Orbit(value("a", a), 7 * a, profile, value("x", a), value("x", -a), value("x", 0));
        return new Point(orbit, point(a, -1).spectrum(), List.of());
    }

    private static StepResult step(String name, Point... points) {
        return new StepResult(
                name,
                "any",
                List.of(new FreeParameter("a", new Range(0, 10))),
                points.length == 0 ? List.of() : List.of(new Branch("any", List.of(), List.of(points), points.length)),
                List.of(TEXT),
                Optional.of(new Failure("no-convergence", TEXT)),
                0);
    }

    private static StudyResult study(StepResult... steps) {
        return new StudyResult(TEXT, TEXT, value("a", 0), List.of(TEXT), List.of(steps));
    }

    private static List<String> stretches(StepResult step) {
        return Curve.all(study(step)).get(0).stretches().stream()
                .map(stretch -> stretch.style() + " "
                        + IntStream.range(stretch.from(), stretch.to()).boxed().toList())
                .toList();
    }

    static Map<String, String> files(StudyResult result) throws IOException {
        Map<String, String> files = new LinkedHashMap<>();
        Exporter.Folder folder = (name, content) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            content.writeTo(bytes);
            files.put(name, bytes.toString(StandardCharsets.UTF_8));
        };
        new HtmlReport().export(new Exporter.Request(result, folder, List.of(), Optional.empty()));
        return files;
    }

    static String page(StudyResult result) throws IOException {
        return files(result).getOrDefault("report.html", "");
    }

    @Test
    void theStyleChangesExactlyAtTheBifurcation() {
        // The root at a located point falls on either side of the axis.
        StepResult step = step(
                "s",
                point(0, -1),
                point(1, -1),
                point(2, 1e-6, HOPF),
                point(3, 1),
                point(4, -1e-6, HOPF),
                point(5, -1),
                point(6, Double.NaN),
                point(7, -1),
                point(8, 1),
                point(9, 1));
        assertEquals(
                List.of(
                        "STABLE [0, 1, 2]",
                        "UNSTABLE [2, 3, 4]",
                        "STABLE [4, 5]",
                        "UNKNOWN [5, 6, 7, 8]",
                        "UNSTABLE [8, 9]"),
                stretches(step));
    }

    @Test
    void aCriticalStartLeavesTheDecisionToItsNeighbour() {
        assertEquals(LineStyle.UNSTABLE, LineStyle.between(point(0, 0, Event.of(Event.START)), point(1, 1), false));
        assertEquals(LineStyle.UNKNOWN, LineStyle.between(point(0, 0, HOPF), point(1, 0, HOPF), false));
    }

    @Test
    void orbitsAreDrawnByTheirExtremaAndTheirPeriod() {
        StudyResult result = study(step("s", point(1, -1), point(2, -1)), step("o", orbit(1), orbit(2)));
        List<Figure> diagrams = new Diagrams(result, Curve.all(result)).all().getOrDefault("Varying a", List.of());
        assertEquals(List.of(List.of(2.0, 4.0), List.of(1.0, 2.0), List.of(-1.0, -2.0)), heights(diagrams.get(0)));
        assertEquals(List.of(List.of(7.0, 14.0)), heights(diagrams.get(1)));
    }

    private static List<List<Double>> heights(Figure figure) {
        Plane plane = (Plane) figure;
        return plane.traces().stream()
                .flatMap(trace -> plane.view().up().in(trace.sheet()).stream())
                .map(level -> DoubleStream.of(level).boxed().toList())
                .toList();
    }

    @Test
    void theStudysTextStaysText() throws Exception {
        Point odd = point(1, Double.NaN, Event.of(TEXT).with(Event.NOTE, TEXT));
        String page = page(study(step(TEXT, point(0, -1), odd)));
        Document document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(
                        new StringReader(page.replaceFirst("(?s)<script type=\"module\">.*</script>", ""))));
        assertEquals(0, document.getElementsByTagName("b").getLength());
        assertEquals(TEXT, document.getElementsByTagName("h1").item(0).getTextContent());
        assertEquals(TEXT, document.getElementsByTagName("pre").item(0).getTextContent());
        assertTrue(document.getDocumentElement().getTextContent().contains("Failure: " + TEXT));
        assertTrue(page.indexOf("class=\"warning\"") < page.indexOf("<figure"));
        assertFalse(page.replace("http://www.w3.org/", "").contains("://"));
    }

    @Test
    void whatADiagramLeftStandsAboveTheFigures() throws IOException {
        StepResult plain = step("all", point(0, -1), point(1, -1));
        Unfollowed left = new Unfollowed("hopf", "zero-hopf", value("a", 1), "depth", "too deep");
        String page = page(study(new StepResult(
                "all",
                "diagram",
                plain.vary(),
                plain.branches(),
                Optional.empty(),
                List.of(left),
                List.of(),
                Optional.empty(),
                0)));
        assertTrue(page.substring(0, page.indexOf("<figure")).contains("<td>too deep</td>"));
    }

    @Test
    void onlyCurvesAtItsParametersLieOverAMap() {
        List<String> names = List.of("a", "b", "c");
        List<Point> points = Stream.of(0.0, 1.0)
                .map(a -> new Point(
                        new Equilibrium(new NamedValues(names, a, a, 7), value("x", 0)),
                        point(0, -1).spectrum(),
                        List.of()))
                .toList();
        StudyResult result = study(new StepResult(
                "s",
                "hopf",
                List.of(),
                List.of(new Branch("hopf", List.of("b", "a"), points, 2)),
                List.of(),
                Optional.empty(),
                0));
        Diagrams diagrams = new Diagrams(result, Curve.all(result));
        Plot map = Plot.of(Plot.Kind.MAP, "cells", "parameters.a", "parameters.b", "");
        assertEquals(
                1,
                diagrams.over(map.at(new NamedValues(names, 5, 5, 7))).traces().size());
        assertEquals(
                0,
                diagrams.over(map.at(new NamedValues(names, 5, 5, 8))).traces().size());
    }

    @Test
    void thinningKeepsCornersAndGaps() {
        List<Xy> line = List.of(
                new Xy(0, 0), new Xy(5, 0.1), new Xy(10, 0), new Xy(4, 0), new Xy(Double.NaN, 0), new Xy(1.5, -2));
        assertEquals("M0 0l10 0 -6 0M1.5 -2l0 0", Paths.line(line));
    }

    @Test
    void stepsWithOnePointOrNoneStillGiveAPage() throws IOException {
        String page = page(study(step("none"), step("one", point(0, -1, Event.of(Event.START)))));
        assertTrue(page.contains("<circle"));
        assertFalse(page.substring(0, page.indexOf("<script")).contains("NaN"));
        assertFalse(page(study(step("none"))).contains("<figure"));
    }
}
