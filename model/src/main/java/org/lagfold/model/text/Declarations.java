package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lagfold.api.NamedValues;
import org.lagfold.model.text.Syntax.Reference;
import org.lagfold.model.text.Syntax.Statement;

/** What the names of a text mean: parameters, definitions and functions, and the families of the variables. */
final class Declarations {
    /** A definition, or a function if it has arguments, with the values of its statement's loops. */
    record Definition(String name, List<String> arguments, Map<String, Integer> indices, Statement statement) {}

    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final Map<String, Definition> definitions = new LinkedHashMap<>();

    /** For each name with a starting value, where that was given. */
    private final Map<String, String> stateNames;

    private final Set<String> families = new LinkedHashSet<>();

    Declarations(NamedValues values, Map<String, String> stateNames, List<Statement> statements) {
        double[] numbers = values.toArray();
        for (int k = 0; k < numbers.length; k++) {
            parameters.put(values.names().get(k), numbers[k]);
        }
        this.stateNames = new LinkedHashMap<>(stateNames);
        for (Statement statement : statements) {
            for (Reference reference : statement.references()) {
                if (reference.primes() > 0) {
                    families.add(reference.name());
                }
            }
        }
        stateNames.keySet().forEach(name -> families.add(Names.family(name)));
    }

    /** The left side, if the statement defines a name or a function and so is no equation. */
    static @Nullable Reference head(Statement statement) {
        return statement.left() instanceof Reference head
                        && head.primes() == 0
                        && head.arguments().stream().allMatch(a -> a instanceof Reference name && name.isBare())
                ? head
                : null;
    }

    void define(String name, Reference head, Map<String, Integer> indices, Statement statement) {
        if (Names.isReserved(head.name())) {
            throw head.span().fault(Names.whyReserved(head.name()));
        }
        if (parameters.containsKey(name)) {
            throw head.span().fault("'" + name + "' is defined here and is a parameter too; remove one of the two");
        }
        if (isInState(name)) {
            throw head.span()
                    .fault("'" + name
                            + "' is defined here and is in " + listing(name)
                            + " too; remove it there, or make it a variable"
                            + " with " + name + "' = ... or 0 = ...");
        }
        if (definitions.putIfAbsent(name, new Definition(name, arguments(head), indices, statement)) != null) {
            throw head.span().fault("'" + name + "' is defined twice; remove or rename one of the two");
        }
    }

    private static List<String> arguments(Reference head) {
        List<String> names = new ArrayList<>();
        for (Syntax argument : head.arguments()) {
            String name = ((Reference) argument).name();
            if (name.equals(Names.TIME) && head.arguments().size() == 1) {
                // q(t) = ... says the same as q = ...
                break;
            }
            if (Names.isReserved(name)) {
                throw argument.span().fault(Names.whyReserved(name));
            }
            if (names.contains(name)) {
                throw argument.span().fault("two arguments are called '" + name + "'; rename one");
            }
            names.add(name);
        }
        return names;
    }

    @Nullable
    Double parameter(String name) {
        return parameters.get(name);
    }

    @Nullable
    Definition definition(String name) {
        return definitions.get(name);
    }

    Collection<Definition> definitions() {
        return definitions.values();
    }

    boolean isInState(String name) {
        return stateNames.containsKey(name);
    }

    /** Where a name {@link #isInState in the state} was given its value. */
    String listing(String name) {
        return Objects.requireNonNull(stateNames.get(name));
    }

    /** Whether variables of this name exist, with whatever indices. */
    boolean isVariableFamily(String family) {
        return families.contains(family);
    }

    /** The names of the parameters and definitions, with their indices. */
    List<String> named() {
        return Stream.concat(parameters.keySet().stream(), definitions.keySet().stream())
                .toList();
    }

    /** Everything that a name may mean, without indices. */
    Set<String> vocabulary() {
        Set<String> words = new LinkedHashSet<>();
        named().forEach(name -> words.add(Names.family(name)));
        words.addAll(families);
        words.addAll(List.of(Names.TIME, Names.PI));
        return words;
    }
}
