package org.lagfold.tests;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the modules export must be what {@code docs/api.txt} lists, so that no change of the API goes unseen. */
class ApiListingTest {
    private static final Path STORED = Path.of("..", "docs", "api.txt");

    @Test
    void theExportsAreAsListed() throws IOException, ReflectiveOperationException {
        List<String> listing = new ArrayList<>();
        for (ModuleReference module : modules()) {
            list(module, listing);
        }
        Path fresh = Files.write(Path.of("target", "api.txt"), listing);
        Set<String> stored = entries(Files.readAllLines(STORED));
        Set<String> present = entries(listing);
        String changes = Stream.concat(
                        stored.stream()
                                .filter(entry -> !present.contains(entry))
                                .map("- "::concat),
                        present.stream()
                                .filter(entry -> !stored.contains(entry))
                                .map("+ "::concat))
                .collect(joining("\n"));
        assertEquals(
                "",
                changes,
                "The API has changed. Nothing that was released may go. If the change is meant, copy tests/" + fresh
                        + " to docs/api.txt.");
    }

    /** Each member with its type's heading. */
    private static Set<String> entries(List<String> listing) {
        Set<String> entries = new LinkedHashSet<>();
        String heading = "";
        for (String line : listing) {
            heading = line.startsWith(" ") ? heading : line;
            entries.add(line.startsWith(" ") ? heading + ":" + line : line);
        }
        return entries;
    }

    private static List<ModuleReference> modules() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of(".."))) {
            return folders.map(folder -> folder.resolve("target/classes"))
                    .filter(classes -> Files.exists(classes.resolve("module-info.class")))
                    .flatMap(classes -> ModuleFinder.of(classes).findAll().stream())
                    .sorted(Comparator.comparing(module -> module.descriptor().name()))
                    .toList();
        }
    }

    private static void list(ModuleReference module, List<String> listing)
            throws IOException, ReflectiveOperationException {
        List<String> exported = module.descriptor().exports().stream()
                .filter(export -> !export.isQualified())
                .map(ModuleDescriptor.Exports::source)
                .toList();
        if (exported.isEmpty()) {
            return;
        }
        listing.add("module " + module.descriptor().name());
        try (ModuleReader reader = module.open();
                Stream<String> files = reader.list()) {
            for (String name : files.filter(file -> file.endsWith(".class") && file.contains("/"))
                    .map(file -> file.replaceFirst("\\.class$", "").replace('/', '.'))
                    .filter(name -> exported.contains(name.substring(0, name.lastIndexOf('.'))))
                    .sorted()
                    .toList()) {
                Class<?> type = Class.forName(name, false, ApiListingTest.class.getClassLoader());
                if (isVisible(type)) {
                    listing.add(heading(type));
                    members(type).forEach(member -> listing.add("    " + brief(member)));
                }
            }
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String heading(Class<?> type) {
        String kind = type.isEnum()
                ? "enum"
                : type.isRecord()
                        ? "record"
                        : type.isInterface()
                                ? "interface"
                                : (Modifier.toString(type.getModifiers() & (Modifier.FINAL | Modifier.ABSTRACT))
                                                + " class")
                                        .strip();
        String supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .filter(name -> !name.matches("java.lang.(Object|Record|Enum<.*)"))
                .collect(joining(", "));
        return (type.isSealed() && !type.isEnum() ? "sealed " : "") + kind + " " + type.getName()
                + variables(type.getTypeParameters()) + (supertypes.isEmpty() ? "" : " is " + brief(supertypes));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables).map(TypeVariable::getName).collect(joining(", ", "<", ">"));
    }

    private static List<String> members(Class<?> type) throws IllegalAccessException {
        List<String> members = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                // A compiler copies such a constant into its users.
                boolean constant = Modifier.isStatic(field.getModifiers())
                        && (field.getType().isPrimitive() || field.getType() == String.class);
                members.add(field.getGenericType().getTypeName() + " " + field.getName()
                        + (constant ? " = " + field.get(null) : ""));
            }
        }
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !member.getName()
                        .matches("equals|hashCode|toString" + (type.isEnum() ? "|values|valueOf" : "")))
                .map(member -> member.toGenericString()
                        .replace(type.getName() + ".", "")
                        .replace("public ", ""))
                .forEach(members::add);
        return members.stream()
                .sorted(Comparator.comparing(ApiListingTest::brief))
                .toList();
    }

    /** Without package names; a type's own heading has its package. */
    private static String brief(String signature) {
        return signature.replaceAll("\\b([a-z]+\\.)+(?=[A-Z])", "");
    }
}
