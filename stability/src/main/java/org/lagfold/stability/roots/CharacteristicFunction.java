package org.lagfold.stability.roots;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lagfold.api.Complex;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.stability.LinearDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.LogDeterminant;
import org.lagfold.numerics.dense.MatrixJet;

/** The determinant of the characteristic matrix, as a logarithm. An instance serves one thread. */
final class CharacteristicFunction {
    /** The relative change of the coefficients that stands for their rounding errors. */
    private static final double ROUNDING = 2e-14;

    private final int differential;
    private final List<LinearDde.Term> terms = new ArrayList<>();
    private final Complex[] noise;
    private final MatrixJet matrix;

    CharacteristicFunction(SemiExplicitForm form) {
        differential = form.differential();
        matrix = new MatrixJet(form.size());
        terms.add(sparse(0, form.present()));
        form.delayed().forEach(term -> terms.add(sparse(term.delay(), term.matrix())));
        noise = DoubleStream.of(Vectors.generic(
                        terms.stream().mapToInt(term -> term.matrix().size()).sum(), 1))
                .mapToObj(turn -> new Complex(0, Math.PI * turn).exp())
                .toArray(Complex[]::new);
    }

    private static LinearDde.Term sparse(double delay, double[][] dense) {
        List<MatrixEntry> entries = new ArrayList<>();
        for (int i = 0; i < dense.length; i++) {
            for (int j = 0; j < dense.length; j++) {
                if (dense[i][j] != 0) {
                    entries.add(new MatrixEntry(i, j, dense[i][j]));
                }
            }
        }
        return new LinearDde.Term(delay, entries);
    }

    LogDeterminant at(Complex lambda) {
        return evaluate(lambda, false);
    }

    /** The same with every coefficient changed by about its rounding error, which shows how well it defines a root. */
    LogDeterminant perturbedAt(Complex lambda) {
        return evaluate(lambda, true);
    }

    private LogDeterminant evaluate(Complex lambda, boolean perturbed) {
        for (int i = 0; i < differential; i++) {
            matrix.add(i, i, 1, lambda, Complex.ONE);
        }
        int count = 0;
        for (LinearDde.Term term : terms) {
            Complex shift = lambda.times(-term.delay()).exp();
            Complex slope = shift.times(-term.delay());
            for (MatrixEntry entry : term.matrix()) {
                matrix.add(entry.row(), entry.column(), -entry.value(), shift, slope);
                if (perturbed) {
                    matrix.add(
                            entry.row(),
                            entry.column(),
                            ROUNDING * entry.value(),
                            noise[count++].times(shift),
                            Complex.ZERO);
                }
            }
        }
        return matrix.logDeterminant();
    }
}
