import org.jspecify.annotations.NullMarked;
import org.lagfold.api.Experimental;

/**
 * Linear algebra, polynomials, quadrature and power series for providers, and the characteristic matrix of a delay
 * equation.
 */
@NullMarked
@Experimental
module org.lagfold.numerics {
    requires transitive org.lagfold.api;
    requires commons.math3;
    requires ejml.core;
    requires ejml.ddense;

    exports org.lagfold.numerics;
    exports org.lagfold.numerics.dense;
    exports org.lagfold.numerics.polynomial;
    exports org.lagfold.numerics.series;
    exports org.lagfold.numerics.sparse;
}
