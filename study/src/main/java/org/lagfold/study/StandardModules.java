package org.lagfold.study;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Which of lagfold's own modules has which provider, so that a smaller distribution can say what it lacks. */
final class StandardModules {
    private record Share(String module, String key, String ids) {}

    private static final List<Share> SHARES = List.of(
            new Share("continuation", "continuation", "curve"),
            new Share("continuation", "corrector", "newton broyden"),
            new Share(
                    "defining-systems",
                    "find",
                    "equilibria fold hopf branch-point periodic-orbits orbit-fold period-doubling torus"
                            + " orbit-branch-point tongues connection"),
            new Share("diagram", "find", "diagram"),
            new Share("discretization-collocation", "discretization", "collocation"),
            new Share("discretization-pseudospectral", "discretization", "pseudospectral"),
            new Share("normalforms", "normal-forms", "series"),
            new Share("plugins-coco-bridge", "continuation", "atlas"),
            new Share("plugins-spark", "executor", "spark"),
            new Share("report", "exporter", "html vtk csv mat"),
            new Share("simulation", "find", "simulation sweep unstable-manifold"),
            new Share("simulation", "integrator", "automatic dormand-prince radau"),
            new Share("simulation", "executor", "threads"),
            new Share("stability", "stability", "pseudospectral multistep"),
            new Share("stability", "floquet", "arnoldi"),
            new Share("symmetry", "wrapper", "symmetry symmetry.discrete symmetry.rotation"));

    private StandardModules() {}

    /** The message for a standard provider that is not installed; nothing if there is none of this id. */
    static Optional<String> lacking(Service service, String id) {
        return SHARES.stream()
                .filter(share -> share.key.equals(service.key())
                        && List.of(share.ids.split(" ", -1)).contains(id))
                .findFirst()
                .map(share -> (service == Service.WRAPPER ? "[" + id + "]" : service.key() + " = \"" + id + "\"")
                        + " needs the plugin lagfold-" + share.module
                        + ", which is not installed; add it with --plugins, or use a distribution that has the module '"
                        + share.module + "'");
    }

    /** Refuses the tables of standard wrappers that are not among the known keys of a study. */
    static void refuseTables(Table study, Collection<String> known) {
        for (Entry entry : study.entries()) {
            if (!known.contains(entry.key())) {
                lacking(Service.WRAPPER, entry.key()).ifPresent(message -> {
                    throw entry.keyPlace().error(message);
                });
            }
        }
    }
}
