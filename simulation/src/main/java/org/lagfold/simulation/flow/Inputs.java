package org.lagfold.simulation.flow;

import org.jspecify.annotations.Nullable;
import org.lagfold.api.model.Arguments;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.model.Switches;
import org.lagfold.api.simulation.Piece;
import org.lagfold.numerics.Vectors;

/** Fills a model's array of arguments from the past and from the step under way. */
final class Inputs {
    /** The model's arguments, and then the modes of its switches. */
    final double[] arguments;

    /** For each slot the whole vector, tangents included. */
    final double[] vectors;

    /** For each slot of a state-dependent delay, the state's derivative in time. */
    final double[] slopes;

    /** For each slot its delay. */
    final double[] delays;

    /** For each slot, whether it was read in the step under way. */
    final boolean[] current;

    final Past past;
    final Breakpoints breakpoints;
    final HistorySurvey survey;
    final Piece trial;
    final Arguments layout;

    private final Model model;
    private final @Nullable Switches switches;
    private final History history;
    private final int n;
    private final int dimension;
    private final boolean[] varies;
    private final boolean[] readsState;
    private final long[] hints;

    Inputs(Problem problem, int degree) {
        model = problem.model();
        switches = problem.switches().orElse(null);
        history = problem.history();
        layout = model.arguments();
        n = problem.variables();
        dimension = problem.dimension();
        int slots = layout.delays() + 1;
        past = new Past(problem, degree);
        breakpoints = new Breakpoints(layout.delays());
        survey = new HistorySurvey(problem, breakpoints);
        trial = new Piece(dimension, degree);
        arguments = new double
                [layout.length() + (switches == null ? 0 : switches.kinds().size())];
        System.arraycopy(problem.parameters().toArray(), 0, arguments, layout.states(), layout.parameters());
        vectors = dimension == n ? arguments : new double[slots * dimension];
        slopes = new double[slots * n];
        delays = new double[slots];
        current = new boolean[slots];
        current[0] = true;
        varies = new boolean[slots];
        readsState = new boolean[slots];
        hints = new long[slots];
        Sparsity sparsity = model.sparsity();
        for (int j = 1; j < slots; j++) {
            for (int entry = sparsity.start(n + j - 1); entry < sparsity.end(n + j - 1); entry++) {
                readsState[j] |= sparsity.column(entry) < layout.states();
                varies[j] |= readsState[j] || sparsity.column(entry) == layout.time();
            }
            delays[j] = varies[j] ? 0 : model.delay(j, arguments);
        }
    }

    /** Whether a delay depends on the time or the state. */
    boolean varies(int j) {
        return varies[j];
    }

    boolean readsState(int j) {
        return readsState[j];
    }

    /** Reads all slots for the state x at the time t, and returns whether one lies in the step under way. */
    boolean gather(double t, double[] x, boolean withSlopes) {
        arguments[layout.time()] = t;
        for (int i = 0; i < dimension; i++) {
            vectors[i] = x[i];
        }
        publish(0, t, false);
        boolean overlaps = false;
        for (int j = 1; j < delays.length; j++) {
            if (varies[j]) {
                delays[j] = switches == null ? model.delay(j, arguments) : switches.delay(j, arguments);
            }
            boolean sloped = withSlopes && readsState[j];
            read(j, t - delays[j], sloped);
            if (delays[j] == 0 && current[j]) {
                System.arraycopy(x, 0, vectors, j * dimension, dimension);
            } else {
                overlaps |= current[j];
            }
            publish(j, t - delays[j], sloped);
        }
        return overlaps;
    }

    private void read(int j, double time, boolean sloped) {
        double upper = breakpoints.upper(j);
        double lower = breakpoints.lower(j);
        double within = time >= upper ? Math.nextDown(upper) : time < lower ? lower : time;
        current[j] = !(within < past.end());
        if (!current[j] && past.isHistory(within)) {
            double from = survey.after(lower);
            double to = survey.before(upper);
            past.history(Math.max(from, Math.min(to, time)), vectors, j * dimension, dimension);
            if (sloped) {
                past.historySlopes(time, from, to, slopes, j * n);
            }
            return;
        }
        Piece piece = trial;
        if (!current[j]) {
            hints[j] = past.find(within, hints[j]);
            piece = past.piece(hints[j]);
        }
        double s = piece.fraction(time);
        for (int i = 0; i < dimension; i++) {
            vectors[j * dimension + i] = piece.value(i, s);
        }
        for (int i = 0; sloped && i < n; i++) {
            slopes[j * n + i] = piece.slope(i, s);
        }
    }

    /** Copies a slot's state from among its tangents to the arguments. */
    private void publish(int j, double time, boolean sloped) {
        if (history.pinned()) {
            past.history(time, arguments, j * n, n);
            if (sloped) {
                past.historySlopes(time, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, slopes, j * n);
            }
        } else if (dimension > n) {
            System.arraycopy(vectors, j * dimension, arguments, j * n, n);
        }
    }

    /** Evaluates the model at the gathered arguments. */
    void evaluate(double[] f) {
        if (switches != null) {
            switches.evaluate(arguments, f);
        }
        // A held mode can leave the domain just past its switch, as in sqrt(abs(x)).
        if (switches == null || !Vectors.finite(f)) {
            model.evaluate(arguments, f);
        }
    }

    void differentiate(double[] derivatives) {
        if (switches != null) {
            switches.differentiate(arguments, derivatives);
        }
        if (switches == null || !Vectors.finite(derivatives)) {
            model.differentiate(arguments, derivatives);
        }
    }
}
