package org.lagfold.model.text;

import java.util.List;
import org.lagfold.model.graph.Op;

/** An expression as it was written, before its names have a meaning. */
public sealed interface Syntax {
    Span span();

    record Literal(double value, Span span) implements Syntax {}

    /** A name with all that may follow it: {@code x[indices]''(arguments)}. */
    record Reference(String name, List<Syntax> indices, int primes, List<Syntax> arguments, Span span)
            implements Syntax {
        boolean isBare() {
            return indices.isEmpty() && primes == 0 && arguments.isEmpty();
        }
    }

    record Negation(Syntax operand, Span span) implements Syntax {}

    /** Operations done from left to right. It is a list so that a long sum is not a deep tree. */
    record Chain(Syntax first, List<Link> links, Span span) implements Syntax {}

    record Sum(Syntax term, List<Loop> loops, Span span) implements Syntax {}

    /** One operation of a chain. Its span starts where the chain does. */
    record Link(Operator operator, Syntax operand, Span span) {}

    /** The signs between operands. */
    enum Operator {
        PLUS(Op.ADD),
        MINUS(Op.SUBTRACT),
        TIMES(Op.MULTIPLY),
        OVER(Op.DIVIDE),
        POWER(Op.POW);

        final Op op;

        Operator(Op op) {
            this.op = op;
        }
    }

    /** {@code for index in from..to}. */
    record Loop(String index, Syntax from, Syntax to) {}

    /** {@code left = right}, repeated by the loops. It lists all its references, and the indices of all its loops. */
    record Statement(Syntax left, Syntax right, List<Loop> loops, List<Reference> references, List<String> indices) {
        Span span() {
            return left.span().to(right.span());
        }
    }
}
