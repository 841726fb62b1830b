package org.lagfold.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lagfold.api.Complex;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.report.Branch;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Cover;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

class ManifoldTest {
    private static final List<String> PARAMETERS = List.of("p", "τ");
    private static final Cover COVER = new Cover(2, List.of(new Cover.Triangle(0, 1, 2)), 0.5, List.of("p < 1"));

    private static Point point(double p, double tau, double root) {
        return new Point(
                new Equilibrium(new NamedValues(PARAMETERS, p, tau), new NamedValues(List.of("x"), 2 * p)),
                new Spectrum(
                        Spectrum.Kind.ROOTS,
                        List.of(new Eigenvalue(new Complex(root, 0), 0)),
                        -9,
                        OptionalDouble.empty(),
                        Optional.empty()),
                List.of());
    }

    private static StepResult step(Cover cover) {
        return new StepResult(
                "s",
                "equilibria",
                PARAMETERS.stream()
                        .map(name -> new FreeParameter(name, new Range(0, 1)))
                        .toList(),
                List.of(new Branch(
                        "equilibria",
                        List.of(),
                        List.of(point(0, 0, -1), point(1, 0, 3), point(0, 1, -1)),
                        3,
                        Optional.of(cover))),
                List.of(),
                Optional.empty(),
                0);
    }

    @Test
    void aTriangleIsWrittenAsPolygonalData() {
        assertEquals("""
                # vtk DataFile Version 3.0
                lagfold: x, y and z are p, %CF%84, x
                ASCII
                DATASET POLYDATA
                POINTS 3 double
                0.0 0.0 0.0
                1.0 0.0 2.0
                0.0 1.0 0.0
                POLYGONS 1 4
                3 0 1 2
                POINT_DATA 3
                SCALARS unstable int 1
                LOOKUP_TABLE default
                0
                1
                0
                FIELD numbers 3
                parameters.p 1 3 double
                0.0
                1.0
                0.0
                parameters.%CF%84 1 3 double
                0.0
                0.0
                1.0
                state.x 1 3 double
                0.0
                2.0
                0.0
                """, VtkExport.text(step(COVER)));
        assertTrue(VtkExport.text(step(Cover.begun(3))).contains("\nVERTICES 3 6\n1 0\n1 1\n1 2\n"));
    }

    @Test
    void theColourChangesWhereTheInterpolatedRootCrosses() {
        Scene scene = Scene.of(step(COVER), COVER);
        assertEquals(
                List.of(Tint.STABLE, Tint.UNSTABLE),
                scene.shapes().stream().map(Scene.Shape::tint).toList());
        double least = scene.shapes().get(1).corners().stream()
                .mapToDouble(Xyz::x)
                .min()
                .orElseThrow();
        assertEquals(scene.axes().get(0).fraction(0.25), least, 1e-15);
    }

    @Test
    void aResonanceIsLabelledByItsRatio() {
        SpecialPoint point = new SpecialPoint(
                "resonance-7",
                "torus",
                List.of(),
                point(0, 0, -1),
                Event.of(Types.RESONANCE).with(Types.RATIO, "2:9"));
        assertEquals("2:9", Vocabulary.label(point));
    }

    @Test
    void thePageShowsASurfaceAndNoCurveThroughItsPoints() throws IOException {
        StudyResult result =
                new StudyResult("", "", new NamedValues(PARAMETERS, 0, 0), List.of(), List.of(step(COVER)));
        String page = HtmlReportTest.page(result);
        assertTrue(page.contains("a view of p, τ, x") && page.contains("p &lt; 1"));
        assertEquals(
                Set.of("report.html", "s-manifold.svg"),
                HtmlReportTest.files(result).keySet());
    }
}
