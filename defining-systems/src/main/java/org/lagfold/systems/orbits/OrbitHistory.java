package org.lagfold.systems.orbits;

import java.util.stream.Stream;
import org.lagfold.api.mesh.Stencil;
import org.lagfold.systems.History;

/** A periodic function as the history of one of its times. It keeps the stencils of the last evaluation. */
final class OrbitHistory implements History {
    private final PeriodicFunction loop;
    private final double period;
    private final Stencil[] stencils;
    private double position;

    OrbitHistory(PeriodicFunction loop, double period, int delays) {
        this.loop = loop;
        this.period = period;
        stencils = Stream.generate(loop.mesh()::newStencil).limit(delays + 1L).toArray(Stencil[]::new);
    }

    /** Moves the present to {@code t = s * period}. */
    OrbitHistory at(double s) {
        position = s;
        return this;
    }

    Stencil stencil(int slot) {
        return stencils[slot];
    }

    @Override
    public void read(int slot, double delay, int[] variables, int offset, double[] values, double[] rates) {
        Stencil stencil = stencils[slot];
        loop.mesh().locate(position - delay / period, stencil);
        for (int v : variables) {
            values[offset + v] = stencil.value(loop.values(), loop.n(), v);
            rates[offset + v] = slot == 0 ? 0 : stencil.slope(loop.values(), loop.n(), v) / period;
        }
    }
}
