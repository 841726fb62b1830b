package org.lagfold.systems;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.model.Switches;
import org.lagfold.api.model.Switches.Kind;
import org.lagfold.numerics.Vectors;

/**
 * Tells whether the equations jump or have a kink at given arguments, where their linearization would say nothing about
 * stability. It compares the smooth pieces on either side, so {@code x abs(x)} passes at 0.
 */
final class Corner {
    /** A switch this near, relative to the scales, cannot be told from one at the point. */
    private static final double NEAR = 1e-12;

    /** Pieces that differ by less than this share of a row's slopes agree. */
    private static final double SLIGHT = 1e-8;

    /** The values and partial derivatives of one smooth piece. */
    private record Piece(double[] values, double[] partials) {}

    private final Model model;
    private final Switches switches;

    Corner(Model model, Switches switches) {
        this.model = model;
        this.switches = switches;
    }

    /** What the equations have there, if they are not differentiable. Takes a typical size of each variable. */
    Optional<Kind> at(double[] arguments, double[] scales) {
        double[] one = withModes(arguments, scales, NEAR);
        double[] other = withModes(arguments, scales, -NEAR);
        if (Arrays.equals(one, other)) {
            return Optional.empty();
        }
        Piece a = piece(one);
        Piece b = piece(other);
        Sparsity sparsity = model.sparsity();
        int n = scales.length;
        boolean kink = false;
        for (int i = 0; i < n; i++) {
            double slopes = 0;
            double bend = 0;
            for (int e = sparsity.start(i);
                    e < sparsity.end(i)
                            && sparsity.column(e) < model.arguments().states();
                    e++) {
                slopes += Math.abs(a.partials[e]) * scales[sparsity.column(e) % n];
                bend += Math.abs(a.partials[e] - b.partials[e]) * scales[sparsity.column(e) % n];
            }
            if (Math.abs(a.values[i] - b.values[i]) > SLIGHT * slopes) {
                return Optional.of(Kind.JUMP);
            }
            kink |= bend > SLIGHT * slopes;
        }
        return kink ? Optional.of(Kind.KINK) : Optional.empty();
    }

    /** Whether the equations jump, as the state changes, on the straight way between two near sets of arguments. */
    boolean jumpsBetween(double[] from, double[] to, double[] scales) {
        double[] near = from;
        double[] far = to;
        double[] modes = modes(from, scales);
        for (int passed = 0; passed < 2 * modes.length && !Arrays.equals(modes, modes(to, scales)); passed++) {
            for (int k = 0; k < 60; k++) {
                double[] middle = Vectors.plus(near, 0.5, Vectors.plus(far, -1, near));
                if (Arrays.equals(modes, modes(middle, scales))) {
                    near = middle;
                } else {
                    far = middle;
                }
            }
            if (at(far, scales).equals(Optional.of(Kind.JUMP))) {
                return true;
            }
            near = far;
            far = to;
            modes = modes(near, scales);
        }
        return false;
    }

    private double[] modes(double[] arguments, double[] scales) {
        double[] all = withModes(arguments, scales, 0);
        return Arrays.copyOfRange(all, arguments.length, all.length);
    }

    /** The arguments, followed by the modes that hold a little to one side of them. */
    private double[] withModes(double[] arguments, double[] scales, double shift) {
        int count = switches.kinds().size();
        double[] moved = Arrays.copyOf(arguments, arguments.length + count);
        double[] direction = Vectors.generic(model.arguments().states(), 0);
        for (int i = 0; i < direction.length; i++) {
            moved[i] += shift * direction[i] * Math.max(scales[i % scales.length], Math.abs(moved[i]));
        }
        settleModes(switches, switches.kinds(), moved);
        System.arraycopy(arguments, 0, moved, 0, arguments.length);
        return moved;
    }

    /** Brings the modes, which follow the arguments, into line with those, and returns the levels. */
    static double[] settleModes(Switches switches, List<Kind> kinds, double[] withModes) {
        double[] levels = new double[kinds.size()];
        int first = withModes.length - levels.length;
        // A level may read the modes before it.
        for (boolean changed = true; changed; ) {
            changed = false;
            switches.levels(withModes, levels);
            for (int k = 0; k < levels.length; k++) {
                double mode = kinds.get(k).mode(levels[k]);
                changed |= Double.compare(mode, withModes[first + k]) != 0;
                withModes[first + k] = mode;
            }
        }
        return levels;
    }

    private Piece piece(double[] withModes) {
        Piece piece = new Piece(
                new double[model.variables().size()],
                new double[model.sparsity().entries()]);
        switches.evaluate(withModes, piece.values);
        switches.differentiate(withModes, piece.partials);
        return piece;
    }
}
