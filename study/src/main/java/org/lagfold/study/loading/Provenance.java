package org.lagfold.study.loading;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ResolvedModule;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds all the {@link Code} that can decide what a provider computes. A digest is that of the moment at which an
 * instance first reads the jar.
 *
 * <p>lagfold's own jars get the same digests on the module path as on the class path, so that a program can resume
 * what the command began. Their third-party libraries do not count, since each version of lagfold fixes them.
 */
public final class Provenance {
    private static final String OWN = "org.lagfold.";
    private static final String DESCRIPTOR = "module-info.class";

    private final Digests digests = new Digests();

    /** Whether a class comes from one of lagfold's own jars. */
    public static boolean isOwn(Class<?> type) {
        return type.getName().startsWith(OWN)
                && location(type)
                        .filter(jar -> name(jar).startsWith("lagfold-"))
                        .isPresent();
    }

    /** The class that holds a provider's code. That of a proxy is its handler's. */
    public static Class<?> classOf(Object provider) {
        return Proxy.isProxyClass(provider.getClass())
                ? classOf(Proxy.getInvocationHandler(provider))
                : provider.getClass();
    }

    /** A provider's jar with the libraries that it can reach. */
    public Code of(Class<?> provider) {
        Optional<Path> own = location(provider);
        if (own.isEmpty()) {
            return withoutFile(provider);
        }
        List<Path> places = new ArrayList<>(List.of(own.get()));
        if (!isOwn(provider)) {
            libraries(provider).filter(Files::exists).forEach(places::add);
        }
        return new Code(name(own.get()), digests.of(places));
    }

    /** The host, with the modules of lagfold that it or a standard provider requires. */
    public Code ofHost() {
        Optional<Path> own = location(Provenance.class);
        if (own.isEmpty()) {
            return withoutFile(Provenance.class);
        }
        try {
            Map<Path, ModuleDescriptor> modules = ownModules();
            Set<String> shared = new HashSet<>();
            modules.forEach((place, module) -> {
                if (place.equals(own.get())
                        || module.provides().stream().anyMatch(p -> p.service().startsWith(OWN))) {
                    module.requires().forEach(requires -> shared.add(requires.name()));
                }
            });
            modules.values().removeIf(module -> !shared.contains(module.name()));
            List<Path> places = new ArrayList<>(modules.keySet());
            places.add(own.get());
            return new Code(name(own.get()), digests.of(places));
        } catch (IOException | InvalidModuleDescriptorException e) {
            return new Code(name(own.get()), Optional.empty());
        }
    }

    /** Where lagfold's own classes are in no file, as inside another program's jar, its version stands for them. */
    private static Code withoutFile(Class<?> type) {
        return new Code(
                type.getName(),
                type.getName().startsWith(OWN) ? Optional.of(Digests.sha256(Release.version())) : Optional.empty());
    }

    private static Map<Path, ModuleDescriptor> ownModules() throws IOException {
        Map<Path, ModuleDescriptor> modules = new HashMap<>();
        ModuleLayer layer = Provenance.class.getModule().getLayer();
        if (layer != null) {
            for (ResolvedModule module : layer.configuration().modules()) {
                location(module)
                        .ifPresent(
                                place -> modules.put(place, module.reference().descriptor()));
            }
        } else {
            for (URL url : Collections.list(Provenance.class.getClassLoader().getResources(DESCRIPTOR))) {
                Optional<Path> place = path(url.toString().replaceAll("^jar:|(!/)?module-info\\.class$", ""));
                if (place.isPresent()) {
                    try (InputStream in = url.openStream()) {
                        modules.put(place.get(), ModuleDescriptor.read(in));
                    }
                }
            }
        }
        modules.values().removeIf(module -> !module.name().startsWith(OWN));
        return modules;
    }

    private static Stream<Path> libraries(Class<?> provider) {
        ModuleLayer layer = provider.getModule().getLayer();
        if (layer != null) {
            Set<ResolvedModule> reached = new HashSet<>();
            layer.configuration().findModule(provider.getModule().getName()).ifPresent(own -> reach(own, reached));
            if (!layer.equals(Provenance.class.getModule().getLayer())) {
                // A plugin's own layer also holds the libraries that it finds as services.
                layer.configuration().modules().forEach(module -> reach(module, reached));
            }
            return reached.stream().flatMap(module -> location(module).stream());
        }
        if (provider.getClassLoader() instanceof URLClassLoader loader) {
            return Stream.of(loader.getURLs()).flatMap(url -> path(url.toString()).stream());
        }
        // Nothing says which part of the class path a plain class uses.
        return Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toAbsolutePath());
    }

    private static void reach(ResolvedModule module, Set<ResolvedModule> reached) {
        if (reached.add(module)) {
            module.reads().forEach(next -> reach(next, reached));
        }
    }

    private static Optional<Path> location(ResolvedModule module) {
        return module.reference().location().flatMap(uri -> path(uri.toString()));
    }

    private static Optional<Path> location(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .flatMap(url -> path(url.toString()));
    }

    /** Absent for Java's own modules, and for whatever else is no file. */
    private static Optional<Path> path(String address) {
        try {
            return address.startsWith("file:") ? Optional.of(Path.of(new URI(address))) : Optional.empty();
        } catch (URISyntaxException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static String name(Path place) {
        return String.valueOf(place.getFileName());
    }
}
