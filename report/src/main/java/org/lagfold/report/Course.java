package org.lagfold.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.mesh.Mesh;
import org.lagfold.api.mesh.MeshLayout;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.api.report.Exporter;
import org.lagfold.api.result.Connection;
import org.lagfold.api.result.Orbit;
import org.lagfold.api.result.Profile;
import org.lagfold.api.result.Solution;

/** An orbit or a connection as a function of the scaled time s, from 0 to 1. Not for several threads. */
final class Course {
    private final Profile profile;
    private final double duration;
    private final boolean periodic;
    private final double[] values;
    private final @Nullable Mesh mesh;

    private Course(Profile profile, double duration, boolean periodic, Exporter.Request request) {
        this.profile = profile;
        this.duration = duration;
        this.periodic = periodic;
        values = profile.values();
        MeshLayout layout = profile.mesh();
        mesh = request.discretization(layout)
                .<Mesh>map(provider -> periodic ? provider.restore(layout) : provider.restoreSegment(layout))
                .orElse(null);
    }

    /** An equilibrium has none. */
    static Optional<Course> of(Solution solution, Exporter.Request request) {
        if (solution instanceof Orbit orbit) {
            return Optional.of(new Course(orbit.profile(), orbit.period(), true, request));
        }
        return solution instanceof Connection connection
                ? Optional.of(new Course(connection.profile(), connection.duration(), false, request))
                : Optional.empty();
    }

    List<String> variables() {
        return profile.variables();
    }

    MeshLayout layout() {
        return profile.mesh();
    }

    double duration() {
        return duration;
    }

    /** Refuses to go on unless it can be evaluated anywhere. */
    Course evaluable() throws Exporter.Refusal {
        if (mesh == null) {
            throw new Exporter.Refusal("only the discretization '" + layout().discretization()
                    + "' can evaluate the orbits that it computed, and it is not installed; add it with --plugins");
        }
        return this;
    }

    /** The nodes and both ends, with each gap divided equally until there are at least so many times. */
    double[] times(int least) {
        double[] nodes = profile.nodes();
        if (mesh == null) {
            return nodes;
        }
        double[] ends = new double[nodes.length + 2];
        int count = 1;
        for (double node : nodes) {
            if (node > 0 && node < 1) {
                ends[count++] = node;
            }
        }
        ends[count] = 1;
        Arrays.sort(ends, 0, count);
        return divided(Arrays.copyOf(ends, count + 1), Math.max(1, (least + count - 1) / count));
    }

    /** Some ascending numbers, with each gap in so many equal parts. */
    static double[] divided(double[] ends, int parts) {
        double[] times = new double[(ends.length - 1) * parts + 1];
        for (int k = 0; k < times.length; k++) {
            int gap = k / parts;
            times[k] = k % parts == 0 ? ends[gap] : ends[gap] + (ends[gap + 1] - ends[gap]) * (k % parts) / parts;
        }
        return times;
    }

    /** For each of the first variables, its values at some times. Without the discretization those must be nodes. */
    double[][] at(double[] times, int variables) {
        int all = variables().size();
        double[][] table = new double[variables][times.length];
        if (mesh == null) {
            double[] nodes = profile.nodes();
            for (int v = 0; v < variables; v++) {
                for (int k = 0; k < times.length; k++) {
                    table[v][k] = values[Math.max(0, Arrays.binarySearch(nodes, times[k])) * all + v];
                }
            }
            return table;
        }
        Stencil stencil = mesh.newStencil();
        for (int k = 0; k < times.length; k++) {
            mesh.locate(periodic && times[k] == 1 ? 0 : times[k], stencil);
            for (int v = 0; v < variables; v++) {
                table[v][k] = stencil.value(values, all, v);
            }
        }
        return table;
    }
}
