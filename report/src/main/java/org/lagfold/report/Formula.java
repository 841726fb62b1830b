package org.lagfold.report;

import java.util.ArrayList;
import java.util.List;

/** A piece of MathML, which is one element, and what its neighbours must know to stand beside it. */
record Formula(Markup markup, Markup bare, Edge left, Edge right, boolean tall) {
    /** What a formula begins or ends with. */
    enum Edge {
        NAME,
        DIGIT,
        BRACKET,
        SIGN,
        OTHER
    }

    private static Formula of(Markup markup, Edge left, Edge right, boolean tall) {
        return new Formula(markup, markup, left, right, tall);
    }

    static Formula number(String digits) {
        String[] parts = digits.split("[eE]\\+?", -1);
        Formula plain = of(new Markup().leaf("mn", parts[0]), Edge.DIGIT, Edge.DIGIT, false);
        return parts.length == 1 ? plain : plain.times(number("10").power(number(parts[1].replace('-', '−'))));
    }

    /** Takes what stood in square brackets after the name. */
    static Formula name(String name, List<Formula> indices, int primes) {
        Symbol symbol = Symbol.of(name);
        Markup base = symbol.isBarred()
                ? new Markup()
                        .open("mover", "accent", "true")
                        .leaf("mi", symbol.base().substring(0, 1))
                        .leaf("mo", "¯")
                        .close()
                : new Markup().leaf("mi", symbol.base());
        List<Formula> below = new ArrayList<>(indices);
        if (!symbol.index().isEmpty()) {
            below.add(
                    0,
                    of(
                            new Markup().leaf(symbol.index().matches("\\d+") ? "mn" : "mi", symbol.index()),
                            Edge.NAME,
                            Edge.NAME,
                            false));
        }
        if (below.isEmpty() && primes == 0) {
            return of(base, Edge.NAME, Edge.NAME, false);
        }
        Markup scripted = new Markup()
                .open(primes == 0 ? "msub" : below.isEmpty() ? "msup" : "msubsup")
                .add(base);
        if (!below.isEmpty()) {
            scripted.add(list(below).markup);
        }
        if (primes > 0) {
            scripted.leaf("mo", primes == 2 ? "″" : "′".repeat(primes));
        }
        return of(scripted.close(), Edge.NAME, Edge.NAME, false);
    }

    static Formula list(List<Formula> items) {
        return items.stream().reduce((first, next) -> first.joined(",", next)).orElseThrow();
    }

    Formula joined(String operator, Formula next) {
        return of(
                new Markup()
                        .open("mrow")
                        .add(markup)
                        .leaf("mo", operator)
                        .add(next.guarded(operator.equals("=") || operator.equals(",")).markup)
                        .close(),
                left,
                next.right,
                tall || next.tall);
    }

    private Formula guarded(boolean safe) {
        return left == Edge.SIGN && !safe ? bracketed() : this;
    }

    Formula signed(String sign) {
        return of(
                new Markup()
                        .open("mrow")
                        .leaf("mo", sign, "form", "prefix")
                        .add(guarded(false).markup)
                        .close(),
                Edge.SIGN,
                right,
                tall);
    }

    /** Side by side, unless that would read as one number or as a function of its argument. */
    Formula times(Formula factor) {
        Formula next = factor.guarded(false);
        boolean dot = next.left == Edge.DIGIT
                || (right == Edge.NAME && next.left == Edge.BRACKET)
                || (right == Edge.DIGIT && next.left == Edge.OTHER);
        Markup row = new Markup().open("mrow").add(markup);
        row = dot ? row.leaf("mo", "⋅") : row.leaf("mspace", "", "width", "0.12em");
        return of(row.add(next.markup).close(), left, next.right, tall || next.tall);
    }

    Formula over(Formula divisor) {
        return of(new Markup().open("mfrac").add(bare).add(divisor.bare).close(), Edge.OTHER, Edge.OTHER, true);
    }

    Formula power(Formula exponent) {
        return of(new Markup().open("msup").add(markup).add(exponent.bare).close(), left, Edge.OTHER, tall);
    }

    /** A fraction or an exponent drops these brackets again. */
    Formula bracketed() {
        return new Formula(fenced("(", ")").markup, markup, Edge.BRACKET, Edge.BRACKET, tall);
    }

    Formula fenced(String opening, String closing) {
        Markup row = new Markup()
                .open("mrow")
                .leaf("mo", opening, "stretchy", tall, "lspace", 0, "rspace", 0)
                .add(markup);
        return of(
                row.leaf("mo", closing, "stretchy", tall, "lspace", 0, "rspace", 0)
                        .close(),
                Edge.OTHER,
                Edge.OTHER,
                tall);
    }

    Formula at(Formula arguments) {
        return of(
                new Markup()
                        .open("mrow")
                        .add(markup)
                        .add(arguments.bracketed().markup)
                        .close(),
                left,
                Edge.BRACKET,
                tall || arguments.tall);
    }

    Formula root() {
        return of(new Markup().open("msqrt").add(markup).close(), Edge.OTHER, Edge.OTHER, tall);
    }

    /** In square brackets, which show where the sum ends. */
    Formula summed(Formula from, Formula to) {
        Markup row = new Markup()
                .open("mrow")
                .open("munderover")
                .leaf("mo", "∑")
                .add(from.markup)
                .add(to.markup)
                .close();
        return of(row.add(fenced("[", "]").markup).close(), Edge.OTHER, Edge.OTHER, true);
    }

    Formula repeated(Formula from, Formula to) {
        Formula range = list(List.of(from, of(new Markup().leaf("mi", "…"), Edge.OTHER, Edge.OTHER, false), to));
        return of(
                new Markup()
                        .open("mrow")
                        .add(markup)
                        .leaf("mo", ",")
                        .leaf("mspace", "", "width", "1.5em")
                        .add(range.markup)
                        .close(),
                left,
                right,
                tall);
    }
}
