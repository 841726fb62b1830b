package org.lagfold.systems.connections;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Profile;

/**
 * A path from one saddle to another, or to the same.
 *
 * @param path it begins and ends near them
 */
record Leg(Path path, Saddle saddle, Saddle target, NamedValues parameters) {
    Connection.Kind kind() {
        return Arrays.equals(saddle.state(), target.state())
                ? Connection.Kind.HOMOCLINIC
                : Connection.Kind.HETEROCLINIC;
    }

    /** Why projection conditions cannot make a curve of such legs, if so. */
    Optional<String> obstacle() {
        return saddle.obstacle()
                .or(target::obstacle)
                .or(() -> saddle.index() == target.index()
                        ? Optional.empty()
                        : Optional.of("the saddles differ in their numbers of unstable roots, " + saddle.index()
                                + " and " + target.index()));
    }

    /** For each variable, the maximum if the sign is 1 and the minimum if it is -1, the saddles included. */
    double[] extremes(int sign) {
        double[] extremes = path.extremes(sign);
        Arrays.setAll(
                extremes,
                c -> sign * Math.max(sign * extremes[c], Math.max(sign * saddle.state()[c], sign * target.state()[c]))
                        + 0.0);
        return extremes;
    }

    Connection solution(MeshLayout mesh, List<String> variables) {
        return new Connection(
                parameters,
                new NamedValues(variables, saddle.state()),
                new NamedValues(variables, target.state()),
                path.duration(),
                new Profile(mesh, variables, path.nodes(), path.values()),
                new NamedValues(variables, extremes(1)),
                new NamedValues(variables, extremes(-1)));
    }
}
