package org.lagfold.model;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.model.Arguments;

/** One term of a {@link LambdaModel}, held to what it may read: a stray read would be missing from the Jacobian. */
final class Lambda {
    record Declared(String name, LambdaModel.Term term, List<String> reads) {}

    private final Declared declared;
    private final Positions positions;
    private final BitSet allowed = new BitSet();

    /** Takes the last slot that the term may read. */
    Lambda(Declared declared, Positions positions, int lastSlot) {
        this.declared = declared;
        this.positions = positions;
        Arguments layout = positions.arguments();
        BitSet visible = new BitSet();
        visible.set(0, layout.state(lastSlot + 1, 0));
        visible.set(layout.states(), layout.time());
        if (declared.reads().isEmpty()) {
            allowed.or(visible);
        }
        for (String read : declared.reads()) {
            if (!visible.get(positions.parse(read))) {
                throw forbidden(read, "a delay may read only the delays added before it");
            }
            allowed.set(positions.parse(read));
        }
    }

    String name() {
        return declared.name();
    }

    IntStream columns() {
        return allowed.stream();
    }

    double value(double[] arguments) {
        return declared.term().at(new Reader(arguments, null));
    }

    /** Adds a multiple of the gradient, skipping what the term does not read here. Leaves the point as it was. */
    void addGradient(double weight, double[] point, double[] sizes, double[] gradient) {
        BitSet read = new BitSet();
        double value = declared.term().at(new Reader(point, read));
        read.stream().forEach(position -> {
            double x = point[position];
            DoubleUnaryOperator along = moved -> {
                point[position] = moved;
                return value(point);
            };
            gradient[position] += weight * Differences.derivative(along, x, value, sizes[position]);
            point[position] = x;
        });
    }

    private IllegalArgumentException forbidden(String read, String rule) {
        return new IllegalArgumentException("the term for '" + name() + "' reads " + read + "; " + rule);
    }

    private final class Reader implements LambdaModel.Values {
        private final double[] arguments;
        private final @Nullable BitSet log;

        Reader(double[] arguments, @Nullable BitSet log) {
            this.arguments = arguments;
            this.log = log;
        }

        @Override
        public double get(String name) {
            return read(positions.of(name), name, null);
        }

        @Override
        public double get(String variable, String delay) {
            return read(positions.of(variable, delay), variable, delay);
        }

        private double read(int position, String name, @Nullable String delay) {
            if (!allowed.get(position)) {
                throw forbidden(
                        delay == null ? name : name + "(" + delay + ")",
                        declared.reads().isEmpty()
                                ? "a delay may read only the delays added before it"
                                : "add that to its list " + declared.reads());
            }
            if (log != null) {
                log.set(position);
            }
            return arguments[position];
        }
    }
}
