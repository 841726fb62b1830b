package org.lagfold.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one statement of the equations, only to print it. Whatever it does not understand gives nothing. */
final class FormulaParser {
    private static final Pattern TOKEN = Pattern.compile(
            "[\\s\\p{Z}]*((?:\\d+(?:\\.(?!\\.)\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?|[\\p{L}_][\\p{L}\\p{Nd}_]*|\\*\\*|\\.\\.|[-+*/^=,'()\\[\\]])");

    /** Keeps the recursion, here and in a browser, shallow. A longer formula would not fit a line anyway. */
    private static final int MOST_TOKENS = 300;

    private static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1L;
    }

    /** The two ends of {@code for i in 1..N}; the first is {@code i = 1}. */
    private record Loop(Formula from, Formula to) {}

    private final Deque<String> tokens = new ArrayDeque<>();

    private FormulaParser() {}

    static Optional<Formula> parse(String statement) {
        FormulaParser parser = new FormulaParser();
        String text = statement
                .strip()
                .replace('−', '-')
                .replace('–', '-')
                .replace('·', '*')
                .replace('×', '*')
                .replace('′', '\'')
                .replace('’', '\'')
                .replace("″", "''");
        Matcher token = TOKEN.matcher(text);
        for (int at = 0; at < text.length(); at = token.end()) {
            if (!token.region(at, text.length()).lookingAt() || parser.tokens.size() > MOST_TOKENS) {
                return Optional.empty();
            }
            parser.tokens.add(token.group(1));
        }
        try {
            return Optional.of(parser.statement()).filter(formula -> parser.tokens.isEmpty());
        } catch (Unreadable e) {
            return Optional.empty();
        }
    }

    private Formula statement() throws Unreadable {
        Formula left = sum();
        expect("=");
        Formula statement = left.joined("=", sum());
        while (takes("for")) {
            Loop loop = loop();
            statement = statement.repeated(loop.from(), loop.to());
        }
        return statement;
    }

    private Loop loop() throws Unreadable {
        Formula counter = atom();
        expect("in");
        Formula from = counter.joined("=", sum());
        expect("..");
        return new Loop(from, sum());
    }

    private Formula sum() throws Unreadable {
        Formula sum = takes("-") ? product().signed("−") : product();
        while (true) {
            if (takes("+")) {
                sum = sum.joined("+", product());
            } else if (takes("-")) {
                sum = sum.joined("−", product());
            } else {
                return sum;
            }
        }
    }

    private Formula product() throws Unreadable {
        Formula product = factor();
        while (true) {
            if (takes("*")) {
                product = product.times(factor());
            } else if (takes("/")) {
                product = product.over(factor());
            } else {
                return product;
            }
        }
    }

    private Formula factor() throws Unreadable {
        if (takes("-")) {
            return factor().signed("−");
        }
        if (takes("+")) {
            return factor();
        }
        boolean scientific = String.valueOf(tokens.peek()).matches("[\\d.]+[eE].*");
        Formula base = atom();
        return takes("^") || takes("**") ? (scientific ? base.bracketed() : base).power(factor()) : base;
    }

    private Formula atom() throws Unreadable {
        if (takes("(")) {
            Formula inner = sum();
            expect(")");
            return inner.bracketed();
        }
        String token = tokens.isEmpty() ? "=" : tokens.remove();
        if (Character.isLetter(token.codePointAt(0)) || token.startsWith("_")) {
            return named(token);
        }
        if (!token.matches("\\.?\\d.*")) {
            throw new Unreadable();
        }
        return Formula.number(token);
    }

    private Formula named(String name) throws Unreadable {
        List<Formula> indices = List.of();
        if (takes("[")) {
            indices = list();
            expect("]");
        }
        int primes = 0;
        while (takes("'")) {
            primes++;
        }
        Formula named = Formula.name(name, indices, primes);
        if (!takes("(")) {
            return named;
        }
        Formula arguments = Formula.list(list());
        Formula call =
                switch (primes == 0 && indices.isEmpty() ? name : "") {
                    case "sqrt" -> arguments.root();
                    case "abs" -> arguments.fenced("|", "|");
                    default -> named.at(arguments);
                };
        if (name.equals("sum") && takes("for")) {
            Loop loop = loop();
            call = arguments.summed(loop.from(), loop.to());
        }
        expect(")");
        return call;
    }

    private List<Formula> list() throws Unreadable {
        List<Formula> items = new ArrayList<>();
        do {
            items.add(sum());
        } while (takes(","));
        return items;
    }

    private boolean takes(String token) {
        boolean next = token.equals(tokens.peek());
        if (next) {
            tokens.remove();
        }
        return next;
    }

    private void expect(String token) throws Unreadable {
        if (!takes(token)) {
            throw new Unreadable();
        }
    }
}
