package org.lagfold.systems;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.model.Model;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;

/**
 * Which of a model's arguments are delays on a branch. One that lies in the future at the start is an advance, and may
 * stay one; any other ends the branch where it would become one.
 *
 * @param slots those of the delays
 * @param noise a delay no larger than this is zero, but for rounding
 */
public record Delays(List<Integer> slots, double noise) {
    /** Takes each slot's smallest value on the first solution. */
    public static Delays atStart(Model model, IntToDoubleFunction smallest) {
        double[] values = IntStream.rangeClosed(1, model.delays().size())
                .mapToDouble(smallest)
                .toArray();
        double noise = 1e-11 * DoubleStream.of(values).map(Math::abs).max().orElse(0);
        return new Delays(
                IntStream.range(0, values.length)
                        .filter(j -> values[j] >= -noise)
                        .mapToObj(j -> j + 1)
                        .toList(),
                noise);
    }

    /** The smallest value of one slot's delay on a solution. */
    @FunctionalInterface
    public interface Smallest {
        double on(double[] y, int slot);
    }

    /** One limit for each delay. */
    public List<ZeroProblem.Limit> limits(Model model, Smallest smallest) {
        return slots.stream()
                .map(slot -> new ZeroProblem.Limit(
                        Event.end(EndReason.NEGATIVE_DELAY)
                                .with(
                                        Event.NOTE,
                                        "The delay in " + model.delays().get(slot - 1) + " reaches zero."),
                        y -> smallest.on(y, slot) + noise / 2,
                        false))
                .toList();
    }
}
