package org.lagfold.systems.orbits;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.ComputationException;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Types;
import org.lagfold.api.result.Value;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.NullSpace;
import org.lagfold.systems.RightHandSide;
import org.lagfold.systems.Slice;

/**
 * The two branches through a branch point of orbits. The Jacobian has two null vectors there, and the tangents are the
 * two directions in their plane along which the equations can be solved to second order (Keller, 1977).
 */
final class CrossingOrbits {
    /** The field of a branch point that tells on which of the two branches it was found; see {@link #signature}. */
    static final String TANGENT = "tangent";

    private static final double FIRST_STEP = 5e-3;

    /** A tangent of length 1 that changes the parameter by less than this is a pitchfork's. */
    private static final double UPRIGHT = 1e-4;

    private CrossingOrbits() {}

    /**
     * For each variable the change of its mean and the size of the rest, and then the changes of period and parameter.
     */
    static Value signature(OrbitProblem problem, double[] tangent) {
        PeriodicFunction loop = problem.loop(tangent);
        PeriodicFunction wave = loop.withoutMean();
        double[] squares =
                new PeriodicFunction(wave.mesh(), wave.n(), Vectors.product(wave.values(), wave.values())).means();
        return new Value.Reals(Stream.of(
                        DoubleStream.of(loop.means()),
                        DoubleStream.of(squares).map(square -> Math.sqrt(Math.abs(square))),
                        Arrays.stream(tangent, loop.size(), tangent.length))
                .flatMap(DoubleStream::boxed)
                .toList());
    }

    static Event describe(OrbitProblem problem, double[] y, Event event) {
        boolean onCurve = problem.unknowns() - problem.equations() == 1;
        List<double[]> tangents = onCurve ? tangents(problem, y) : List.of();
        if (tangents.isEmpty() || event.number(Event.MULTIPLICITY).isPresent()) {
            return event;
        }
        int k = y.length - 1;
        boolean upright = tangents.stream().anyMatch(t -> Math.abs(t[k]) < UPRIGHT * problem.scales()[k]);
        return event.with(Types.KIND, upright ? Types.PITCHFORK : "transcritical");
    }

    static Seed seed(RightHandSide f, DefiningSystem.Request request, Orbit orbit, Origin.Found found) {
        Seed known = OrbitStart.known(f, request, orbit);
        if (request.free().size() > 1) {
            Slice slice = Slice.of(request, found);
            return slice.widened(seed(f, slice.request(), orbit, found), known.problem());
        }
        OrbitProblem problem = (OrbitProblem) known.problem();
        boolean sameParameter =
                found.varied().equals(List.of(request.free().get(0).name()));
        ToDoubleFunction<double[]> likeness = sameParameter
                ? t -> likeness(problem, signature(problem, t), found.event().numbers(TANGENT))
                // In another parameter, the old branch is taken to be the one along which that changes more.
                : t -> Math.abs(t[t.length - 1]);
        double[] tangent = tangents(problem, known.y()).stream()
                .min(Comparator.comparingDouble(likeness))
                .orElseThrow(
                        () -> new ComputationException(
                                ComputationException.Reason.BAD_START,
                                "no single branch crosses at this point when "
                                        + request.free().get(0).name()
                                        + " varies. Start from a 'guess' with the pattern that you want, a little away from the point"));
        Event again = Event.of(Types.ORBIT_BRANCH_POINT).with(TANGENT, signature(problem, tangent));
        return new Seed(
                problem,
                known.y(),
                Optional.of(new Seed.Birth(
                        tangent,
                        Vectors.plus(known.y(), FIRST_STEP, tangent),
                        found.event().error(),
                        true,
                        List.of(again))),
                List.of());
    }

    /** The cosine between two signatures, in which the sizes have no sign. */
    private static double likeness(OrbitProblem problem, Value signature, List<Double> other) {
        List<Double> own = ((Value.Reals) signature).values();
        int n = problem.stateScales().length;
        double signed = 0;
        double sizes = 0;
        double length = 0;
        for (int i = 0; i < Math.min(own.size(), other.size()); i++) {
            double scale =
                    i < 2 * n ? problem.stateScales()[i % n] : problem.scales()[problem.unknowns() - own.size() + i];
            double product = own.get(i) * other.get(i) / (scale * scale);
            signed += i / n == 1 ? 0 : product;
            sizes += i / n == 1 ? product : 0;
            length = Math.hypot(length, own.get(i) / scale);
        }
        return (Math.abs(signed) + sizes) / length;
    }

    /** Two of length 1, or none if the point is not a simple crossing. */
    private static List<double[]> tangents(OrbitProblem problem, double[] y) {
        NullSpace kernel = NullSpace.ofJacobian(problem, y, 2, new NullSpace.Factors());
        List<double[]> basis = kernel.vectors(y);
        if (!(Math.abs(basis.get(0)[y.length]) + Math.abs(basis.get(1)[y.length])
                < 1e3 * Math.sqrt(problem.accuracy()))) {
            return List.of();
        }
        double[] u = Arrays.copyOf(basis.get(0), y.length);
        double[] v = Arrays.copyOf(basis.get(1), y.length);
        List<double[]> alongU = kernel.changes(y, u);
        double a = alongU.get(0)[y.length];
        double b = alongU.get(1)[y.length];
        double c = kernel.changes(y, v).get(1)[y.length];
        // The quadratic form at the angle t is (a + c)/2 + r cos(2t - phase).
        double r = Math.hypot((a - c) / 2, b);
        double spread = Math.acos(-(a + c) / (2 * r));
        double phase = Math.atan2(b, (a - c) / 2);
        return !(Math.sin(spread) > 1e-3)
                ? List.of()
                : Stream.of((phase + spread) / 2, (phase - spread) / 2)
                        .map(t -> Vectors.plus(Vectors.times(Math.cos(t), u), Math.sin(t), v))
                        .toList();
    }
}
