package org.lagfold.api.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lagfold.api.NamedValues;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Model;
import org.lagfold.api.model.Sparsity;

/**
 * The equation {@code M x'(t) = sum of A_j x(t - tau_j)}, whose characteristic matrix is
 * {@code lambda M - sum of A_j exp(-lambda tau_j)}.
 *
 * @param mass as in {@link Model#mass}
 * @param terms in any order; delays may be zero or equal, and a negative one is an advance
 * @param trivial present if the equation is written in a rotating frame
 */
public record LinearDde(int dimension, List<MatrixEntry> mass, List<Term> terms, Optional<Trivial> trivial) {
    /** Without a trivial solution. */
    public LinearDde(int dimension, List<MatrixEntry> mass, List<Term> terms) {
        this(dimension, mass, terms, Optional.empty());
    }

    public LinearDde {
        mass = List.copyOf(mass);
        terms = List.copyOf(terms);
    }

    /**
     * A model's linearization at an equilibrium, with a term for the present and then one for each delay. A delay that
     * depends on the state counts with its value there, since moving it does not change a constant.
     */
    public static LinearDde at(Model model, NamedValues state, NamedValues parameters) {
        double[] arguments = model.atRest(state, parameters);
        Sparsity sparsity = model.sparsity();
        double[] derivatives = new double[sparsity.entries()];
        model.differentiate(arguments, derivatives);
        int n = model.variables().size();
        List<List<MatrixEntry>> matrices = Stream.<List<MatrixEntry>>generate(ArrayList::new)
                .limit(model.delays().size() + 1L)
                .toList();
        for (int row = 0; row < n; row++) {
            for (int e = sparsity.start(row); e < sparsity.end(row) && sparsity.column(e) < n * matrices.size(); e++) {
                matrices.get(sparsity.column(e) / n).add(new MatrixEntry(row, sparsity.column(e) % n, derivatives[e]));
            }
        }
        return new LinearDde(
                n,
                model.mass(),
                IntStream.range(0, matrices.size())
                        .mapToObj(j -> new Term(j == 0 ? 0 : model.delay(j, arguments), matrices.get(j)))
                        .toList(),
                model.frame().map(frame -> new Trivial(frame.turning(state.toArray()), frame.rate())));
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
