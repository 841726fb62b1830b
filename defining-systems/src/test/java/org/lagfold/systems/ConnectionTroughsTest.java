package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.ConnectionModels.connection;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.run;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.Service;
import org.lagfold.study.Step;

/** Connections along which a population nearly dies out. */
@Tag("slow")
class ConnectionTroughsTest {
    @ParameterizedTest
    @ValueSource(strings = {"collocation", "pseudospectral"})
    void aPopulationIsResolvedFarBelowTheRoundingOfItsMaximum(String discretization) {
        // At m = K/1000 the loop is u = 1.5 sech(t/2)^2, so P falls from 1 to exp(-1.5 K).
        StepResult step = run(
                model("""
                        u = -log(P)/K
                        H = y^2/2 - u^2/2 + u^3/3
                        P' = -K*y*P
                        y' = u - u^2 + y*(m - K/1000 - H)
                        """, "K=2 m=0.002"),
                Step.of("loop", "connection")
                        .guess("P", "exp(-3/cosh((t-10)/2)^2)")
                        .guess("y", "-1.5*tanh((t-10)/2)/cosh((t-10)/2)^2")
                        .period(20)
                        .vary("m", -1, 1)
                        .vary("K", 1, 30)
                        .use(Service.DISCRETIZATION, discretization));
        assertEquals(30, step.special("end").get(1).parameter("K"));
        for (SpecialPoint point : step.special()) {
            double depth = point.parameter("K");
            assertLocated(depth / 1000, point, "m", 1e-8);
            assertEquals(-1.5 * depth, Math.log(connection(point.point()).min().get("P")), 1e-6);
        }
    }
}
