package org.lagfold.distribution;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The jars of a distribution. Which plugins there are, and what each needs, is read from the module descriptors.
 *
 * @param plugins by the names of their folders in the checkout
 * @param jars the module path
 */
record Selection(Set<String> plugins, List<Path> jars) {
    /** The plugin that is not on the module path. */
    static final String SPARK = "plugins-spark";

    static final String OWN = "lagfold-";

    /** The host and the modules that are asked for; all of the standard build if there are none. */
    static Selection of(Path checkout, List<String> asked) throws Refusal {
        Path target = checkout.resolve("cli/target");
        if (!Files.exists(target.resolve("lib/jars.txt"))) {
            throw new Refusal("lagfold has not been built in " + checkout.toAbsolutePath() + "; run mvn package");
        }
        ModuleFinder built = ModuleFinder.of(target.resolve("lagfold-cli.jar"), target.resolve("lib"));
        Map<String, ModuleDescriptor> own = new TreeMap<>();
        for (ModuleReference module : built.findAll()) {
            String name = artifact(jar(module));
            if (name.startsWith(OWN)) {
                own.put(name.substring(OWN.length()), module.descriptor());
            }
        }
        Set<String> standard = own.entrySet().stream()
                .filter(module -> isPlugin(module.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(TreeSet::new));
        for (String name : asked) {
            if (!own.containsKey(name) && !name.equals(SPARK)) {
                throw new Refusal("'" + name + "' is not a module for a distribution; choose among "
                        + String.join(", ", standard) + " and " + SPARK);
            }
        }
        Set<String> chosen = asked.isEmpty() ? standard : Set.copyOf(asked);
        // A library that no descriptor names, as Logback's or an automatic module's may be, always stays.
        Set<String> dropped = needs(own.values(), built);
        dropped.removeAll(needs(
                own.keySet().stream()
                        .filter(name -> name.equals("cli") || chosen.contains(name))
                        .map(own::get)
                        .toList(),
                built));
        return new Selection(
                chosen,
                built.findAll().stream()
                        .filter(module -> !dropped.contains(module.descriptor().name()))
                        .map(Selection::jar)
                        .sorted()
                        .toList());
    }

    private static boolean isPlugin(ModuleDescriptor module) {
        return module.provides().stream()
                .anyMatch(provides -> provides.service().startsWith("org.lagfold.api."));
    }

    /** The names of some modules and of all that they require. */
    private static Set<String> needs(Collection<ModuleDescriptor> roots, ModuleFinder built) {
        Set<String> names = new HashSet<>();
        Deque<ModuleDescriptor> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            ModuleDescriptor module = open.pop();
            if (names.add(module.name())) {
                module.requires()
                        .forEach(requires ->
                                built.find(requires.name()).ifPresent(found -> open.push(found.descriptor())));
            }
        }
        return names;
    }

    private static Path jar(ModuleReference module) {
        return Path.of(module.location().orElseThrow());
    }

    /** The name of a jar without its version. */
    static String artifact(Path jar) {
        return String.valueOf(jar.getFileName()).replaceFirst("(-\\d.*)?\\.jar$", "");
    }
}
