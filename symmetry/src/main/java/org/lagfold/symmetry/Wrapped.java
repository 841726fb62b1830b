package org.lagfold.symmetry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.result.Point;

/** Any defining system, with another way to start. */
abstract class Wrapped implements DefiningSystem {
    private final DefiningSystem system;

    Wrapped(DefiningSystem system) {
        this.system = system;
    }

    final DefiningSystem system() {
        return system;
    }

    @Override
    public List<Option<?>> options() {
        return system.options();
    }

    @Override
    public boolean branchesOff(Request request) {
        return system.branchesOff(request);
    }

    @Override
    public Map<String, Double> traits(Point point) {
        return system.traits(point);
    }

    @Override
    public String id() {
        return system.id();
    }

    @Override
    public String description() {
        return system.description();
    }

    @Override
    public int curveParameters() {
        return system.curveParameters();
    }

    @Override
    public Set<String> startsFrom() {
        return system.startsFrom();
    }

    @Override
    public Set<String> detects() {
        return system.detects();
    }

    @Override
    public Set<String> markable() {
        return system.markable();
    }

    @Override
    public boolean followsFrames() {
        return system.followsFrames();
    }
}
