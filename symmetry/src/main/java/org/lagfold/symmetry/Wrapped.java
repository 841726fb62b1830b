package org.lagfold.symmetry;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.lagfold.api.Option;
import org.lagfold.api.continuation.DefiningSystem;
import org.lagfold.api.continuation.Lead;

/** Any defining system, with further options and another way to start. */
record Wrapped(
        DefiningSystem system, List<Option<?>> more, Function<DefiningSystem.Request, List<? extends Lead>> starts)
        implements DefiningSystem {
    @Override
    public List<? extends Lead> start(Request request) {
        return starts.apply(request);
    }

    @Override
    public List<Option<?>> options() {
        return Stream.concat(system.options().stream(), more.stream()).toList();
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
