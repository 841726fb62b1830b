package org.lagfold.systems;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.lagfold.fixtures.Runs.assertLocated;
import static org.lagfold.fixtures.Runs.assertWarns;
import static org.lagfold.fixtures.Runs.attempt;
import static org.lagfold.fixtures.Runs.bifurcations;
import static org.lagfold.fixtures.Runs.model;
import static org.lagfold.fixtures.Runs.run;
import static org.lagfold.fixtures.Runs.steady;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.lagfold.api.report.StepResult;
import org.lagfold.study.Step;

/** Curves end where they must, and say what is there. */
class EndsTest {
    private static final String POLE = "x' = (-x - b*tanh(x(t-1)))/(e - 0.2)";

    /** At zero the characteristic function is {@code z^2 - e tau z + tau^2 (1 - 4/3 e exp(-z))}. */
    @Test
    void aHopfCurveListsTheBogdanovTakensPointWhereEquilibriaCross() {
        StepResult hopf = run(
                model(
                        "x' = tau*y\ny' = tau*(4*e*(exp(x(t-1)) - 1)/(exp(x(t-1)) + 2) + e*(1 - x^2)*y - x)",
                        "e=0.76 tau=0.751"),
                steady("e", 0.7502, 0.8).state("x", -0.08),
                Step.of("hopf", "hopf").from("steady", "hopf").vary("e", 0.2, 2).vary("tau", 0.6, 0.9));
        assertLocated(0.75, hopf.point("bogdanov-takens"), "e", 1e-5);
        assertLocated(0.75, hopf.point("bogdanov-takens"), "tau", 1e-5);
    }

    @Test
    void aCurveEndsBeforeAPoleInsideTheBoxWhereRootsCrowd() {
        StepResult hopf = attempt(
                model(POLE, "b=0.5 e=1"),
                steady("b", 0, 4),
                Step.of("hopf", "hopf").from("steady", "hopf").vary("b", 0, 4).vary("e", 0, 2));
        assertEquals(Optional.empty(), hopf.failure());
        assertWarns(hopf, "pole");
        assertEquals(0.201, hopf.point("end-1").parameter("e"), 0.001);
    }

    @Test
    void aPoleIsNoBranchPoint() {
        StepResult step = attempt(model("x' = -x/(e - 0.2)", "e=1"), steady("e", 0, 2));
        assertEquals(List.of(), bifurcations(step));
        assertWarns(step, "stability changes");
    }
}
