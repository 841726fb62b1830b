package org.lagfold.model.text;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.lagfold.model.text.Syntax.Literal;
import org.lagfold.model.text.Syntax.Reference;

/** How parameters and variables are spelt outside the equations: {@code tau}, {@code w[1,2]}, {@code x[3]'}. */
final class Names {
    static final String TIME = "t";
    static final String PI = "pi";

    private Names() {}

    static boolean isReserved(String name) {
        return name.equals(TIME) || name.equals(PI);
    }

    static String indexed(String family, List<Integer> indices) {
        StringJoiner joined = new StringJoiner(",", family + "[", "]").setEmptyValue(family);
        indices.forEach(index -> joined.add(index.toString()));
        return joined.toString();
    }

    static String primed(String name, int primes) {
        return name + "'".repeat(primes);
    }

    /** A name without its indices. */
    static String family(String name) {
        int bracket = name.indexOf('[');
        return bracket < 0 ? name : name.substring(0, bracket);
    }

    static Optional<String> whyInvalid(String name) {
        Optional<String> malformed = Optional.of("'" + name + "' is not a name; start with a letter and go on with"
                + " letters, digits and _, as in tau_1, or add whole indices, as in w[1,2]");
        Syntax syntax;
        try {
            syntax = Parser.expression(name);
        } catch (EquationException e) {
            return malformed;
        }
        if (!(syntax instanceof Reference reference)
                || !reference.arguments().isEmpty()
                || reference.indices().stream().anyMatch(index -> whole(index).isEmpty())) {
            return malformed;
        }
        if (isReserved(reference.name())) {
            return Optional.of(whyReserved(reference.name()));
        }
        List<Integer> indices = reference.indices().stream()
                .map(index -> whole(index).orElseThrow())
                .toList();
        String plain = primed(indexed(reference.name(), indices), reference.primes());
        return plain.equals(name) ? Optional.empty() : Optional.of("write '" + name + "' as \"" + plain + "\"");
    }

    static String whyReserved(String name) {
        return "'" + name + "' is " + (name.equals(TIME) ? "the time" : "a constant") + "; choose another name";
    }

    private static Optional<Integer> whole(Syntax index) {
        if (index instanceof Syntax.Negation negation) {
            return whole(negation.operand()).map(value -> -value);
        }
        return index instanceof Literal literal && literal.value() == (int) literal.value()
                ? Optional.of((int) literal.value())
                : Optional.empty();
    }
}
