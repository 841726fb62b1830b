package org.lagfold.report;

import java.util.List;
import org.lagfold.model.text.Syntax;
import org.lagfold.model.text.Syntax.Chain;
import org.lagfold.model.text.Syntax.Link;
import org.lagfold.model.text.Syntax.Literal;
import org.lagfold.model.text.Syntax.Loop;
import org.lagfold.model.text.Syntax.Negation;
import org.lagfold.model.text.Syntax.Reference;
import org.lagfold.model.text.Syntax.Statement;
import org.lagfold.model.text.Syntax.Sum;
import org.lagfold.model.text.Typography;

/** Turns the model's syntax trees into formulas. A tree holds no brackets, so they are put where its shape needs them. */
final class Notation {
    /** How tightly an expression holds together, from the loosest on. */
    private enum Precedence {
        SUM,
        PRODUCT,
        SIGN,
        POWER,
        ATOM
    }

    private Notation() {}

    static Formula of(Statement statement) {
        Formula formula = of(statement.left()).joined("=", of(statement.right()));
        for (Loop loop : statement.loops()) {
            formula = formula.repeated(start(loop), of(loop.to()));
        }
        return formula;
    }

    private static Formula of(Syntax syntax) {
        if (syntax instanceof Literal literal) {
            return Formula.number(Typography.plain(literal.span().text()));
        }
        if (syntax instanceof Reference reference) {
            return reference(reference);
        }
        if (syntax instanceof Negation negation) {
            return operand(negation.operand(), Precedence.PRODUCT).signed("−");
        }
        if (syntax instanceof Sum sum) {
            // The first loop is the outermost.
            Formula formula = of(sum.term());
            for (int k = sum.loops().size() - 1; k >= 0; k--) {
                Loop loop = sum.loops().get(k);
                formula = formula.summed(start(loop), of(loop.to()));
            }
            return formula;
        }
        return chain((Chain) syntax);
    }

    private static Formula chain(Chain chain) {
        Precedence own = precedence(chain);
        if (own == Precedence.PRODUCT && chain.first() instanceof Negation negation) {
            // The sign stands before the whole product, and not in a numerator.
            return chain(new Chain(negation.operand(), chain.links(), chain.span()))
                    .signed("−");
        }
        Formula formula = operand(chain.first(), own);
        for (Link link : chain.links()) {
            Formula next = operand(link.operand(), own);
            formula = switch (link.operator()) {
                case PLUS -> formula.joined("+", next);
                case MINUS -> formula.joined("−", next);
                case TIMES -> formula.times(next);
                case OVER -> formula.over(next);
                case POWER -> formula.power(next);
            };
        }
        return formula;
    }

    /** In brackets, unless it holds together more tightly than the operation that it takes part in. */
    private static Formula operand(Syntax syntax, Precedence operation) {
        Formula formula = of(syntax);
        return precedence(syntax).compareTo(operation) > 0 ? formula : formula.bracketed();
    }

    private static Precedence precedence(Syntax syntax) {
        if (syntax instanceof Chain chain) {
            return switch (chain.links().get(0).operator()) {
                case PLUS, MINUS -> Precedence.SUM;
                case TIMES, OVER -> Precedence.PRODUCT;
                case POWER -> Precedence.POWER;
            };
        }
        if (syntax instanceof Literal literal && literal.span().text().matches(".*[eE].*")) {
            // It is printed with a power of ten.
            return Precedence.POWER;
        }
        return syntax instanceof Negation ? Precedence.SIGN : Precedence.ATOM;
    }

    private static Formula reference(Reference reference) {
        Formula name = Formula.name(reference.name(), all(reference.indices()), reference.primes());
        if (reference.arguments().isEmpty()) {
            return name;
        }
        Formula arguments = Formula.list(all(reference.arguments()));
        return switch (reference.primes() == 0 && reference.indices().isEmpty() ? reference.name() : "") {
            case "sqrt" -> arguments.root();
            case "abs" -> arguments.fenced("|", "|");
            default -> name.at(arguments);
        };
    }

    /** Such as {@code i = 1}. */
    private static Formula start(Loop loop) {
        return Formula.name(loop.index(), List.of(), 0).joined("=", of(loop.from()));
    }

    private static List<Formula> all(List<Syntax> items) {
        return items.stream().map(Notation::of).toList();
    }
}
