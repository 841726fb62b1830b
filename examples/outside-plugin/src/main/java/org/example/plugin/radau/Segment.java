package org.example.plugin.radau;

import java.util.Arrays;
import java.util.Optional;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.SegmentMesh;

/**
 * The mesh of a connection. It has the same polynomials and nodes as an orbit's, but is collocated at Gauss points.
 * Radau points would damp a saddle's fast unstable modes too, and so change how many leave it.
 */
final class Segment extends Pieces implements SegmentMesh {
    /** However short a delay is, it alone asks for no shorter intervals. */
    private static final double SHORTEST = 2e-3;

    Segment(Partition partition, Scheme scheme) {
        super(partition, scheme, scheme.gauss(), Seam.NONE);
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
    public Optional<SegmentMesh> adapt(double[] values, double[] tolerances, double delay) {
        // The first point of an interval must look back out of it, with a factor of 2 to spare.
        double longest = Math.max(SHORTEST, delay / (2 * scheme.gauss().points()[0]));
        double[] errors = errors(values, tolerances);
        Arrays.setAll(errors, i -> Math.max(errors[i], Math.pow(partition.length(i) / longest, scheme.degree() + 1)));
        return Adaptation.improve(partition, scheme, errors, false).map(better -> new Segment(better, scheme));
    }

    @Override
    public SegmentMesh refine() {
        return new Segment(partition.halved(), scheme);
    }

    @Override
    public SegmentMesh over(double from, double to) {
        double first = partition.index(from);
        double covered = partition.index(to) - first;
        int count = fixedSize() ? partition.count() : (int) Math.max(2, Math.ceil(covered));
        return new Segment(
                Partition.of(count, k -> (partition.position(first + covered * k / count) - from) / (to - from)),
                scheme);
    }
}
