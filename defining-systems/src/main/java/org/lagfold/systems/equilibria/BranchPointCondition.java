package org.lagfold.systems.equilibria;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.continuation.ZeroProblem;
import org.lagfold.api.result.EndReason;
import org.lagfold.api.result.Event;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.CharacteristicMatrix;
import org.lagfold.systems.FreeParameters;
import org.lagfold.systems.RightHandSide;

/**
 * Moore's system: {@code f + mu u = 0} for a fixed vector u, a left null vector w of {@code f_x}, and {@code w f_p d =
 * 0} for a direction d in the parameters that crosses the curve. The own unknowns are w and mu. Where a solution
 * persists, mu stays zero; elsewhere the curve has left the model's equilibria, and ends.
 */
final class BranchPointCondition extends ZeroRoot {
    /** The largest mu, relative to the terms of f, that is taken for zero. */
    private static final double PERSISTENT = 1e-9;

    static final String COMES_APART = "the branch point does not persist: when both parameters vary, the two branches"
            + " come apart. Follow the folds that take its place";

    private final double[] reference;
    private final double[] scales;
    private final double[] across;
    private final FreeParameters parameters;
    private final double[] eigenvector;

    private BranchPointCondition(
            double[] reference, double[] scales, double[] across, FreeParameters parameters, double[] eigenvector) {
        this.reference = reference;
        this.scales = scales;
        this.across = across;
        this.parameters = parameters;
        this.eigenvector = eigenvector;
    }

    /** Takes the direction d in the two parameters' scales. */
    static BranchPointCondition at(LinearDde linear, double[] stateScales, FreeParameters parameters, double[] across) {
        int n = stateScales.length;
        CharacteristicMatrix matrix = new CharacteristicMatrix(linear, stateScales);
        double[] scales = DoubleStream.concat(
                        DoubleStream.of(Persistence.leftScales(linear, matrix, stateScales)), DoubleStream.of(1))
                .toArray();
        return new BranchPointCondition(
                Arrays.copyOf(nullVector(matrix.transposed(), scales), n + 1),
                scales,
                across,
                parameters,
                nullVector(matrix, stateScales));
    }

    @Override
    public String type() {
        return Types.BRANCH_POINT;
    }

    @Override
    public double[] reference() {
        return reference;
    }

    @Override
    public double[] scales() {
        return scales;
    }

    @Override
    public double[] residual(RightHandSide f, LinearDde linear, double[] w) {
        int n = w.length - 1;
        double[] g = new double[n + 2];
        linear.terms().forEach(term -> term.matrix().forEach(a -> g[a.column()] += a.value() * w[a.row()]));
        g[n] = normalization(w, reference, scales, n);
        g[n + 1] = Vectors.dot(across, Persistence.drifts(f, parameters, w));
        return g;
    }

    @Override
    public double[] unfolding() {
        return IntStream.range(0, reference.length - 1)
                .mapToDouble(i -> reference[i] / scales[i] / scales[i])
                .toArray();
    }

    @Override
    public Condition movedTo(double[] own, double[] stateScales, double[] parameterStep) {
        double[] normal = {-parameterStep[1] / parameters.scale(1), parameterStep[0] / parameters.scale(0)};
        double length = Math.copySign(Vectors.norm(normal), Vectors.dot(normal, across));
        return new BranchPointCondition(
                own,
                scales,
                Math.abs(length) > 1e-8 ? Vectors.times(1 / length, normal) : across,
                parameters,
                eigenvector);
    }

    /** Only the sign matters, and only within a step. */
    @Override
    public Optional<double[]> direction(double[] own) {
        return Optional.of(eigenvector);
    }

    @Override
    public List<ZeroProblem.Limit> limits() {
        return List.of(new ZeroProblem.Limit(
                Event.end(EndReason.NO_CONVERGENCE).with(Event.NOTE, COMES_APART),
                own -> PERSISTENT - Math.abs(own[own.length - 1]),
                false));
    }
}
