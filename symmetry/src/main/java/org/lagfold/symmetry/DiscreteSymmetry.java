package org.lagfold.symmetry;

import java.util.List;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Symmetry;
import org.lagfold.api.wrapper.Wrapper;
import org.lagfold.numerics.Vectors;

/** A linear map R with {@code R^m = I}. It is checked against the equations, and every special point is classified. */
public final class DiscreteSymmetry implements Wrapper {
    private static final int LARGEST_ORDER = 10_000;

    @Override
    public String id() {
        return "symmetry.discrete";
    }

    @Override
    public String description() {
        return "A linear map of finite order that takes solutions to solutions.";
    }

    @Override
    public Wrapping plan(Key table, Setup setup) {
        LinearMap map = LinearMap.read(table, setup, 1);
        int order = order(map, table);
        return new Wrapping() {
            @Override
            public void check(NamedValues parameters) {
                // The map may need the forcing moved, as a change of sign needs half its period.
                List<Double> shifts = setup.forcing()
                        .map(forcing -> forcing.period().applyAsDouble(parameters))
                        .map(period -> IntStream.range(0, order)
                                .mapToObj(k -> k * period / order)
                                .toList())
                        .orElse(List.of(0.0));
                Declared.check(table, setup, parameters, map::times, shifts);
            }

            @Override
            public DefiningSystem wrap(DefiningSystem system) {
                return new Wrapped(system) {
                    @Override
                    public List<? extends Lead> start(Request request) {
                        return system.start(request.under(new Symmetry(map::times, order))).stream()
                                .map(new Classification(
                                        map, order, request.model().frame(), request.context())::outer)
                                .toList();
                    }
                };
            }
        };
    }

    private static int order(LinearMap map, Key table) {
        double[] start = Vectors.generic(map.n(), 0);
        double[] image = start;
        for (int m = 1; m <= LARGEST_ORDER; m++) {
            image = map.times(image);
            if (Vectors.norm(Vectors.plus(image, -1, start)) < 1e-10) {
                if (m == 1) {
                    throw table.error("this symmetry changes nothing; say what a variable becomes, as in x = \"-x\"");
                }
                return m;
            }
        }
        throw table.error("this map is no discrete symmetry, as no power of it up to " + LARGEST_ORDER
                + " is the identity; write exact coefficients, such as \"cos(2*pi/3)*x\"");
    }
}
