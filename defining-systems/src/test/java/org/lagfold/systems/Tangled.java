package org.lagfold.systems;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.model.text.TextModel;
import org.lagfold.testkit.DefiningSystemContract.Example;
import org.lagfold.testkit.TestContext;

/** Examples with every term that a Jacobian can have: state-dependent delays, a mass matrix and an algebraic equation. */
final class Tangled {
    private static final NamedValues PARAMETERS = new NamedValues(List.of("p", "tau"), 1, 0.7);

    /** Nested delays, driven by the orbit {@code x^2 + y^2 = p}. */
    private static final Model DRIVEN = TextModel.compile("""
            g = p - x^2 - y^2
            x' = g*x - y
            y' = g*y + x
            d1 = tau + 0.2*sin(x + z)
            d2 = p + 0.3*tanh(y(t-d1)*w(t-tau))
            2*z' + x' = x(t-d2) - 3*z + 0.2*w(t-d1)
            0 = 2*w - sin(z(t - d2(t-d1))) - 0.3*w(t-tau)
            """, PARAMETERS, List.of("w"));

    /** Nagumo's front drives three unstable roots. */
    private static final Model FRONT = TextModel.compile("""
            u' = v
            v' = -p*v - u*(1 - u)*(u - 0.25) + 0.1*w(t-tau)
            2*e' + 0.1*u' = 3.2*e - (4 + u)*e(t - 1 - 0.2*tau*sin(u + e)) + 0.1*v(t-tau)
            0 = w - e - 0.3*w(t-tau)
            """, PARAMETERS, List.of("w"));

    private static final FreeParameter P = new FreeParameter("p", new Range(-1, 2));
    private static final FreeParameter TAU = new FreeParameter("tau", new Range(0, 2));

    private Tangled() {}

    static Example equilibrium(TestContext context) {
        Origin zero = new Origin.State(new NamedValues(DRIVEN.variables(), new double[4]));
        return new Example(
                new DefiningSystem.Request(DRIVEN, Optional.empty(), zero, PARAMETERS, List.of(P), context),
                at -> ((Equilibrium) at).state().get("z"));
    }

    static Stream<Example> orbits(TestContext context) {
        Origin guess = new Origin.Guess(t -> new double[] {Math.cos(t), Math.sin(t), 0, 0}, 2 * Math.PI);
        return onEachMesh(context)
                .flatMap(each -> Stream.of(P, TAU)
                        .map(free -> new Example(
                                new DefiningSystem.Request(
                                        DRIVEN, Optional.empty(), guess, PARAMETERS, List.of(free), each),
                                at -> Math.pow(((Orbit) at).max().get("x"), 2)
                                        - at.parameters().get("p"))));
    }

    static Stream<Example> fronts(TestContext context) {
        Origin guess = new Origin.Guess(
                t -> {
                    double u = 1 / (1 + Math.exp((8 - t) / Math.sqrt(2)));
                    return new double[] {u, u * (1 - u) / Math.sqrt(2), 0, 0};
                },
                16);
        return onEachMesh(context)
                .map(each -> new Example(
                        new DefiningSystem.Request(
                                FRONT, Optional.empty(), guess, PARAMETERS.with("p", -0.35), List.of(P, TAU), each),
                        at -> ((Connection) at).target().get("u") - 1));
    }

    private static Stream<TestContext> onEachMesh(TestContext context) {
        return Stream.of("collocation", "pseudospectral").map(id -> context.using(Discretization.class, id));
    }
}
