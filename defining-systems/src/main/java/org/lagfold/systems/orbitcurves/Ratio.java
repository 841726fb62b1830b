package org.lagfold.systems.orbitcurves;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;

/** A resonance p:q, in lowest terms. Its rotation number p/q is at most a half, but for 1:1, where it is 0. */
record Ratio(int p, int q) {
    static final Option<Integer> MAX_DENOMINATOR =
            Option.count("max-denominator", 2, 100, "The largest q of a resonance p:q; 13 unless given.");

    static int maxDenominator(Context context) {
        return context.setting(MAX_DENOMINATOR).orElse(13);
    }

    /** That of a rotation number of 0 or a half. */
    static Ratio strong(double rotation) {
        return new Ratio(1, rotation == 0 ? 1 : 2);
    }

    /** Those with a denominator from 3 to this. */
    static List<Ratio> upTo(int denominator) {
        return IntStream.rangeClosed(3, denominator)
                .boxed()
                .flatMap(q -> IntStream.rangeClosed(1, q / 2)
                        .filter(p -> coprime(p, q))
                        .mapToObj(p -> new Ratio(p, q)))
                .toList();
    }

    static boolean coprime(int p, int q) {
        return q == 0 ? p == 1 : coprime(q, p % q);
    }

    static Optional<Ratio> of(Event event) {
        return event.text(Types.RATIO)
                .filter(text -> event.type().equals(Types.RESONANCE) && text.matches("\\d{1,3}:\\d{1,3}"))
                .map(text -> text.split(":", 2))
                .map(terms -> new Ratio(Integer.parseInt(terms[0]), Integer.parseInt(terms[1])));
    }

    /** That of the point at which a step starts, if it is a resonance. */
    static Optional<Ratio> at(DefiningSystem.Request request) {
        return request.origin() instanceof Origin.Found found ? of(found.event()) : Optional.empty();
    }

    double rotation() {
        return (double) (p % q) / q;
    }

    Event event() {
        return Event.of(Types.RESONANCE).with(Types.RATIO, toString()).with(Types.ROTATION_NUMBER, rotation());
    }

    @Override
    public String toString() {
        return p + ":" + q;
    }
}
