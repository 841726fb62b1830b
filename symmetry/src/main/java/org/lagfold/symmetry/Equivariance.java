package org.lagfold.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.numerics.Vectors;

/**
 * Tests whether a linear map R takes solutions to solutions. It does if each equation's residual {@code f - M x'} on
 * {@code R x} is a fixed combination of the residuals on x, whatever the function x. That is tried on random smooth
 * functions, so the equations may be reordered, and delays exchanged or state-dependent. It costs O(n^3).
 */
final class Equivariance {
    /** A larger share of an equation that no combination gives is not rounding. */
    private static final double BROKEN = 1e-9;

    private static final int SPARE_SAMPLES = 40;
    private static final int NAMED = 3;

    private final Model model;
    private final double[] parameters;
    private final double[] centre;
    private final int n;

    /** Takes a state round which the equations are defined. */
    Equivariance(Model model, NamedValues parameters, NamedValues state) {
        this.model = model;
        this.parameters = parameters.toArray();
        centre = state.toArray();
        n = centre.length;
    }

    /**
     * The equations that break it, in words, if any do.
     *
     * @param shifts the times by which the map may also move a forcing; one that fits is enough
     */
    Optional<String> fault(UnaryOperator<double[]> map, List<Double> shifts) {
        List<String> fewest = List.of();
        for (double shift : shifts) {
            Optional<List<String>> broken = broken(map, shift);
            if (broken.isEmpty()) {
                return Optional.of("the equations are undefined on nearly all the states that it gives from [state]");
            }
            if (broken.get().isEmpty()) {
                return Optional.empty();
            }
            fewest = fewest.isEmpty() || broken.get().size() < fewest.size() ? broken.get() : fewest;
        }
        return Optional.of((fewest.size() == 1 ? "the equation for " : "the equations for ")
                + String.join(", ", fewest.subList(0, Math.min(NAMED, fewest.size())))
                + (fewest.size() > NAMED ? " and others" : "")
                + (fewest.size() == 1 ? " breaks it" : " break it"));
    }

    private Optional<List<String>> broken(UnaryOperator<double[]> map, double shift) {
        int count = n + SPARE_SAMPLES;
        double[][] own = new double[n][count];
        double[][] mapped = new double[n][count];
        int taken = 0;
        for (int seed = 0; taken < count && seed < 20 * count; seed++) {
            double time = 10 * Vectors.generic(1, -seed)[0];
            double[] before = rightSide(UnaryOperator.identity(), seed, time, 0);
            double[] after = rightSide(map, seed, time, shift);
            double[] rates = rates(before, seed);
            LinearMap mass = new LinearMap(n, model.mass());
            Vectors.add(before, -1, mass.times(rates));
            Vectors.add(after, -1, mass.times(map.apply(rates)));
            double size = Vectors.norm(before);
            if (size > 0 && Double.isFinite(size) && Vectors.finite(after)) {
                for (int i = 0; i < n; i++) {
                    own[i][taken] = before[i] / size;
                    mapped[i][taken] = after[i] / size;
                }
                taken++;
            }
        }
        List<double[]> basis = new ArrayList<>();
        for (double[] row : own) {
            double[] rest = outside(row, basis);
            if (Vectors.norm(rest) > 1e-13 * Vectors.norm(row)) {
                basis.add(Vectors.times(1 / Vectors.norm(rest), rest));
            }
        }
        return taken < count
                ? Optional.empty()
                : Optional.of(IntStream.range(0, n)
                        .filter(i -> Vectors.norm(outside(mapped[i], basis)) > BROKEN * Vectors.norm(mapped[i]))
                        .mapToObj(model.variables()::get)
                        .toList());
    }

    private static double[] outside(double[] vector, List<double[]> basis) {
        // The second pass removes what rounding left.
        return Vectors.across(Vectors.across(vector, basis), basis);
    }

    /** The derivative now is independent of the rest. It is made as large as f, so that neither hides the other. */
    private double[] rates(double[] f, int seed) {
        double[] sizes = new double[n];
        for (MatrixEntry entry : model.mass()) {
            double size = Math.abs(f[entry.row()] / entry.value());
            if (size > 0 && (sizes[entry.column()] == 0 || size < sizes[entry.column()])) {
                sizes[entry.column()] = size;
            }
        }
        double[] draws = Vectors.generic(4 * n, seed);
        return IntStream.range(0, n)
                .mapToDouble(i -> draws[3 * n + i] * (sizes[i] == 0 ? 1 : sizes[i]))
                .toArray();
    }

    /** On the image of a random function, whose size and sign vary with the seed. */
    private double[] rightSide(UnaryOperator<double[]> map, int seed, double time, double shift) {
        double[] draws = Vectors.generic(4 * n, seed);
        double size = Math.pow(10, 0.5 - seed % 4);
        DoubleFunction<double[]> x = t -> map.apply(IntStream.range(0, n)
                .mapToDouble(i -> {
                    double wobble = (seed % 8 < 4 ? draws[i] : 1.5) + Math.sin(draws[n + i] * t + 3 * draws[2 * n + i]);
                    return centre[i] + size * (centre[i] == 0 ? 1 : Math.abs(centre[i])) * wobble;
                })
                .toArray());
        Arguments layout = model.arguments();
        double[] arguments = new double[layout.length()];
        System.arraycopy(parameters, 0, arguments, layout.parameter(0), parameters.length);
        arguments[layout.time()] = time + shift;
        for (int j = 0; j <= layout.delays(); j++) {
            System.arraycopy(x.apply(j == 0 ? 0 : -model.delay(j, arguments)), 0, arguments, layout.state(j, 0), n);
        }
        double[] f = new double[n];
        model.evaluate(arguments, f);
        return f;
    }
}
