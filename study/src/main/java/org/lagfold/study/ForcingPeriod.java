package org.lagfold.study;

import java.util.SplittableRandom;
import java.util.function.Function;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Forcing;
import org.lagfold.api.model.Model;
import org.lagfold.api.report.Digits;
import org.lagfold.model.text.Formula;
import org.lagfold.model.text.TextModel;

/** A study's {@code forcing-period}. */
record ForcingPeriod(Entry entry, Forcing forcing) {
    static final String KEY = "forcing-period";
    private static final int TRIALS = 24;

    static ForcingPeriod read(Entry entry, Model model) {
        if (!model.readsTime()) {
            throw entry.keyPlace()
                    .error("the equations do not depend on the time t itself, so there is no periodic forcing; remove '"
                            + KEY + "'");
        }
        if (entry.value() instanceof String && model instanceof TextModel text) {
            Function<String, Formula> parser = text::formula;
            Formula formula = entry.parsed("an expression", parser);
            if (formula.dependsOnTime()) {
                throw entry.mustBe("a number or an expression in the parameters, without t");
            }
            return new ForcingPeriod(entry, new Forcing(parameters -> formula.value(0, parameters)));
        }
        double period = entry.number();
        return new ForcingPeriod(entry, new Forcing(parameters -> period));
    }

    /** Compares the equations and delays at arbitrary states and times with those one period later. */
    void check(Model model, NamedValues parameters) {
        double period = forcing.period().applyAsDouble(parameters);
        String where = parameters.names().isEmpty() ? "" : " at " + Wording.values(parameters, parameters.names());
        if (!(period > 0 && Double.isFinite(period))) {
            throw entry.mustBe("positive and finite, but is " + Digits.of(period) + where);
        }
        Arguments layout = model.arguments();
        double[] arguments = new double[layout.length()];
        System.arraycopy(parameters.toArray(), 0, arguments, layout.states(), layout.parameters());
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < TRIALS; trial++) {
            // States of many sizes, so that in some the forcing is not lost beside the other terms.
            double size = Math.pow(10, trial % 4 == 0 ? 0 : random.nextDouble(-12, 6));
            for (int k = 0; k < layout.states(); k++) {
                arguments[k] = size * random.nextDouble(0.1, 1);
            }
            double t = period * random.nextDouble();
            double[] now = rows(model, arguments, t);
            double[] later = rows(model, arguments, t + period * (trial % 2 == 0 ? 1 : 97));
            double[] nearby = rows(model, arguments, t + period * 1e-7);
            for (int i = 0; i < now.length; i++) {
                if (Math.abs(later[i] - now[i]) > Math.abs(nearby[i] - now[i]) + 1e-11 * Math.abs(now[i])) {
                    throw entry.place()
                            .error(
                                    "the equations do not repeat after the time " + Digits.of(period) + where
                                            + "; give the exact period, as an expression such as \"2*pi/omega\" if it depends on parameters");
                }
            }
        }
    }

    private static double[] rows(Model model, double[] arguments, double t) {
        Arguments layout = model.arguments();
        arguments[layout.time()] = t;
        double[] rows = new double[layout.variables() + layout.delays()];
        model.evaluate(arguments, rows);
        for (int j = 1; j <= layout.delays(); j++) {
            rows[layout.variables() + j - 1] = model.delay(j, arguments);
        }
        return rows;
    }
}
