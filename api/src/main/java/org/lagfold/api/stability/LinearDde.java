package org.lagfold.api.stability;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;

/**
 * The equation {@code M x'(t) = sum of A_j x(t - tau_j)}, whose characteristic matrix is
 * {@code lambda M - sum of A_j exp(-lambda tau_j)}.
 *
 * @param mass as in {@link Model#mass}
 * @param terms in any order; delays may be zero or equal, and a negative one is an advance
 */
public record LinearDde(int dimension, List<MatrixEntry> mass, List<Term> terms, Optional<Trivial> trivial) {
    public LinearDde(int dimension, List<MatrixEntry> mass, List<Term> terms) {
        this(dimension, mass, terms, Optional.empty());
    }

    public LinearDde {
        mass = List.copyOf(mass);
        terms = List.copyOf(terms);
    }

    /**
     * The equation with every matrix transposed, and no trivial solution declared. Run backwards, its solutions measure
     * how much of each mode a history holds.
     */
    public LinearDde transposed() {
        return new LinearDde(
                dimension,
                flipped(mass),
                terms.stream()
                        .map(term -> new Term(term.delay(), flipped(term.matrix())))
                        .toList());
    }

    private static List<MatrixEntry> flipped(List<MatrixEntry> entries) {
        return entries.stream()
                .map(a -> new MatrixEntry(/* row= */ a.column(), /* column= */ a.row(), a.value()))
                .toList();
    }

    /**
     * The constant solution that a rotating frame provides. Its root at zero is listed like any other.
     *
     * @param rate a typical rate of the equation
     */
    public record Trivial(double[] vector, double rate) {}

    /** A delay and its matrix. */
    public record Term(double delay, List<MatrixEntry> matrix) {
        public Term {
            matrix = List.copyOf(matrix);
        }
    }
}
