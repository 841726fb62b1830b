package org.lagfold.tests;

import org.lagfold.api.report.Findings;
import org.lagfold.fixtures.Runs;
import org.lagfold.study.Step;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/** Shorthands for simulations. */
final class Simulations {
    static final String ENSO = "h' = -tanh(11*h(t-tau)) + c*cos(2*pi*t)";
    static final String MACKEY_GLASS = "x' = 2*x(t-tau)/(1 + x(t-tau)^10) - x";

    /** Its cycle has the radius 1 and the period 2 pi, and attracts at the rate 2. */
    static final String CIRCLE = "x' = x - y - x*(x^2 + y^2)\ny' = x + y - y*(x^2 + y^2)";

    private Simulations() {}

    static Step simulation(double time) {
        return Step.of("run", "simulation").time(time);
    }

    /** The findings of the last step, which must be complete and without a warning. */
    static Findings findings(StudyBuilder study, Step... steps) {
        return Runs.run(study, steps).findings().orElseThrow();
    }

    static Findings findings(String equations, Step... steps) {
        return findings(Study.ofEquations(equations), steps);
    }
}
