package org.lagfold.systems.equilibria;

import java.util.Optional;
import org.lagfold.api.result.Types;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.systems.RightHandSide;

/** The equations {@code D(0) v = 0} and a normalization, for the eigenvector v. */
final class FoldCondition extends ZeroRoot {
    private final double[] reference;
    private final double[] scales;

    FoldCondition(double[] reference, double[] stateScales) {
        this.reference = reference;
        scales = Vectors.times(Vectors.scaledMax(reference, stateScales), stateScales);
    }

    @Override
    public String type() {
        return Types.FOLD;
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
    public double[] residual(RightHandSide f, LinearDde linear, double[] v) {
        int n = v.length;
        double[] g = new double[n + 1];
        linear.terms().forEach(term -> term.matrix().forEach(a -> g[a.row()] += a.value() * v[a.column()]));
        g[n] = normalization(v, reference, scales, n);
        return g;
    }

    @Override
    public Condition movedTo(double[] own, double[] stateScales, double[] parameterStep) {
        return new FoldCondition(own, stateScales);
    }

    @Override
    public Optional<double[]> direction(double[] own) {
        return Optional.of(own);
    }
}
