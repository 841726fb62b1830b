package org.lagfold.numerics.polynomial;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.model.MatrixEntry;

/**
 * The rows of {@code M x' = f} that are collocated at the same places. Differential rows hold at a mesh's points. The
 * algebraic ones hold at its nodes: at Gauss points they would leave a sawtooth mode of a continuous unknown free.
 *
 * @param mass the entries of M in these rows
 */
public record Rows(int[] indices, List<MatrixEntry> mass) {
    /** The differential rows and then the algebraic ones, leaving out a group that is empty. */
    public static List<Rows> of(List<MatrixEntry> mass, int n) {
        Set<Integer> differential = mass.stream().map(MatrixEntry::row).collect(Collectors.toSet());
        return Stream.of(
                        new Rows(
                                IntStream.range(0, n)
                                        .filter(differential::contains)
                                        .toArray(),
                                mass),
                        new Rows(
                                IntStream.range(0, n)
                                        .filter(i -> !differential.contains(i))
                                        .toArray(),
                                List.of()))
                .filter(rows -> rows.indices.length > 0)
                .toList();
    }

    /**
     * The {@link org.lagfold.api.continuation.MatrixSink#inTimeOrder stages} of unknowns that are stored point by
     * point, n for each. Points that share their stencil's nodes are one stage.
     */
    public static int[] stages(Mesh mesh, int n) {
        int[] stages = new int[mesh.points() * n];
        Stencil stencil = mesh.newStencil();
        for (int k = 0, stage = -1, last = -1; k < mesh.points(); k++) {
            mesh.locate(mesh.point(k), stencil);
            stage += stencil.nodes()[0] == last ? 0 : 1;
            last = stencil.nodes()[0];
            Arrays.fill(stages, k * n, (k + 1) * n, stage);
        }
        return stages;
    }

    public boolean algebraic() {
        return mass.isEmpty();
    }

    /** Where the k-th copy of these rows holds. */
    public double position(Mesh mesh, int k) {
        return algebraic() ? mesh.node((k + 1) % mesh.nodes()) : mesh.point(k);
    }
}
