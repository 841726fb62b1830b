package org.example.plugin.radau;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.PeriodicMesh;

/** The mesh of a periodic orbit. */
final class Circle extends Pieces implements PeriodicMesh {
    Circle(Partition partition, Scheme scheme) {
        super(partition, scheme, scheme.radau(), Seam.EQUAL);
    }

    @Override
    public MeshLayout layout() {
        return partition.layout(scheme.degree());
    }

    @Override
    public boolean fixedSize() {
        return scheme.fixedSize();
    }

    @Override
    public Optional<PeriodicMesh> adapt(double[] values, double[] tolerances) {
        return Adaptation.improve(partition, scheme, errors(values, tolerances), true)
                .map(better -> new Circle(better, scheme));
    }

    @Override
    public PeriodicMesh refine() {
        return new Circle(partition.halved(), scheme);
    }

    @Override
    public PeriodicMesh repeated(int times) {
        return new Circle(Partition.of(times * partition.count(), k -> end(k) / times), scheme);
    }

    /** The end of an interval, counted on through later periods. */
    private double end(int k) {
        return Math.floorDiv(k, partition.count()) + partition.ends()[k % partition.count()];
    }

    @Override
    public Mesh antiperiodic() {
        return new Pieces(partition, scheme, scheme.radau(), Seam.OPPOSITE);
    }

    @Override
    public Unrolled unroll(double near, DoubleUnaryOperator density) {
        int cut = partition.interval(near);
        double origin = end(cut);
        double[] starts = IntStream.range(cut, cut + partition.count())
                .boxed()
                .flatMapToDouble(k -> split(end(k), end(k + 1), density))
                .toArray();
        return new Unrolled(
                origin,
                new Pieces(Partition.of(starts.length, k -> starts[k] - origin), scheme, scheme.radau(), Seam.NONE));
    }

    /** The left ends of as many equal parts as give an interval its density of nodes. */
    private DoubleStream split(double from, double to, DoubleUnaryOperator density) {
        double nodes = (to - from)
                * DoubleStream.of(from, (from + to) / 2, to).map(density).max().orElseThrow();
        int parts = (int) Math.max(1, Math.ceil(nodes / scheme.degree()));
        return IntStream.range(0, parts).mapToDouble(k -> from + (to - from) * k / parts);
    }
}
