package org.lagfold.systems;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Switches;
import org.lagfold.api.model.Switches.Kind;

/**
 * Finds where in one period a forcing jumps or has a kink, by bisection between samples whose modes differ. Where a
 * level comes near its switch and turns back between two samples, its turning point is sampled too, so that a pulse is
 * found however brief it is.
 */
public final class SwitchTimes {
    /** A switch, at a position from 0 to 1. */
    public record Switch(double position, boolean jumps) {}

    private static final int SAMPLES = 2048;

    /** Round numbers put switches at the ends of the period, so the scan begins elsewhere. */
    private static final double ORIGIN = 1e-4 * Math.sqrt(2);

    private final Switches switches;
    private final List<Kind> kinds;
    private final int[] timed;
    private final double[] arguments;
    private final int time;
    private final int firstMode;
    private final double period;

    private SwitchTimes(Model model, Switches switches, NamedValues parameters, double period) {
        this.switches = switches;
        this.period = period;
        kinds = switches.kinds();
        timed = IntStream.range(0, kinds.size())
                .filter(k -> !switches.readsState(k))
                .toArray();
        time = model.arguments().time();
        firstMode = model.arguments().length();
        arguments = new double[firstMode + kinds.size()];
        System.arraycopy(
                parameters.toArray(),
                0,
                arguments,
                model.arguments().parameter(0),
                parameters.names().size());
    }

    /** Those whose levels do not read the state; at most about so many. */
    public static List<Switch> of(Model model, Switches switches, NamedValues parameters, double period, int most) {
        SwitchTimes scan = new SwitchTimes(model, switches, parameters, period);
        List<Switch> found = new ArrayList<>();
        if (scan.timed.length == 0) {
            return found;
        }
        double near = ORIGIN;
        for (double next : scan.samples()) {
            while (found.size() <= most && !Arrays.equals(scan.modes(near), scan.modes(next))) {
                double far = scan.firstChange(near, next);
                found.add(new Switch(far % 1, scan.jumps(near, far)));
                near = far;
            }
            near = next;
        }
        return found;
    }

    private SortedSet<Double> samples() {
        SortedSet<Double> samples = new TreeSet<>();
        double h = 1.0 / SAMPLES;
        double[] before = margins(ORIGIN - h);
        double[] here = margins(ORIGIN);
        for (int i = 0; i < SAMPLES; i++) {
            double s = ORIGIN + i * h;
            double[] after = margins(s + h);
            samples.add(s + h);
            for (int k = 0; k < timed.length; k++) {
                if (here[k] < before[k] && here[k] <= after[k] && here[k] < before[k] + after[k] - 2 * here[k]) {
                    double turn = turningPoint(k, s - h, s + h);
                    samples.add(turn < ORIGIN ? turn + 1 : turn);
                }
            }
            before = here;
            here = after;
        }
        return samples;
    }

    /** Where a level that seems to keep to one side of its switch comes nearest to the other, by ternary search. */
    private double turningPoint(int k, double from, double to) {
        double side = Math.signum(offsets(from)[k]);
        double left = from;
        double right = to;
        while (right - left > 1e-12) {
            double third = (right - left) / 3;
            if (side * offsets(left + third)[k] < side * offsets(right - third)[k]) {
                right -= third;
            } else {
                left += third;
            }
        }
        return left;
    }

    /** The first position after {@code from} that has other modes. */
    private double firstChange(double from, double to) {
        double[] modes = modes(from);
        double near = from;
        double far = to;
        for (double middle = (near + far) / 2; near < middle && middle < far; middle = (near + far) / 2) {
            if (Arrays.equals(modes, modes(middle))) {
                near = middle;
            } else {
                far = middle;
            }
        }
        return far;
    }

    private boolean jumps(double from, double to) {
        double[] before = modes(from);
        double[] after = modes(to);
        return IntStream.range(0, timed.length)
                .anyMatch(k -> kinds.get(timed[k]) != Kind.KINK && Double.compare(before[k], after[k]) != 0);
    }

    private double[] margins(double s) {
        return Arrays.stream(offsets(s)).map(Math::abs).toArray();
    }

    /** Each level, measured from its nearest switch. */
    private double[] offsets(double s) {
        double[] levels = settle(s);
        return IntStream.of(timed)
                .mapToDouble(k -> levels[k] - (kinds.get(k) == Kind.STAIRS ? Math.rint(levels[k]) : 0))
                .toArray();
    }

    private double[] modes(double s) {
        settle(s);
        return IntStream.of(timed).mapToDouble(k -> arguments[firstMode + k]).toArray();
    }

    private double[] settle(double s) {
        arguments[time] = s * period;
        return Corner.settleModes(switches, kinds, arguments);
    }
}
