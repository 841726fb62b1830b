package org.lagfold.systems;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.FreeParameter;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.continuation.Seed;
import org.lagfold.api.continuation.ZeroProblem;

/**
 * One of several free parameters, along which a branch is switched. The branch found there lies on the manifold that
 * is sought, and so starts it.
 */
public record Slice(DefiningSystem.Request whole, FreeParameter along) {
    /** Along the parameter in which the point was found, if that is still free. */
    public static Slice of(DefiningSystem.Request whole, Origin.Found found) {
        return new Slice(
                whole,
                whole.free().stream()
                        .filter(free -> found.varied().contains(free.name()))
                        .findFirst()
                        .orElse(whole.free().get(0)));
    }

    public DefiningSystem.Request request() {
        return new DefiningSystem.Request(
                whole.model(),
                whole.forcing(),
                whole.origin(),
                whole.parameters(),
                List.of(along),
                whole.context(),
                whole.symmetry());
    }

    /** A seed of the slice, as one of a problem that differs only in having all the free parameters. */
    public Seed widened(Seed seed, ZeroProblem problem) {
        return new Seed(
                problem,
                point(seed.y()),
                seed.birth()
                        .map(birth -> new Seed.Birth(
                                widened(birth.tangent(), name -> 0),
                                point(birth.first()),
                                birth.error(),
                                birth.bothWays(),
                                birth.events())),
                seed.bounds());
    }

    /** A point of the slice, in the unknowns with all the free parameters. */
    public double[] point(double[] y) {
        return widened(y, whole.parameters()::get);
    }

    private double[] widened(double[] y, ToDoubleFunction<String> others) {
        int last = y.length - 1;
        return DoubleStream.concat(
                        Arrays.stream(y, 0, last),
                        whole.free().stream()
                                .mapToDouble(free -> free.equals(along) ? y[last] : others.applyAsDouble(free.name())))
                .toArray();
    }
}
