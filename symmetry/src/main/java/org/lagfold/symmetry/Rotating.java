package org.lagfold.symmetry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;
import org.lagfold.api.continuation.Origin;
import org.lagfold.api.result.Equilibrium;
import org.lagfold.api.result.Point;
import org.lagfold.api.result.Types;
import org.lagfold.numerics.Vectors;

/** A defining system under a rotation. */
final class Rotating extends Wrapped {
    static final Option<Double> FREQUENCY = new Option<>(
            "rotation-frequency",
            Double.class,
            "A guess of the speed of the first wave.",
            Double::isFinite,
            "a number");

    private final Rotation rotation;
    private final Set<String> turningVariables;

    Rotating(DefiningSystem system, Rotation rotation, List<String> variables) {
        super(system);
        this.rotation = rotation;
        turningVariables =
                rotation.pattern().map(entry -> variables.get(entry.row())).collect(Collectors.toSet());
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(system().options().stream(), Stream.of(FREQUENCY)).toList();
    }

    @Override
    public List<? extends Lead> start(Request request) {
        return new WaveRequest(rotation, request)
                .start(system(), () -> request.context().setting(FREQUENCY));
    }

    /** What leaves a Hopf point of a state at rest is a wave, and so no orbit. */
    @Override
    public boolean branchesOff(Request request) {
        if (!(request.origin() instanceof Origin.Found found)) {
            return false;
        }
        if (found.point().fields().containsKey(Waves.FREQUENCY)) {
            return followsFrames() && system().branchesOff(new WaveRequest(rotation, request).turned(Optional::empty));
        }
        if (found.event().type().equals(Types.HOPF) && curveParameters() == 1) {
            return followsFrames() && startsFrom().contains(Origin.STATE);
        }
        return system().branchesOff(request);
    }

    /** The phase of a wave is arbitrary, and so are the variables that turn; their amplitude stands in for them. */
    @Override
    public Map<String, Double> traits(Point point) {
        Map<String, Double> traits = new TreeMap<>(system().traits(point));
        if (point.fields().containsKey(Waves.FREQUENCY)) {
            traits.keySet()
                    .removeIf(name ->
                            turningVariables.contains(name.substring(name.indexOf('.') + 1)) && name.contains("."));
            if (point.solution() instanceof Equilibrium wave) {
                traits.put(
                        "amplitude",
                        Vectors.norm(rotation.generator().times(wave.state().toArray())));
            }
        }
        return traits;
    }
}
