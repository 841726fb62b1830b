package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.Range;
import org.lagfold.api.continuation.MatrixSink;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.mesh.SegmentMesh;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Point;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.numerics.Vectors;

/**
 * A connection as a boundary-value problem on a segment of fixed duration: the {@link SegmentEquations}, the
 * {@link EndEquations} and an integral phase condition, near a reference solution. The duration changes with the mesh,
 * as {@link Truncation} asks. A solve costs about as much as one for a periodic orbit on as many nodes.
 */
final class ConnectionProblem implements ZeroProblem {
    /** The most unknowns that lengthening or refining may start from. */
    private static final int LARGEST = 500_000;

    /** A mesh aims at no less than this share of the tolerance. */
    private static final double LEAST_CAUTION = 0.01;

    private final ConnectionFamily family;
    private final ConnectionEnds endings;
    private final ConnectionUnknowns layout;
    private final SegmentMesh mesh;
    private final double duration;
    private final double[] reference;
    private final ConnectionScales yardstick;
    private final Truncation truncation;
    private final SegmentEquations segment;
    private final EndEquations ends;
    private final Troughs troughs;
    private final double[] scales;
    private final double[] phaseRow;
    private final double accuracy;

    private ConnectionProblem(
            ConnectionFamily family,
            ConnectionEnds endings,
            ConnectionUnknowns layout,
            SegmentMesh mesh,
            double duration,
            double[] reference,
            ConnectionScales yardstick) {
        this.family = family;
        this.endings = endings;
        this.layout = layout;
        this.mesh = mesh;
        this.duration = duration;
        this.reference = reference;
        this.yardstick = yardstick;
        Path path = new Path(mesh, layout.n(), Arrays.copyOf(reference, layout.saddle()), duration);
        double tolerance = family.context().tolerance();
        truncation = new Truncation(yardstick.sizes(), tolerance);
        segment = new SegmentEquations(family, layout, mesh, duration);
        ends = new EndEquations(family, layout, path, reference, yardstick.natural());
        family.f().setParameters(family.parameters().all(reference));
        troughs = new Troughs(path, family.f());
        scales = troughs.lowered(ends.scales());
        phaseRow = yardstick.overlapRow(path.derivative());
        accuracy = tolerance * Math.max(1, mesh.error(path.values(), yardstick.tolerances(tolerance, path.state(0))));
    }

    /** The problem whose {@link #reference} is a guess on a segment, between saddles that offer no obstacle. */
    static ConnectionProblem near(Leg guess, ConnectionFamily family, ConnectionScales yardstick) {
        ConnectionEnds endings = ConnectionEnds.of(family.f(), guess, yardstick, 1);
        Path path = guess.path();
        ConnectionUnknowns layout = new ConnectionUnknowns(
                path.n(), path.mesh().nodes(), guess.saddle().index(), guess.kind());
        double[] y = family.parameters().appendValues(layout.unknowns(guess, yardstick.natural()), guess.parameters());
        return new ConnectionProblem(family, endings, layout, (SegmentMesh) path.mesh(), path.duration(), y, yardstick);
    }

    /** The problem for a curve that begins at the reference, and ends if it shrinks to this share of its height. */
    ConnectionProblem shrinkingTo(double share) {
        ConnectionEnds own = ConnectionEnds.of(family.f(), leg(reference), yardstick, share);
        return new ConnectionProblem(family, own, layout, mesh, duration, reference, yardstick);
    }

    double[] reference() {
        return reference;
    }

    private Path path(double[] y) {
        return new Path(mesh, layout.n(), Arrays.copyOf(y, layout.saddle()), duration);
    }

    private Saddle saddle(double[] y, int offset) {
        double[] state = Saddles.withExactZeros(layout.state(y, offset), yardstick.sizes());
        return family.saddles().at(state, family.parameters().all(y));
    }

    Leg leg(double[] y) {
        return new Leg(
                path(y),
                saddle(y, layout.saddle()),
                saddle(y, layout.target()),
                family.parameters().named(y));
    }

    /** The row that measures how far a solution strays from its saddle, in the manner of the reference. */
    double[] heightRow() {
        int n = layout.n();
        double[] bump = IntStream.range(0, layout.saddle())
                .mapToDouble(i -> reference[i] - reference[layout.saddle() + i % n])
                .toArray();
        double[] row = Arrays.copyOf(yardstick.overlapRow(new Path(mesh, n, bump, duration)), reference.length);
        IntStream.range(0, layout.saddle()).forEach(i -> row[layout.saddle() + i % n] -= row[i]);
        return row;
    }

