package org.lagfold.api.result;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.mesh.MeshLayout;

/**
 * A function of the scaled time {@code s}, from 0 to 1 over a period or a segment, by its values at the nodes of a
 * mesh. Immutable.
 */
public final class Profile {
    private final MeshLayout mesh;
    private final List<String> variables;
    private final double[] nodes;
    private final double[] values;

    /** Takes the values node by node, and within a node in the order of the variables. */
    public Profile(MeshLayout mesh, List<String> variables, double[] nodes, double[] values) {
        if (values.length != nodes.length * variables.size()) {
            throw new IllegalArgumentException(
                    values.length + " values for " + variables.size() + " variables at " + nodes.length + " nodes");
        }
        this.mesh = mesh;
        this.variables = List.copyOf(variables);
        this.nodes = nodes.clone();
        this.values = values.clone();
    }

    public MeshLayout mesh() {
        return mesh;
    }

    public List<String> variables() {
        return variables;
    }

    /** The nodes, in [0, 1]; those of a period leave out 1. */
    public double[] nodes() {
        return nodes.clone();
    }

    /** All values, in the order that the constructor takes. */
    public double[] values() {
        return values.clone();
    }

    /** One variable's values at the nodes. */
    public double[] values(String variable) {
        int component = variables.indexOf(variable);
        if (component < 0) {
            throw new IllegalArgumentException("there is no '" + variable + "' among " + variables);
        }
        return IntStream.range(0, nodes.length)
                .mapToDouble(i -> values[i * variables.size() + component])
                .toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile that
                && mesh.equals(that.mesh)
                && variables.equals(that.variables)
                && Arrays.equals(nodes, that.nodes)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * mesh.hashCode() + Arrays.hashCode(values);
    }
}
