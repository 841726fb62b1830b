package org.lagfold.continuation.curve;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.lagfold.api.stability.Spectrum;

/** A point that has been located on one mesh, and can be located again on another. */
interface LocatedPoint {
    Chart chart();

    double[] y();

    /** The error that locating left in an unknown, on this mesh. */
    double error(int unknown);

    /** The same point on a finer mesh. Throws {@link StepRejected} if it is not there. */
    LocatedPoint on(Chart finer, UnaryOperator<double[]> map);

    default Spectrum spectrum(Optional<Spectrum> nearby) {
        return chart().problem().spectrum(y(), nearby);
    }

    /** The error of an unknown, given that of all scaled ones. */
    default double unscaled(int unknown, double error) {
        return (error + chart().tolerance()) * Math.max(chart().problem().scales()[unknown], Math.abs(y()[unknown]));
    }
}
