package org.lagfold.continuation.curve;

import java.util.HashMap;
import java.util.Map;
import org.lagfold.api.Measure;
import org.lagfold.api.stability.Spectrum;
import org.lagfold.continuation.spectral.Crossing;
import org.lagfold.numerics.sparse.SparseLu;

/** A smooth function along an arc whose zero is an event. */
@FunctionalInterface
interface TestFunction {
    double at(Arc arc, double sigma);

    /** The error of {@link #at}, as far as a finer mesh would not show it. */
    default double noise(Arc arc, double sigma) {
        return 0;
    }

    /** Zero where a named unknown turns round. */
    static TestFunction turning(String name) {
        return (arc, sigma) -> arc.chart().component(arc.node(sigma).tangent(), name);
    }

    /** Zero where a named unknown has a value. */
    static TestFunction level(String name, double value) {
        return (arc, sigma) -> arc.node(sigma).y()[arc.chart().index(name)] - value;
    }

    /** Zero at the k-th of the problem's limits. */
    static TestFunction limit(int k) {
        return (arc, sigma) -> arc.chart()
                .problem()
                .limits()
                .get(k)
                .margin()
                .applyAsDouble(arc.node(sigma).y());
    }

    /** The k-th of the problem's monitors. */
    static TestFunction monitor(int k) {
        return new TestFunction() {
            @Override
            public double at(Arc arc, double sigma) {
                return arc.measure(k, sigma).value();
            }

            @Override
            public double noise(Arc arc, double sigma) {
                return arc.measure(k, sigma).noise();
            }
        };
    }

    /** Zero where an eigenvalue crosses. */
    static TestFunction of(Crossing crossing) {
        return new TestFunction() {
            @Override
            public double at(Arc arc, double sigma) {
                return measure(arc, sigma).value();
            }

            @Override
            public double noise(Arc arc, double sigma) {
                // On a mesh, an eigenvalue's own estimate is far above what comparing meshes shows.
                return arc.chart().hasMesh() ? 0 : measure(arc, sigma).noise();
            }

            private Measure measure(Arc arc, double sigma) {
                Spectrum spectrum = arc.spectrum(sigma);
                if (!spectrum.trusted()) {
                    throw new StepRejected(spectrum.doubt().orElseThrow());
                }
                return crossing.test(spectrum, sigma / arc.length())
                        .orElseThrow(() -> new StepRejected("an eigenvalue was lost"));
            }
        };
    }

    /** Zero at a branch point. Only ratios on one arc mean anything, so it is divided by its size at some point. */
    static TestFunction determinant() {
        Map<Arc, SparseLu.Determinant> units = new HashMap<>();
        return (arc, sigma) -> {
            SparseLu.Determinant determinant = arc.determinant(arc.node(sigma));
            return determinant.over(units.computeIfAbsent(arc, key -> determinant));
        };
    }
}
