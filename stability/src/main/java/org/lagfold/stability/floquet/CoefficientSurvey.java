package org.lagfold.stability.floquet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.stability.PeriodicDde;
import org.lagfold.numerics.Vectors;
import org.lagfold.numerics.dense.Dense;
import org.lagfold.numerics.polynomial.Rows;
import org.lagfold.stability.roots.EssentialSpectrum;

/** What one pass over an orbit's linearization shows: whether it can be integrated, and how finely it must be. */
final class CoefficientSurvey {
    /** Nodes for each radian that a solution turns through, or each factor e that it grows by. */
    private static final double NODES_PER_RADIAN = 1.5;

    /** The bound on rates is crude for stiff equations, so it may raise the number of nodes only so far. */
    private static final double MOST_NODES = 3000;

    private final double[] positions;
    private final double[] density;
    private final double[] corners;
    private final double period;
    private boolean advanced;
    private boolean determined = true;
    private double periodsOfHistory;
    private final Optional<EssentialSpectrum> essential;

    CoefficientSurvey(PeriodicDde equation, PeriodicMesh mesh, double[] scales) {
        int n = equation.dimension();
        double[] delays = new double[equation.delays() + 1];
        double[] coefficients = new double[equation.sparsity().entries()];
        double[] inertia = new double[n];
        equation.mass().forEach(m -> inertia[m.row()] += Math.abs(m.value()));
        positions = IntStream.range(0, mesh.nodes()).mapToDouble(mesh::node).toArray();
        density = new double[positions.length];
        corners = mesh.corners();
        period = equation.period();
        double[] perron = scales.clone();
        double total = 0;
        for (int k = 0; k < positions.length; k++) {
            equation.sample(positions[k], delays, coefficients);
            for (double delay : delays) {
                advanced |= delay < -1e-7 * equation.period();
                periodsOfHistory = Math.max(periodsOfHistory, delay / equation.period());
            }
            double rate = fastestRate(equation.sparsity(), coefficients, inertia, perron, scales);
            density[k] = NODES_PER_RADIAN * equation.period() * rate;
            total += density[k] * mesh.weight(k);
            if (k == 0) {
                determined = indexOne(equation, delays, coefficients);
            }
        }
        double share = Math.min(1, MOST_NODES / (Math.sqrt(n) * total));
        Arrays.setAll(density, k -> share * density[k]);
        essential = advanced || !Vectors.finite(density) ? Optional.empty() : FrozenCoefficients.essential(equation);
    }

    /** Present if the equation is neutral. */
    Optional<EssentialSpectrum> essential() {
        return essential;
    }

    /** The modulus at which the multipliers accumulate; 0 unless the equation is neutral. */
    double essentialRadius() {
        return essential.map(known -> Math.exp(known.abscissa() * period)).orElse(0.0);
    }

    /**
     * Estimates how fast a solution that does not decay can change: the Perron root of the coefficients' sizes, without
     * the damping on the diagonal. Each call improves the Perron vector of the last.
     */
    private static double fastestRate(
            Sparsity sparsity, double[] a, double[] inertia, double[] perron, double[] scales) {
        int n = perron.length;
        double[] image = new double[n];
        double rate = 0;
        for (int sweep = 0; sweep < 4; sweep++) {
            rate = 0;
            for (int i = 0; i < n; i++) {
                double sum = 0;
                double own = 0;
                for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                    own += sparsity.column(e) == i ? a[e] : 0;
                    sum += sparsity.column(e) == i ? 0 : Math.abs(a[e]) * perron[sparsity.column(e) % n];
                }
                if (inertia[i] > 0) {
                    image[i] = (sum + Math.max(0, own) * perron[i]) / inertia[i];
                    rate = Math.max(rate, image[i] / perron[i]);
                } else {
                    image[i] = own == 0 ? perron[i] : sum / Math.abs(own);
                }
            }
            if (n == 1) {
                break;
            }
            // The geometric mean with the old vector stops the iteration from cycling.
            for (int i = 0; rate > 0 && i < n; i++) {
                perron[i] = Math.sqrt(perron[i]) * Math.sqrt(image[i] / (inertia[i] > 0 ? rate : 1));
            }
            double size = Vectors.scaledMax(perron, scales);
            for (int i = 0; i < n; i++) {
                perron[i] = (size > 0 ? perron[i] / size : scales[i]) + 1e-4 * scales[i];
            }
        }
        return rate;
    }

    /** Whether the mass matrix, with its empty rows filled by the undelayed algebraic terms, is regular. */
    private static boolean indexOne(PeriodicDde equation, double[] delays, double[] coefficients) {
        int n = equation.dimension();
        Sparsity sparsity = equation.sparsity();
        List<Rows> groups = Rows.of(equation.mass(), n);
        if (groups.stream().noneMatch(Rows::algebraic)) {
            return true;
        }
        double[][] matrix = new double[n][n];
        equation.mass().forEach(m -> matrix[m.row()][m.column()] += m.value());
        for (int i : groups.get(groups.size() - 1).indices()) {
            for (int e = sparsity.start(i); e < sparsity.end(i); e++) {
                matrix[i][sparsity.column(e) % n] += delays[sparsity.column(e) / n] == 0 ? coefficients[e] : 0;
            }
        }
        return Dense.solve(matrix, new double[n][1]).isPresent();
    }

    /** Why the equation has no monodromy operator that can be computed, if so. */
    Optional<String> obstacle() {
        if (advanced) {
            return Optional.of("the equation has an advanced argument, so stability is not defined");
        }
        if (!Vectors.finite(density)) {
            return Optional.of("the right-hand side has no derivative somewhere on the orbit");
        }
        if (periodsOfHistory > 1000) {
            return Optional.of("a delay spans more than 1000 periods, so multipliers are not computed");
        }
        return determined
                ? Optional.empty()
                : Optional.of("the algebraic equations do not determine the present values of their unknowns"
                        + " (the index exceeds 1, or they hide an advance), so stability is not computed");
    }

    /** The nodes per unit length that make every solution visible that does not decay. */
    double density(double s) {
        int left = nodeBefore(s);
        // A sample on a corner is that of the side before it.
        boolean corner = Arrays.binarySearch(corners, positions[left]) >= 0;
        return Math.max(corner ? 0 : density[left], density[(left + 1) % density.length]);
    }

    private int nodeBefore(double s) {
        int found = Arrays.binarySearch(positions, s - Math.floor(s));
        return found >= 0 ? found : -found - 2;
    }

    /** The length of the mesh's cell at s, averaged over some nodes to even out their clustering. */
    double spacing(double s) {
        int left = nodeBefore(s);
        int n = positions.length;
        int half = Math.min(6, (n - 1) / 2);
        double span = positions[(left + half) % n] - positions[(left + n - half) % n];
        return (span > 0 ? span : span + 1) / (2 * half);
    }
}
