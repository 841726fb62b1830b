package org.lagfold.study.loading;

import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives a plugin module, and the libraries that it needs, a layer of their own on top of the host's. */
final class OwnLayer {
    private final ModuleLayer host;
    private final List<Jar> neighbours;
    private final Set<Jar> members = new LinkedHashSet<>();

    private OwnLayer(ModuleLayer host, List<Jar> neighbours) {
        this.host = host;
        this.neighbours = neighbours;
    }

    /**
     * Nothing if the module system forbids this combination, as it does when an automatic module meets another version
     * of one of the host's.
     *
     * @throws Unusable if a module is missing
     */
    static Optional<Module> define(Jar plugin, List<Jar> neighbours, ModuleLayer host) throws Unusable {
        OwnLayer layer = new OwnLayer(host, neighbours);
        layer.require(plugin);
        Set<Jar> required = new LinkedHashSet<>(layer.members);
        // The libraries that are only guessed at may belong to another plugin.
        try {
            layer.addUndeclared();
        } catch (Unusable e) {
            return layer.define(plugin, required);
        }
        return layer.define(plugin, layer.members).or(() -> layer.define(plugin, required));
    }

    private void require(Jar jar) throws Unusable {
        if (!members.add(jar)) {
            return;
        }
        for (Requires requires : jar.module().orElseThrow().requires()) {
            String name = requires.name();
            if (isShared(name)) {
                continue;
            }
            List<Jar> offers =
                    neighbours.stream().filter(other -> other.isModule(name)).toList();
            if (offers.size() > 1) {
                throw new Unusable("it needs the module " + name + ", which is in both "
                        + offers.stream()
                                .map(offer -> String.valueOf(offer.path().getFileName()))
                                .collect(Collectors.joining(" and "))
                        + "; remove one, or give each plugin a subfolder");
            } else if (offers.size() == 1) {
                require(offers.get(0));
            } else if (host.findModule(name).isEmpty() && !requires.modifiers().contains(Requires.Modifier.STATIC)) {
                throw new Unusable("it needs the module " + name + ", which is missing; "
                        + (name.matches("(java|jdk)\\..*") ? "run lagfold on a full Java" : "put that jar beside it"));
            }
        }
    }

    /** No descriptor names what an automatic module needs, nor who provides the services that a library uses. */
    private void addUndeclared() throws Unusable {
        boolean automatic =
                members.stream().anyMatch(jar -> jar.module().orElseThrow().isAutomatic());
        for (Jar library : neighbours) {
            if (!library.isPlugin() && library.module().isPresent()) {
                ModuleDescriptor module = library.module().get();
                if (!isShared(module.name()) && (automatic || servesAMember(module))) {
                    require(library);
                }
            }
        }
    }

    private boolean servesAMember(ModuleDescriptor library) {
        return library.provides().stream()
                .anyMatch(provides -> members.stream()
                        .anyMatch(jar -> jar.module().orElseThrow().uses().contains(provides.service())));
    }

    private boolean isShared(String module) {
        return OwnLoader.isShared(module) && host.findModule(module).isPresent();
    }

    private Optional<Module> define(Jar plugin, Set<Jar> jars) {
        ModuleFinder finder = ModuleFinder.of(jars.stream().map(Jar::path).toArray(Path[]::new));
        List<String> roots =
                jars.stream().map(jar -> jar.module().orElseThrow().name()).toList();
        try {
            Configuration configuration = host.configuration().resolve(finder, ModuleFinder.of(), roots);
            return host.defineModulesWithOneLoader(configuration, OwnLayer.class.getClassLoader())
                    .findModule(plugin.module().orElseThrow().name());
        } catch (FindException | ResolutionException | LayerInstantiationException e) {
            return Optional.empty();
        }
    }
}
