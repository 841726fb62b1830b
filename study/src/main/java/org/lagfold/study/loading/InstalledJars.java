package org.lagfold.study.loading;

import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.lagfold.api.Plugin;

/** Finds the plugins on the module path and the class path. */
public final class InstalledJars {
    /** A service loader need not get past a fault. */
    private static final int MOST_FAULTS = 100;

    private InstalledJars() {}

    /** One offer for each jar, and one for each fault. lagfold's own come first, so that they keep their ids. */
    public static List<Offer> read(List<Class<? extends Plugin>> services) {
        List<Plugin> found = new ArrayList<>();
        List<Offer> faults = new ArrayList<>();
        for (Class<? extends Plugin> service : services) {
            Iterator<? extends Plugin> providers = ServiceLoader.load(service).iterator();
            for (boolean more = true; more && faults.size() < MOST_FAULTS; ) {
                try {
                    more = providers.hasNext() && found.add(providers.next());
                } catch (ServiceConfigurationError | LinkageError e) {
                    faults.add(Offer.refused("a jar on Java's path (" + e.getMessage() + ")", Unusable.of(e)));
                }
            }
        }
        Map<String, List<Plugin>> byJar = new LinkedHashMap<>();
        oneOfEach(found).stream()
                .sorted(Comparator.comparing(
                        plugin -> !plugin.getClass().getName().startsWith("org.lagfold.")))
                .forEach(plugin -> byJar.computeIfAbsent(origin(plugin), jar -> new ArrayList<>())
                        .add(plugin));
        List<Offer> offers = new ArrayList<>();
        byJar.forEach((jar, providers) -> offers.add(new Offer(jar, () -> providers)));
        offers.addAll(faults);
        return offers;
    }

    /** A class that is declared for two services is made twice, and one instance serves both. */
    static List<Plugin> oneOfEach(List<Plugin> providers) {
        Set<Class<?>> seen = new HashSet<>();
        return providers.stream()
                .filter(provider -> seen.add(provider.getClass()))
                .toList();
    }

    /** The name of a provider's jar, for lagfold's own without the version, or else where its classes are. */
    public static String origin(Plugin plugin) {
        CodeSource source = plugin.getClass().getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return plugin.getClass().getName();
        }
        try {
            Path path = Path.of(source.getLocation().toURI());
            String name = String.valueOf(path.getFileName());
            return name.endsWith(".jar") ? name.replace("-" + Release.version() + ".jar", "") : path.toString();
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
            return source.getLocation().toString();
        }
    }
}
