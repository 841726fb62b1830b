package org.lagfold.api.continuation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/**
 * A problem that passes every call on to another. A wrapper extends it and overrides only what it changes, and so does not
 * fall back on a default of {@link ZeroProblem} by oversight. The problems that {@link #centredAt}, {@link #adapted} and
 * {@link #refined} make are wrapped again, so the changes last along the branch.
 *
 * <p>No method calls another of the wrapper's. One that changes {@link #residual} must change {@link #linearize} too.
 */
public abstract class ForwardingZeroProblem implements ZeroProblem {
    private final ZeroProblem problem;

    protected ForwardingZeroProblem(ZeroProblem problem) {
        this.problem = problem;
    }

    /** The problem that is wrapped. */
    protected final ZeroProblem delegate() {
        return problem;
    }

    /**
     * The same wrapper round a successor of the wrapped problem.
     *
     * @param reference takes this problem's reference solution to the successor's, for a wrapper that keeps it
     */
    protected abstract ZeroProblem wrap(ZeroProblem successor, UnaryOperator<double[]> reference);

    @Override
    public ZeroProblem centredAt(double[] y) {
        return wrap(problem.centredAt(y), earlier -> y);
    }

    @Override
    public Optional<Transfer> adapted(List<double[]> solutions) {
        return problem.adapted(solutions).map(this::wrapped);
    }

    @Override
    public Optional<Transfer> refined() {
        return problem.refined().map(this::wrapped);
    }

    private Transfer wrapped(Transfer transfer) {
        return new Transfer(wrap(transfer.problem(), transfer.map()), transfer.map());
    }

    @Override
    public int unknowns() {
        return problem.unknowns();
    }

    @Override
    public int equations() {
        return problem.equations();
    }

    @Override
    public double[] scales() {
        return problem.scales();
    }

    @Override
    public void residual(double[] y, double[] g) {
        problem.residual(y, g);
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        problem.linearize(y, g, jacobian);
    }

    @Override
    public double[] weights() {
        return problem.weights();
    }

    @Override
    public Map<String, Integer> named() {
        return problem.named();
    }

    @Override
    public double accuracy() {
        return problem.accuracy();
    }

    @Override
    public double noise() {
        return problem.noise();
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return problem.spectrum(y, nearby);
    }

    @Override
    public List<Eigenvalue> held(double[] y) {
        return problem.held(y);
    }

    @Override
    public Optional<Event> classify(Singularity singularity, double[] y) {
        return problem.classify(singularity, y);
    }

    @Override
    public List<Monitor> monitors() {
        return problem.monitors();
    }

    @Override
    public List<Landmark> landmarks() {
        return problem.landmarks();
    }

    @Override
    public Event arrival(Event event, double[] tangent) {
        return problem.arrival(event, tangent);
    }

    @Override
    public double longestStep() {
        return problem.longestStep();
    }

    @Override
    public Optional<Event> explainStall(double[] y, double[] tangent) {
        return problem.explainStall(y, tangent);
    }

    @Override
    public Optional<String> whyUndefined(double[] y) {
        return problem.whyUndefined(y);
    }

    @Override
    public double meshError(double[] y) {
        return problem.meshError(y);
    }

    @Override
    public boolean fixedMesh() {
        return problem.fixedMesh();
    }

    @Override
    public Solution solution(double[] y) {
        return problem.solution(y);
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        return problem.fields(y);
    }

    @Override
    public Event detail(Event event, double[] y) {
        return problem.detail(event, y);
    }

    @Override
    public double[] embed(Point point) {
        return problem.embed(point);
    }

    @Override
    public List<Limit> limits() {
        return problem.limits();
    }
}