    @Override
    public int equations() {
        return layout.parameters() + 1;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public void residual(double[] y, double[] g) {
        segment.assemble(y, g, null);
        ends.assemble(y, g, null);
        g[layout.parameters()] = phase(y);
    }

    @Override
    public void linearize(double[] y, double[] g, MatrixSink jacobian) {
        segment.assemble(y, g, jacobian);
        ends.assemble(y, g, jacobian);
        g[layout.parameters()] = phase(y);
        IntStream.range(0, phaseRow.length).forEach(j -> jacobian.add(layout.parameters(), j, phaseRow[j]));
    }

    private double phase(double[] y) {
        return Vectors.dot(phaseRow, Vectors.plus(Arrays.copyOf(y, phaseRow.length), -1, reference));
    }

    /** The eigen-data follow from the rest, and have no weight. */
    @Override
    public double[] weights() {
        int n = layout.n();
        double[] shares = yardstick.lengthShares(path(reference));
        double[] weights = new double[reference.length];
        for (int i = 0; i < layout.leaving(); i++) {
            double share = i < layout.saddle() ? shares[i / n] : 0.1;
            weights[i] = share / n * Math.pow(scales()[i] / yardstick.sizes()[i % n], 2);
        }
        Arrays.fill(weights, layout.parameters(), weights.length, 1);
        return weights;
    }

    @Override
    public Map<String, Integer> named() {
        return family.parameters().positionsAfter(layout.parameters());
    }

    @Override
    public double accuracy() {
        return accuracy;
    }

    @Override
    public Connection solution(double[] y) {
        return leg(y).solution(mesh.layout(), family.f().model().variables());
    }

    @Override
    public Spectrum spectrum(double[] y, Optional<Spectrum> nearby) {
        return saddle(y, layout.saddle()).roots();
    }

    @Override
    public Map<String, Double> fields(double[] y) {
        return SaddleFields.of(
                saddle(y, layout.saddle()),
                saddle(y, layout.target()),
                family.f().model().variables());
    }

    @Override
    public Event detail(Event event, double[] y) {
        return SaddleFields.describe(event, layout.kind(), fields(y));
    }

    @Override
    public List<Monitor> monitors() {
        return layout.kind() == Connection.Kind.HOMOCLINIC
                ? List.of(new Monitor(
                        Connection.NEUTRAL_SADDLE,
                        y -> saddle(y, layout.saddle()).quantity(accuracy),
                        false))
                : List.of();
    }

    @Override
    public List<Limit> limits() {
        return endings.limits(family.f(), layout.index(), yardstick, this::leg);
    }

    @Override
    public Optional<Event> explainStall(double[] y, double[] tangent) {
        return endings.imminent(leg(y), leg(Vectors.plus(y, 1e-4, tangent)), layout.index(), yardstick);
    }

    @Override
    public ConnectionProblem centredAt(double[] y) {
        return new ConnectionProblem(family, endings, layout, mesh, duration, y, yardstick.next(path(y)));
    }

    @Override
    public double[] embed(Point point) {
        Connection stored = (Connection) point.solution();
        double[] y = reference.clone();
        Path aligned = Alignment.of(Path.of(stored, family.context()), path(reference), yardstick);
        System.arraycopy(aligned.values(), 0, y, 0, layout.saddle());
        System.arraycopy(stored.saddle().toArray(), 0, y, layout.saddle(), layout.n());
        System.arraycopy(stored.target().toArray(), 0, y, layout.target(), layout.n());
        return family.parameters().appendValues(Arrays.copyOf(y, layout.parameters()), stored.parameters());
    }

    private double essentialDelay() {
        return saddle(reference, layout.saddle()).essentialDelay(yardstick.natural());
    }

    /**
     * Where a connection is slow beside such a delay, as near a Bogdanov-Takens point, that acts like a higher
     * derivative. It then feels the kinks between intervals, which an error in the values understates.
     */
    private double[] tolerances() {
        double caution = Math.max(LEAST_CAUTION, Math.min(1, yardstick.pace() * essentialDelay()));
        double tolerance = family.context().tolerance();
        return troughs.tolerances(
                        yardstick.tolerances(caution * tolerance, layout.state(reference, layout.saddle())), tolerance)
                .toArray();
    }

    /** One function with the components that each solution's mesh must resolve. */
    private double[] watched(List<double[]> solutions) {
        return IntStream.range(0, mesh.nodes())
                .boxed()
                .flatMapToDouble(node -> solutions.stream().flatMapToDouble(y -> troughs.watched(y, node)))
                .toArray();
    }

    @Override
    public double meshError(double[] y) {
        return Math.max(truncation.error(leg(y)), fixedMesh() ? 0 : mesh.error(watched(List.of(y)), tolerances()));
    }

    @Override
    public boolean fixedMesh() {
        return mesh.fixedSize();
    }

    @Override
    public Optional<Transfer> adapted(List<double[]> solutions) {
        double[] tolerances = solutions.stream()
                .flatMapToDouble(y -> DoubleStream.of(tolerances()))
                .toArray();

        Optional<SegmentMesh> better = mesh.adapt(watched(solutions), tolerances, essentialDelay() / duration);
        return truncation
                .better(solutions.stream().map(this::leg).toList())
                .filter(stretch -> stretch.width() < duration || unknowns() < LARGEST)
                .map(stretch -> transfer(better.orElse(mesh), stretch))
                .or(() -> better.map(other -> transferTo(other, new Range(0, duration))));
    }

    @Override
    public Optional<Transfer> refined() {
        return unknowns() > 4 * LARGEST
                ? Optional.empty()
                : Optional.of(transfer(mesh.refine(), truncation.longer(leg(reference))));
    }

    private Transfer transfer(SegmentMesh resolution, Range stretch) {
        return transferTo(resolution.over(stretch.low() / duration, stretch.high() / duration), stretch);
    }

    private Transfer transferTo(SegmentMesh other, Range stretch) {
        Remeshing map = new Remeshing(layout, leg(reference), layout.pair(reference, layout.leaving()), other, stretch);
        return new Transfer(
                new ConnectionProblem(
                        family, endings, layout.on(other), other, stretch.width(), map.apply(reference), yardstick),
                map);
    }
}
