package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Trajectory;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.report.StudyResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Profile;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.StoredResults;
import org.lagfold.study.Study;

/**
 * A folder that the first release wrote, for {@code x' = p + q (x - x(t-1)) + x^2}. Every later version must open it: never
 * write it again, but give a new format a folder of its own beside it.
 */
class StoredFormatTest {
    static final Path FIRST = Path.of("src/test/resources/stored/format-1");

    private static final Pattern DECIMAL = Pattern.compile("(?<=[:,\\[]|^)-?\\d+\\.\\d+(E-?\\d+)?", Pattern.MULTILINE);

    @Test
    void everyStoredNumberIsRead() throws Exception {
        for (StepResult step : Study.readResults(FIRST).steps()) {
            // Zero is the area of an atlas's first cover, which the last replaces.
            Set<Double> read = new HashSet<>(Set.of(0.0));
            collect(step, read);
            for (Path file : Folders.files(FIRST)) {
                if (file.getFileName().toString().startsWith(step.name() + ".")) {
                    DECIMAL.matcher(Files.readString(file))
                            .results()
                            .forEach(number -> assertTrue(
                                    read.contains(Double.valueOf(number.group())),
                                    () -> number.group() + " of " + file));
                }
            }
        }
    }

    private static void collect(Object value, Set<Double> numbers) throws ReflectiveOperationException {
        if (value instanceof Double number) {
            numbers.add(number);
        } else if (value instanceof double[] array) {
            DoubleStream.of(array).forEach(numbers::add);
        } else if (value instanceof OptionalDouble number) {
            number.ifPresent(numbers::add);
        } else if (value instanceof NamedValues values) {
            collect(values.toArray(), numbers);
        } else if (value instanceof Profile profile) {
            collect(List.of(profile.mesh(), profile.nodes(), profile.values()), numbers);
        } else if (value instanceof Trajectory trajectory) {
            collect(List.of(trajectory.times(), trajectory.coefficients()), numbers);
        } else if (value instanceof Optional<?> optional) {
            collect(optional.stream().toList(), numbers);
        } else if (value instanceof Map<?, ?> map) {
            collect(map.values(), numbers);
        } else if (value instanceof Collection<?> items) {
            for (Object item : items) {
                collect(item, numbers);
            }
        } else if (value instanceof Record) {
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                collect(part.getAccessor().invoke(value), numbers);
            }
        }
    }

    @Test
    void eachKindOfResultMeansWhatItDid() throws IOException {
        StudyResult result = Study.readResults(FIRST);
        assertTrue(result.title().endsWith("Bogdanov–Takens point"));
        assertEquals(
                List.of("steady", "fold", "hopf", "orbits", "loop", "sheet", "all", "run", "line", "map"),
                result.steps().stream()
                        .filter(StepResult::complete)
                        .map(StepResult::name)
                        .toList());
        assertEquals("bad-start", result.step("lost").failure().orElseThrow().reason());
        for (String step : List.of("steady", "fold", "hopf", "sheet", "all")) {
            for (Point point : result.step(step).points()) {
                double x = ((Equilibrium) point.solution()).state().get("x");
                assertEquals(-x * x, point.solution().parameters().get("p"), 1e-12);
            }
        }
        SpecialPoint hopf = result.step("steady").point("hopf-1");
        double frequency = hopf.event().number("frequency").orElseThrow();
        assertEquals(frequency, 1.2 * Math.sin(frequency), 1e-10);
        assertEquals("subcritical", hopf.event().text("normalForm.criticality").orElseThrow());
        assertEquals(2, Runs.unstable(result.step("steady").point("mark-1")));
        SpecialPoint takens = result.step("fold").point("bogdanov-takens-1");
        assertEquals(1, takens.parameter("q"), 1e-10);
        assertEquals(4.0 / 3, takens.event().number("normalForm.b").orElseThrow(), 1e-9);
        assertEquals(
                2 * Math.PI / frequency,
                Runs.orbit(result.step("orbits").point("end")).period(),
                1e-3);
        Connection loop = (Connection) result.step("loop").points().get(0).solution();
        assertEquals(Connection.Kind.HOMOCLINIC, loop.kind());
        assertEquals(-2 * loop.saddle().get("x"), loop.min().get("x"), 1e-4);
        assertEquals(1, result.step("sheet").cover().orElseThrow().euler());
        assertEquals("equilibria", result.step("all").branches().get(0).find());
        assertEquals("max-branches", result.step("all").unfollowed().get(0).reason());
        assertFalse(result.step("all").warnings().isEmpty());
        Findings run = result.step("run").findings().orElseThrow();
        assertEquals(run.number("final.x"), run.motion().orElseThrow().last().at(6)[0], 1e-12);
        assertEquals(Math.PI / 2, run.table("crossings").column("(t)")[0], 1e-6);
        assertTrue(result.step("line")
                .findings()
                .orElseThrow()
                .table("cells")
                .rows()
                .get(3)
                .note()
                .startsWith("blow-up"));
        assertEquals(-0.2, result.step("map").findings().orElseThrow().number("last.final.x"), 0.02);
    }

    @Test
    void itCanBeDrawnAndExported(@TempDir Path home) throws IOException {
        StoredResults results = StoredResults.in(Folders.copy(FIRST, home));
        assertTrue(results.report()
                .containsAll(List.of(
                        home.resolve("report.html"),
                        home.resolve("map-max-x.svg"),
                        home.resolve("sheet-manifold.svg"))));
        assertTrue(results.export("mat").contains(home.resolve("orbits.mat")));
        assertEquals(List.of(home.resolve("sheet.vtk")), results.export("vtk"));
        assertEquals(1, results.export("csv", "orbits.end").size());
    }
}
