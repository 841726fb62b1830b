package org.lagfold.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.Context;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Digits;
import org.lagfold.simulation.flow.Flow;
import org.lagfold.simulation.flow.History;

/**
 * What a simulation is to do, alone or as a cell of a sweep.
 *
 * @param settling the step's {@code transient}
 */
record Protocol(
        Solver solver,
        Beginning beginning,
        View view,
        double time,
        double settling,
        int exponents,
        Optional<Windows> spectrum) {
    static final Option<Double> TIME = Option.positive("time", "how long to simulate");
    private static final Option<Integer> LYAPUNOV = Option.count("lyapunov", 0, 100, "how many exponents");
    private static final Option<Integer> SAMPLES = new Option<>(
            "samples",
            Integer.class,
            "the samples in a window",
            n -> 16 <= n && n <= Windows.MOST_SAMPLES && Integer.bitCount(n) == 1,
            "a power of two from 16 to " + Windows.MOST_SAMPLES);

    static final List<String> KEYS = Stream.of(
                    Beginning.KEYS, List.of("time", "transient", "lyapunov", "spectrum"), View.KEYS, Solver.KEYS)
            .flatMap(List::stream)
            .toList();

    /** The windows of a spectrum, in units of time. */
    record Windows(double length, double overlap, Optional<Integer> samples) {
        static final int MOST_SAMPLES = 1 << 20;
    }

    static Protocol read(Setup setup) {
        Solver solver = Solver.read(setup);
        Beginning beginning = Beginning.read(setup, solver);
        double time = Solver.value(setup, TIME)
                .orElseThrow(
                        () -> setup.error("the step does not say how long to simulate; add a key such as time = 100"));
        double settling =
                setup.key("transient").map(key -> below(key, time, "'time'")).orElse(0.0);
        int exponents = Solver.value(setup, LYAPUNOV).orElse(0);
        Model model = setup.model();
        long freedom = model.mass().stream().map(MatrixEntry::row).distinct().count();
        if (model.delays().isEmpty() && exponents > freedom) {
            throw setup.key("lyapunov")
                    .orElseThrow()
                    .error("without delays there are only as many exponents as differential equations; ask for at most "
                            + freedom);
        }
        Optional<Windows> spectrum = setup.key("spectrum").map(key -> windows(key, time - settling));
        return new Protocol(solver, beginning, View.read(setup), time, settling, exponents, spectrum);
    }

    private static double below(Key key, double bound, String name) {
        double value = key.number();
        if (value < 0 || value >= bound) {
            throw key.error(
                    "'" + key.name() + "' must be at least 0 and less than " + name + ", which is " + Digits.of(bound));
        }
        return value;
    }

    private static Windows windows(Key spectrum, double measured) {
        String example = "{ window = 15, overlap = 12 }";
        Map<String, Key> keys = new HashMap<>();
        spectrum.table(List.of("window", "overlap", SAMPLES.key()), "a key of a spectrum", example)
                .forEach(key -> keys.put(key.name(), key));
        Key window = keys.get("window");
        if (window == null) {
            throw spectrum.error("a spectrum needs the length of its window, as in " + example);
        }
        double length = window.as(Option.positive("window", "the length of a window"));
        if (length > measured) {
            throw window.error("the window is longer than the " + Digits.of(measured)
                    + " that 'time' leaves after 'transient'; shorten it, or simulate for longer");
        }
        return new Windows(
                length,
                Optional.ofNullable(keys.get("overlap"))
                        .map(key -> below(key, length, "'window'"))
                        .orElse(length / 2),
                Optional.ofNullable(keys.get(SAMPLES.key())).map(key -> key.as(SAMPLES)));
    }

    Flow start(NamedValues parameters, History history, Context context) {
        return solver.start(parameters, history, time, exponents, context);
    }
}
