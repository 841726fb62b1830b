package org.lagfold.symmetry;

import java.util.List;
import java.util.Optional;
import org.lagfold.api.NamedValues;
import org.lagfold.api.Option;
import org.lagfold.api.analysis.Key;
import org.lagfold.api.analysis.Setup;
import org.lagfold.api.analysis.Source;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.result.Point;
import org.lagfold.api.wrapper.Wrapper;

/**
 * A rotation {@code exp(A angle)} that takes solutions to solutions. Every defining system then works on the
 * {@link CoRotating} model, in which rotating waves are equilibria and modulated waves are orbits. A solution that the
 * rotation leaves alone has no frame, and is followed in the model as written.
 */
public final class RotationSymmetry implements Wrapper {
    @Override
    public String id() {
        return "symmetry.rotation";
    }

    @Override
    public String description() {
        return "A rotation, by its generator; equilibria are then rotating waves, and orbits modulated waves.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Rotating.FREQUENCY);
    }

    @Override
    public Wrapping plan(Key table, Setup setup) {
        Rotation rotation = Rotation.of(LinearMap.read(table, setup, 0))
                .orElseThrow(
                        () -> table.error("this matrix generates no rotation, as its eigenvalues are not imaginary or"
                                + " are all zero; for a symmetry that turns x + iy, write x = \"-y\" and y = \"x\""));
        return new Wrapping() {
            @Override
            public void check(NamedValues parameters) {
                Declared.check(
                        table, setup, parameters, x -> rotation.turned(x, 0.7 / rotation.fastest()), List.of(0.0));
            }

            @Override
            public DefiningSystem wrap(DefiningSystem system) {
                return new Rotating(system, rotation, setup.model().variables());
            }

            @Override
            public Optional<Source.Movement> movement(Point point) {
                return Optional.ofNullable(point.fields().get(Waves.FREQUENCY))
                        .map(speed -> (t, state) -> rotation.turned(state, speed * t));
            }
        };
    }
}
