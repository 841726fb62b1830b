package org.lagfold.systems.orbits;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lagfold.api.mesh.PeriodicMesh;
import org.lagfold.api.model.MatrixEntry;
import org.lagfold.api.model.Sparsity;
import org.lagfold.api.stability.PeriodicDde;
import org.lagfold.numerics.Univariate;
import org.lagfold.systems.RightHandSide;

/** The linearization along an orbit, and the delays on it. */
public final class Variational implements PeriodicDde {
    private final RightHandSide f;
    private final double[] parameters;
    private final PeriodicFunction loop;
    private final double period;
    private final OrbitHistory history;
    private final Sparsity inStates;
    private final double stepBack;

    public Variational(RightHandSide f, double[] parameters, PeriodicFunction loop, double period) {
        this.f = f;
        this.parameters = parameters;
        this.loop = loop;
        this.period = period;
        history = new OrbitHistory(loop, period, delays());
        inStates = f.inStates();
        // A collocation point on a jump of the forcing belongs to the interval before it.
        stepBack = loop.mesh().corners().length > 0 ? 1e-10 : 0;
    }

    @Override
    public int dimension() {
        return loop.n();
    }

    @Override
    public int delays() {
        return f.layout().delays();
    }

    @Override
    public double period() {
        return period;
    }

    @Override
    public List<MatrixEntry> mass() {
        return f.model().mass();
    }

    @Override
    public Sparsity sparsity() {
        return inStates;
    }

    @Override
    public void sample(double s, double[] delays, double[] coefficients) {
        evaluate(s);
        f.differentiate();
        for (int j = 0; j < delays.length; j++) {
            delays[j] = f.delay(j);
        }
        for (int i = 0; i < inStates.rows(); i++) {
            for (int e = inStates.start(i); e < inStates.end(i); e++) {
                coefficients[e] = f.derivative(f.sparsity().start(i) + e - inStates.start(i));
            }
        }
    }

    private void evaluate(double s) {
        f.setParameters(parameters);
        f.setTime((s - stepBack) * period);
        f.evaluate(history.at(s));
    }

    /** The minimum of one delay over the period. */
    public double smallestDelay(int slot) {
        DoubleUnaryOperator negated = s -> {
            evaluate(s);
            return -f.delay(slot);
        };
        if (f.isConstantDelay(slot)) {
            return -negated.applyAsDouble(0);
        }
        double[] nodes = loop.nodes();
        return -Univariate.periodicMaximum(
                negated, nodes, DoubleStream.of(nodes).map(negated).toArray());
    }

    /** Whether the loop crosses a jump that depends on the state. The linearization then lacks the jump's shift. */
    boolean crossesJump(double[] scales) {
        return f.jumpsAlong(loop.nodes(), this::evaluate, scales);
    }

    /** Why the equations are undefined somewhere on the loop, if they are. */
    public Optional<String> whyUndefined() {
        PeriodicMesh mesh = loop.mesh();
        for (double s : DoubleStream.concat(
                        DoubleStream.of(loop.nodes()),
                        IntStream.range(0, mesh.points()).mapToDouble(mesh::point))
                .toArray()) {
            evaluate(s);
            Optional<String> why = f.whyUndefined();
            if (why.isPresent()) {
                return why;
            }
        }
        return Optional.empty();
    }
}
