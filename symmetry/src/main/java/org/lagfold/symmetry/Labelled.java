package org.lagfold.symmetry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.Singularity;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Solution;
import org.lagfold.api.stability.Eigenvalue;
import org.lagfold.api.stability.Spectrum;

/** Any problem, with {@link Labels} on its points. */
record Labelled(ZeroProblem problem, Labels labels, double[] reference) implements ZeroProblem {
    @Override
    public Solution solution(double[] y) {
        return labels.outer(problem.solution(y));
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        Map<String, Double> fields = new HashMap<>(problem.fields(y));
        fields.putAll(labels.fields(() -> problem.solution(y)));
        return fields;
    }

    @Override
    public Event detail(Event event, double[] y) {
        return labels.detail(problem.detail(event, y), problem, y);
    }

    @Override
    public double[] embed(Point point) {
        return problem.embed(labels.inner(point));
    }

    @Override
    public List<Limit> limits() {
        return Stream.concat(labels.limits(problem, reference).stream(), problem.limits().stream())
                .toList();
    }

    @Override
    public ZeroProblem centredAt(double[] y) {
        return new Labelled(problem.centredAt(y), labels, y);
    }

    @Override
    public Optional<Transfer> adapted(List<double[]> solutions) {
        return problem.adapted(solutions).map(this::labelled);
    }

    @Override
    public Optional<Transfer> refined() {
        return problem.refined().map(this::labelled);
    }

    private Transfer labelled(Transfer transfer) {
        return new Transfer(
                new Labelled(transfer.problem(), labels, transfer.map().apply(reference)), transfer.map());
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
}
