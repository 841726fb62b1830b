package org.lagfold.api.stability;

import java.util.List;
import org.lagfold.api.Context;
import org.lagfold.api.Plugin;
import org.lagfold.api.mesh.PeriodicMesh;

/** The service that finds the Floquet multipliers of a periodic orbit. Chosen by the key {@code floquet}. */
public interface Floquet extends Plugin {
    /**
     * The largest multipliers but the trivial ones: every unstable one, a few stable ones, and at least six if there
     * are so many. What cannot be computed or verified is said in {@link Spectrum#doubt}, not thrown.
     */
    Spectrum multipliers(Request request);

    /**
     * What to compute.
     *
     * @param mesh a mesh that resolves the coefficients
     * @param trivial periodic solutions that symmetries provide, such as the orbit's derivative, as values on the mesh
     * @param scales a typical size of each variable
     * @param resolution 1 as a rule; a larger value asks for that many times the nodes that the provider would add
     */
    record Request(
            PeriodicDde equation,
            PeriodicMesh mesh,
            List<double[]> trivial,
            double[] scales,
            double resolution,
            Context context) {}
}
