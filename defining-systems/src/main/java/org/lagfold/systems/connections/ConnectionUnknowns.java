package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.lagfold.api.Complex;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.result.Connection;

/**
 * Where the parts of a connection lie among the unknowns. The nodal values come first. The equations that settle a part
 * have that part's numbers, and the phase condition comes last.
 *
 * @param index the number of unstable roots, which is the same at both ends
 */
record ConnectionUnknowns(int n, int nodes, int index, Connection.Kind kind) {
    /** The equilibrium that is left. */
    int saddle() {
        return n * nodes;
    }

    /** The equilibrium that is reached. */
    int target() {
        return kind == Connection.Kind.HOMOCLINIC ? saddle() : saddle() + n;
    }

    /** The {@link InvariantPair} of the first equilibrium's unstable roots. */
    int leaving() {
        return target() + n;
    }

    /** That of the second one's unstable roots, for the transposed equation. */
    int arriving() {
        return leaving() + pairLength();
    }

    /** The coordinates of the first history in the unstable subspace. */
    int amplitudes() {
        return arriving() + pairLength();
    }

    /** The free parameters. */
    int parameters() {
        return amplitudes() + index;
    }

    int pairLength() {
        return (n + index) * index;
    }

    double[] state(double[] y, int offset) {
        return Arrays.copyOfRange(y, offset, offset + n);
    }

    InvariantPair pair(double[] y, int offset) {
        return InvariantPair.read(y, offset, n, index);
    }

    /** All but the parameters, for a guess. Its amplitudes are left at zero, since they enter almost linearly. */
    double[] unknowns(Leg guess, double[] scales) {
        Saddle target = guess.target();
        double rate =
                target.unstableRoots().stream().mapToDouble(Complex::abs).max().orElseThrow();
        return Stream.of(
                        guess.path().values(),
                        guess.saddle().state(),
                        kind == Connection.Kind.HOMOCLINIC ? new double[0] : target.state(),
                        InvariantPair.of(guess.saddle().linear(), guess.saddle().unstableRoots(), scales)
                                .entries(),
                        InvariantPair.of(
                                        target.linear().transposed(),
                                        target.unstableRoots(),
                                        Saddle.dualScales(target.linear(), scales, rate))
                                .entries(),
                        new double[index])
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    ConnectionUnknowns on(Mesh mesh) {
        return new ConnectionUnknowns(n, mesh.nodes(), index, kind);
    }
}
