package org.lagfold.tests;

import static org.lagfold.tests.Runs.model;

import org.lagfold.api.report.SpecialPoint;
import org.lagfold.api.report.StepResult;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.study.Step;
import org.lagfold.study.StudyBuilder;

/** Equations whose connections are known in closed form. */
final class ConnectionModels {
    private ConnectionModels() {}

    static Connection connection(Point point) {
        return (Connection) point.solution();
    }

    static double field(SpecialPoint point, String name) {
        return point.event().number(name).orElseThrow();
    }

    /** The end that gives these words as its reason. */
    static SpecialPoint endNoting(StepResult step, String words) {
        return step.special(Event.END).stream()
                .filter(end -> end.event().text(Event.NOTE).orElse("").contains(words))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no end notes '" + words + "'"));
    }

    /**
     * The level {@code H = m - a^2} is a periodic orbit, and at {@code m = a^2} the loop {@link #loop}, whatever the
     * delays are. On it z is x a time tau earlier. The saddle's roots are 1, -1, and those of
     * {@code e' = k e + g e(t-1)}, and all of them act on the loop through e.
     */
    static StudyBuilder sech(String delay, double k, double g) {
        return model("""
                        H = y^2/2 - x^2/2 + x^3/3
                        e = z - x(t-tau)
                        x' = y
                        y' = x - x^2 + y*(m - a^2 - H(t - (%s))) + 0.3*e
                        z' = y(t-tau) + k*e + g*e(t-1)
                        """.formatted(delay), "m=-0.1 a=0.1 tau=0.7 k=" + k + " g=" + g);
    }

    static double loop(double t) {
        return 1.5 / Math.pow(Math.cosh(t / 2), 2);
    }

    /** The orbits of {@link #sech}, up to a long period. */
    static Step sechOrbits(double period) {
        return Runs.orbits()
                .guess("x", "1 + 0.35*cos(t)")
                .guess("y", "-0.35*sin(t)")
                .guess("z", "1 + 0.35*cos(t - 0.7)")
                .period(6.5)
                .vary("m", -0.12, 0.5)
                .option("max-period", period);
    }

    /** A rough guess of the loop of {@link #sech}. */
    static Step sechLoop() {
        return Step.of("loop", "connection")
                .guess("x", "1.4/cosh((t - 9)/2)^2")
                .guess("y", "-1.4*tanh((t - 9)/2)/cosh((t - 9)/2)^2")
                .guess("z", "1.4/cosh((t - 9.7)/2)^2")
                .period(18)
                .set("m", 0)
                .vary("m", -0.1, 0.5);
    }

    /**
     * A predator and a prey with an Allee effect. At {@code m = (1 + l)/2} a parabola joins the saddles u = 1 and u = l.
     * The way back, along v = 0, exists for all parameters.
     */
    static StudyBuilder allee(String more) {
        return model("""
 P = (u - l)*(1 - u)
 u' = u*(P - v)
 v' = v*u*(u - m) - 0.5*v*(v(t-0.3) - 1.5*P(t-0.3))
 """ + more, "l=0.2 m=0.75").state("u", 0.7).state("v", 0.15);
    }

    /** A connection from the end of the orbits that has this period. */
    static Step fromOrbit(double period) {
        return Step.of("loop", "connection").from("orbits", "end").near("period", period);
    }

    /** Nagumo's travelling waves. The front {@code u = 1/(1 + exp(-t/sqrt(2)))} has the speed {@link #speed}. */
    static StudyBuilder nagumo() {
        return model("u' = v\nv' = -c*v - u*(1 - u)*(u - a)", "a=0.25 c=-0.3");
    }

    static double speed(double a) {
        return Math.sqrt(2) * (a - 0.5);
    }

    static Step front() {
        return Step.of("front", "connection")
                .guess("u", "0.5 + 0.5*tanh(0.4*(t - 8))")
                .guess("v", "0.2/cosh(0.4*(t - 8))^2")
                .period(16)
                .vary("c", -1, 1);
    }

    /** Equilibria in p, their folds in p and q, and the homoclinic curve from a Bogdanov-Takens point on those. */
    static Step[] fromTakens(double low, double high, Step loop) {
        return new Step[] {
            Runs.steady("p", -1, 1),
            Step.of("fold", "fold").from("steady", "fold").vary("p", -1, 1).vary("q", low, high),
            loop.from("fold", "bogdanov-takens")
        };
    }
}
