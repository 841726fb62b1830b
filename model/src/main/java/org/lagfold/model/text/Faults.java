package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lagfold.model.graph.TooLargeException;
import org.lagfold.model.text.Syntax.Reference;

/** The messages for faults that show only once names have a meaning. */
final class Faults {
    private Faults() {}

    /** A name that is none of the words in use. */
    static EquationException unknown(Reference use, Collection<String> words) {
        String name = use.name();
        boolean called = !use.arguments().isEmpty();
        List<String> candidates = new ArrayList<>(words);
        if (called) {
            candidates.addAll(0, Builtins.names());
        }
        String advice =
                switch (name) {
                    case "e" -> "write exp(x) for e^x, or add it to [parameters]";
                    case "π" -> "write pi, or add it to [parameters]";
                    case "sum" -> "a sum reads sum(x[j] for j in 1..N)";
                    case "pow" -> "write a power as x^n";
                    default -> {
                        if (Builtins.names().contains(name)) {
                            yield "the function needs brackets, as in " + name + "(x)";
                        }
                        String remedy = called
                                ? "define it, as in " + name + "(u) = ..., or give it an equation"
                                : "add it to [parameters], or to [state] if it is the unknown of an algebraic equation";
                        yield Suggestions.advise(name, candidates, remedy);
                    }
                };
        return use.span().fault("unknown name '" + name + "'; " + advice);
    }

    /** A name whose family exists among the known names, but not with these indices. */
    static Optional<EquationException> outOfRange(String name, Span span, Collection<String> known) {
        String family = Names.family(name);
        List<String> members = known.stream()
                .filter(other -> Names.family(other).equals(family))
                .toList();
        if (members.isEmpty()) {
            return Optional.empty();
        }
        String existing = members.size() <= 3
                ? String.join(", ", members)
                : members.get(0) + ", " + members.get(1) + ", ..., " + members.get(members.size() - 1);
        return Optional.of(
                span.fault("there is no " + name + ", only " + existing + "; check the index and its range"));
    }

    static void requireArguments(Reference use, int count) {
        int given = use.arguments().size();
        if (given != count) {
            boolean comma = given > count
                    && Pattern.compile("\\d,\\d").matcher(use.span().text()).find();
            throw use.span()
                    .fault("'" + use.name() + "' takes " + count + (count == 1 ? " argument" : " arguments") + ", not "
                            + given + "; "
                            + (comma
                                    ? "decimals are written with a point"
                                    : "write " + use.name() + (count == 1 ? "(...)" : "(..., ...) with " + count)));
        }
    }

    /** Refuses primes and arguments after a name that stands for a number. */
    static void requireNumber(Reference use, String name, String kind) {
        if (use.primes() > 0) {
            throw use.span()
                    .fault("'" + name + "' is " + kind + ", so it cannot be a variable with a derivative too; "
                            + (kind.equals("a parameter") ? "move it from [parameters] to [state], or " : "")
                            + "use another name");
        }
        if (!use.arguments().isEmpty()) {
            throw use.span()
                    .fault("'" + name + "' is " + kind + ", not a function; for a product write " + name + "*("
                            + use.arguments().get(0).span().quote() + ")");
        }
    }

    static EquationException timeless(Reference use, String name) {
        String argument = use.arguments().get(0).span().quote();
        if (argument.equals("0")) {
            return use.span()
                    .fault("a starting value such as " + use.span().quote()
                            + " is not part of the equations; give it in [state], or in a simulation's history");
        }
        String delay = use.arguments().get(0) instanceof Syntax.Chain ? "(" + argument + ")" : argument;
        return use.span()
                .fault("the time in " + use.span().quote() + " has no t in it; write " + name + "(t-" + delay
                        + ") for a delay, or " + name + "*(" + argument + ") for a product");
    }

    static EquationException tooLarge(TooLargeException cause) {
        return new EquationException(0, "the equations are too large: " + cause.getMessage() + "; use smaller ranges");
    }
}
