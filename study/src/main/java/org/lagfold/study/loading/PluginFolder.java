package org.lagfold.study.loading;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.lagfold.api.Plugin;

/**
 * Finds the plugins in a folder. A jar that declares a provider is a plugin, and the jars beside it are its libraries.
 * A subfolder with a plugin stands by itself, and one without holds further libraries.
 */
public final class PluginFolder {
    /** Enough for {@code plugins/NAME/lib}. */
    private static final int DEPTH = 2;

    private static final String NO_PROVIDER =
            "it declares no provider, and serves no plugin; name its providers in module-info.java or META-INF/services";

    private final List<Class<? extends Plugin>> services;
    private final Predicate<Path> wanted;
    private final List<Offer> offers = new ArrayList<>();

    private PluginFolder(List<Class<? extends Plugin>> services, Predicate<Path> wanted) {
        this.services = services;
        this.wanted = wanted;
    }

    /**
     * One offer for each plugin, in the order of their names, and one for each jar that is of no use.
     *
     * @param place a folder, or one jar with its libraries beside it
     * @param fresh takes the real path of each jar, and says whether to offer it
     */
    public static List<Offer> read(Path place, List<Class<? extends Plugin>> services, Predicate<Path> fresh)
            throws IOException {
        boolean whole = Files.isDirectory(place);
        Path named = real(place);
        PluginFolder folder =
                new PluginFolder(services, jar -> (whole || real(jar).equals(named)) && fresh.test(real(jar)));
        List<Path> entries = whole
                ? entries(place)
                : Stream.concat(
                                Stream.of(place),
                                entries(place.toAbsolutePath().resolveSibling("")).stream()
                                        .filter(entry -> !real(entry).equals(named)))
                        .toList();
        for (Jar idle : folder.visit(entries, whole ? DEPTH : 1)) {
            folder.refuse(idle.path(), new Unusable(NO_PROVIDER));
        }
        if (!whole && folder.offers.isEmpty()) {
            folder.refuse(place, new Unusable(NO_PROVIDER));
        }
        return List.copyOf(folder.offers);
    }

    /** Offers the plugins among these entries, and returns the libraries if there is no plugin to use them. */
    private List<Jar> visit(List<Path> entries, int depth) {
        List<Jar> jars = new ArrayList<>();
        for (Path entry : entries) {
            try {
                if (!Files.isDirectory(entry)) {
                    jars.add(Jar.read(entry));
                } else if (depth > 0) {
                    jars.addAll(visit(entries(entry), depth - 1));
                }
            } catch (Unusable e) {
                refuse(entry, e);
            } catch (IOException e) {
                refuse(entry, new Unusable("this folder cannot be read; check its permissions"));
            }
        }
        List<Jar> plugins = jars.stream().filter(Jar::isPlugin).toList();
        plugins.stream()
                .filter(plugin -> wanted.test(plugin.path()))
                .forEach(plugin -> offers.add(new Offer(plugin.path().toString(), () -> load(plugin, jars))));
        return plugins.isEmpty() ? jars : List.of();
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(PluginFolder::matters).sorted().toList();
        }
    }

    private static boolean matters(Path entry) {
        String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
        return !name.startsWith(".")
                && (Files.isDirectory(entry) || (name.endsWith(".jar") && !name.matches(".*-(sources|javadoc)\\.jar")));
    }

    private void refuse(Path entry, Unusable why) {
        if (wanted.test(entry)) {
            offers.add(Offer.refused(entry.toString(), why));
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path.toAbsolutePath();
        }
    }

    private List<Plugin> load(Jar plugin, List<Jar> neighbours) throws Unusable {
        plugin.checkRelease();
        for (String service : plugin.providers().keySet()) {
            if (services.stream().noneMatch(known -> known.getName().equals(service))) {
                throw new Unusable("it provides " + service + ", which is not a service of lagfold " + Release.own()
                        + "; it may be built for a newer API");
            }
        }
        ModuleLayer host = PluginFolder.class.getModule().getLayer();
        Optional<Module> module =
                plugin.modular() && host != null ? OwnLayer.define(plugin, neighbours, host) : Optional.empty();
        if (module.isPresent()) {
            return providersOf(module.get());
        }
        ClassLoader loader = new OwnLoader(plugin, neighbours);
        List<Plugin> made = new ArrayList<>();
        for (String name : plugin.providers().values().stream()
                .flatMap(List::stream)
                .distinct()
                .toList()) {
            made.add(make(name, loader));
        }
        return made;
    }

    private List<Plugin> providersOf(Module module) {
        return InstalledJars.oneOfEach(services.stream()
                .flatMap(service -> ServiceLoader.load(module.getLayer(), service).stream())
                // A provider method has the type that it returns, so only an instance shows its module.
                .filter(provider ->
                        provider.type().getModule() == module || provider.type().isInterface())
                .<Plugin>map(ServiceLoader.Provider::get)
                .filter(provider -> provider.getClass().getModule() == module)
                .toList());
    }

    /** As {@link ServiceLoader} would, which on the class path reads no module descriptor. */
    private static Plugin make(String name, ClassLoader loader) throws Unusable {
        try {
            Class<?> type = Class.forName(name, true, loader);
            for (Method method : type.getMethods()) {
                if (method.getName().equals("provider")
                        && Modifier.isStatic(method.getModifiers())
                        && method.getParameterCount() == 0) {
                    return (Plugin) method.invoke(null);
                }
            }
            return (Plugin) type.getConstructor().newInstance();
        } catch (NoSuchMethodException | IllegalAccessException e) {
            throw new Unusable("its provider " + name + " must be public, with a public constructor without arguments");
        } catch (ReflectiveOperationException e) {
            throw Unusable.of(e);
        }
    }
}
