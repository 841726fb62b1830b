package org.lagfold.tests;

import static org.lagfold.fixtures.Runs.orbits;
import static org.lagfold.fixtures.Runs.steady;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lagfold.study.Study;
import org.lagfold.study.StudyBuilder;

/**
 * A seeded loop of one to three variables with negative feedback of gain p, and further random links. The feedback is not
 * monotone, and some delays depend on the state, so the orbits fold and double. It can be written in any units.
 */
record RandomModel(long seed) {
    static final double LOW = 0.2;
    static final double HIGH = 5;

    /**
     * How the same model is written.
     *
     * @param time how many of these units of time make an original one
     * @param states likewise for each variable
     */
    record Form(double time, List<Double> states, boolean reversed) {
        static final Form PLAIN = new Form(1, List.of(1.0, 1.0, 1.0), false);
    }

    /** The steps {@code steady} and {@code orbits}, from its first Hopf point. */
    StudyBuilder study(Form form) {
        return model(form).step(steady("p", LOW, HIGH)).step(orbits().from("steady", "hopf"));
    }

    StudyBuilder model(Form form) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 4);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            String delay = random.nextDouble(1.5, 4) / n
                    + (random.nextInt(3) == 0 ? " + 0.1*tanh(" + read(form, i, "") + ")" : "");
            String loop = read(form, (i + 1) % n, delay);
            double bias = random.nextDouble(-0.5, 0.5);
            String feedback = i > 0
                    ? "1.5*tanh(" + loop + ")"
                    : random.nextBoolean()
                            ? "-p*(sin(" + loop + " + " + bias + ") - sin(" + bias + "))"
                            : "-p*" + loop + "/(1 + (" + loop + " + " + bias + ")^4)";
            String link = random.nextDouble(-0.4, 0.4) + "*tanh("
                    + read(form, random.nextInt(n), String.valueOf(random.nextDouble(0.2, 2))) + ")";
            lines.add("x" + i + "' = " + form.states.get(i) / form.time + "*(" + random.nextDouble(-0.05, 0.05) + " - "
                    + random.nextDouble(0.6, 1.2) + "*" + read(form, i, "") + " + " + feedback + " + " + link + ")");
        }
        if (form.reversed) {
            Collections.reverse(lines);
        }
        StudyBuilder builder = Study.ofEquations(String.join("\n", lines)).parameter("p", LOW);
        IntStream.range(0, n).forEach(i -> builder.state("x" + i, 0.01 * form.states.get(i)));
        return builder;
    }

    /** A variable in the original units. */
    private static String read(Form form, int i, String delay) {
        return "(x" + i + (delay.isEmpty() ? "" : "(t - " + form.time + "*(" + delay + "))") + "/" + form.states.get(i)
                + ")";
    }
}
