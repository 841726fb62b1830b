package org.lagfold.stability.roots;

import java.util.List;
import org.lagfold.api.Complex;

/** A discretization of a linear delay equation whose eigenvalues are guesses for the characteristic roots. */
interface RootEstimator {
    /** How many nodes of history resolve the roots up to this value of {@code |lambda| tau}. */
    int nodes(double reach);

    /** The guesses from about this many nodes for each delayed variable; none if the eigenvalue problem fails. */
    List<Complex> estimate(SemiExplicitForm form, int nodes);
}
