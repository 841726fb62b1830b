package org.lagfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.Discretization;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;

/** Puts a solution into the model's equations, with no help from the problem that gave it. */
final class Solutions {
    /** Derivatives of interpolants are less accurate than their values. */
    private static final double DEFECT = 1e-4;

    private Solutions() {}

    static void assertSolves(Model model, Solution solution, Optional<Source.Movement> movement, Context context) {
        assertEquals(model.parameters(), solution.parameters().names(), "the parameters of a solution");
        DoubleFunction<double[]> stored = inTime(model, solution, context);
        DoubleFunction<double[]> x =
                t -> movement.map(frame -> frame.at(t, stored.apply(t))).orElseGet(() -> stored.apply(t));
        double span = solution instanceof Orbit orbit
                ? orbit.period()
                : solution instanceof Connection link ? link.duration() : 1;
        // A connection's first half would look back to before its profile.
        for (double share : new double[] {0.5137, 0.6411, 0.8923}) {
            double t = share * span;
            double[] defect = rightHandSide(model, solution.parameters(), x, t);
            double size = 1 + Algebra.largest(defect.length, i -> defect[i]);
            for (MatrixEntry m : model.mass()) {
                defect[m.row()] -= m.value() * Nodal.derivative(u -> x.apply(u)[m.column()], t);
            }
            assertEquals(
                    0,
                    Algebra.largest(defect.length, i -> defect[i]),
                    (solution instanceof Equilibrium ? 1e-8 : DEFECT) * size,
                    "the defect in the model's equations at " + solution.parameters());
        }
    }

    private static double[] rightHandSide(Model model, NamedValues parameters, DoubleFunction<double[]> x, double t) {
        Arguments layout = model.arguments();
        double[] arguments = model.atRest(new NamedValues(model.variables(), x.apply(t)), parameters);
        arguments[layout.time()] = t;
        for (int j = 1; j <= layout.delays(); j++) {
            System.arraycopy(
                    x.apply(t - model.delay(j, arguments)), 0, arguments, layout.state(j, 0), layout.variables());
        }
        double[] f = new double[layout.variables()];
        model.evaluate(arguments, f);
        return f;
    }

    private static DoubleFunction<double[]> inTime(Model model, Solution solution, Context context) {
        if (solution instanceof Equilibrium equilibrium) {
            assertEquals(model.variables(), equilibrium.state().names(), "the variables of a solution");
            return t -> equilibrium.state().toArray();
        }
        Profile profile = solution instanceof Orbit orbit ? orbit.profile() : ((Connection) solution).profile();
        double span = solution instanceof Orbit orbit ? orbit.period() : ((Connection) solution).duration();
        assertEquals(model.variables(), profile.variables(), "the variables of a solution");
        Discretization scheme =
                context.provider(Discretization.class, profile.mesh().discretization());
        Mesh mesh = solution instanceof Orbit ? scheme.restore(profile.mesh()) : scheme.restoreSegment(profile.mesh());
        List<Nodal> components = model.variables().stream()
                .map(name -> new Nodal(mesh, profile.values(name)))
                .toList();
        return t -> components.stream()
                .mapToDouble(component -> component.value(t / span))
                .toArray();
    }

    /** A point leads back to its own unknowns, and the named ones are its parameters. */
    static void assertConsistent(DefiningSystem system, DefiningSystem.Request request, Visit visit) {
        ZeroProblem problem = visit.problem();
        List<String> free = request.free().stream().map(FreeParameter::name).toList();
        assertTrue(problem.named().keySet().containsAll(free), "a free parameter is no named unknown");
        assertTrue(problem.named().keySet().containsAll(system.markable()), "a markable name is no named unknown");
        for (String name : request.parameters().names()) {
            assertEquals(
                    free.contains(name)
                            ? visit.value(name)
                            : request.parameters().get(name),
                    visit.solution().parameters().get(name),
                    "the parameter " + name);
        }
        double[] scales = problem.scales();
        assertTrue(
                DoubleStream.of(scales).allMatch(scale -> scale > 0 && Double.isFinite(scale)),
                "scales must be positive");
        double[] again = problem.embed(visit.point());
        assertEquals(scales.length, again.length, "the length of an embedded point");
        assertEquals(
                0,
                Algebra.largest(
                        again.length, i -> problem.weights()[i] > 0 ? (again[i] - visit.y()[i]) / scales[i] : 0),
                1e-5,
                "the distance of an embedded point from itself");
    }
}
