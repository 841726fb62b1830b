package org.lagfold.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lagfold.api.report.Findings;
import org.lagfold.api.report.StudyResult;
import org.lagfold.study.Study;

/** The bundled studies that simulate. The values come from independent Runge-Kutta and collocation codes. */
class SimulationExamplesTest {
    private static StudyResult run(String name) {
        StudyResult result =
                Study.fromFile(Path.of("..", "examples", name)).build().run();
        result.steps().forEach(step -> assertEquals(Optional.empty(), step.failure()));
        return result;
    }

    @Test
    void ensoLocksToFiveYearsOrIsChaotic() {
        StudyResult result = run("enso.toml");
        Findings locked = result.step("five-year").findings().orElseThrow();
        assertEquals(5, locked.number("period"), 1e-7);
        assertEquals(1.680115, locked.number("max.h"), 1e-6);
        assertEquals(3.61830138, result.step("orbits").point("orbit-fold").parameter("c"), 1e-6);
        Findings chaos = result.step("chaos").findings().orElseThrow();
        assertFalse(chaos.flag("periodic"));
        assertEquals(0.42, chaos.numbers("lyapunov").get(0), 0.06);
        assertEquals(1, chaos.numbers("peaks.h").get(0), 1e-12);
    }

    @Test
    void theManifoldOfTheSaddleEndsOnTheLockedOrbit() {
        List<List<Double>> limits = run("two-delays-tori.toml")
                .step("manifold")
                .findings()
                .orElseThrow()
                .tuples("limits");
        assertEquals(4, limits.size());
        assertTrue(limits.stream().anyMatch(point -> Math.hypot(point.get(0) - 0.2463, point.get(1) - 0.1922) < 2e-4));
    }
}
