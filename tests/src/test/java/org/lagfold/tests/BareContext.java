package org.lagfold.tests;

import java.util.Optional;
import java.util.ServiceLoader;
import org.lagfold.api.Context;
import org.lagfold.api.Option;
import org.lagfold.api.Plugin;
import org.lagfold.api.mesh.Discretization;

/** A context without settings, for calling one provider directly. */
record BareContext(String discretization) implements Context {
    @Override
    public <T> Optional<T> setting(Option<T> option) {
        return Optional.empty();
    }

    @Override
    public double tolerance() {
        return 1e-8;
    }

    @Override
    public <T extends Plugin> T chosen(Class<T> service) {
        return service == Discretization.class
                ? provider(service, discretization)
                : ServiceLoader.load(service).findFirst().orElseThrow();
    }

    @Override
    public <T extends Plugin> T provider(Class<T> service, String id) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public <T extends Plugin> Optional<T> available(Class<T> service) {
        return ServiceLoader.load(service).findFirst();
    }

    @Override
    public void warn(String message) {
        throw new AssertionError("unexpected warning: " + message);
    }
}
