package org.lagfold.model.text;

import java.util.ArrayList;
import java.util.List;
import org.lagfold.model.text.Syntax.Link;
import org.lagfold.model.text.Syntax.Loop;
import org.lagfold.model.text.Syntax.Operator;
import org.lagfold.model.text.Syntax.Reference;
import org.lagfold.model.text.Syntax.Statement;
import org.lagfold.model.text.Token.Kind;

/**
 * Reads the equation language by recursive descent.
 *
 * <pre>
 * statement = sum "=" sum loop*
 * loop      = "for" NAME "in" sum ".." sum
 * sum       = product (("+" | "-") product)*
 * product   = signed (("*" | "/") signed)*
 * signed    = ("+" | "-") signed | atom ("^" signed)?
 * atom      = NUMBER | "(" sum ")" | "sum" "(" sum loop+ ")" | NAME ("[" list "]")? "'"* ("(" list ")")?
 * </pre>
 */
public final class Parser {
    private static final int MAX_DEPTH = 100;
    private static final int MAX_ORDER = 50;
    private static final int MAX_INDICES = 10;

    private final List<Token> tokens;
    private final List<Reference> references = new ArrayList<>();
    private final List<String> indices = new ArrayList<>();
    private int at;
    private int depth;

    private Parser(String text) {
        tokens = Lexer.read(text);
    }

    /**
     * Reads the statements of a text. Round brackets that only group leave no node.
     *
     * @throws EquationException at the first fault of syntax
     */
    public static List<Statement> statements(String text) {
        Parser parser = new Parser(text);
        List<Statement> statements = new ArrayList<>();
        while (parser.at < parser.tokens.size() - 1) {
            statements.add(parser.statement());
        }
        return statements;
    }

    static Syntax expression(String text) {
        Parser parser = new Parser(text);
        Syntax expression = parser.sum();
        parser.expect("");
        if (parser.at < parser.tokens.size()) {
            throw parser.peek()
                    .span()
                    .fault("only one expression belongs here; to continue a line, end it in an operator");
        }
        return expression;
    }

    private Statement statement() {
        references.clear();
        indices.clear();
        refuseLeibniz();
        Token first = peek();
        Syntax left = sum();
        if (peek().kind() == Kind.END) {
            throw first.span()
                    .fault("this line has no '='; write an equation such as x' = -x, or, if it continues the line"
                            + " before, end that line in an operator");
        }
        expect("=");
        Syntax right = sum();
        List<Loop> loops = loops();
        expect("");
        return new Statement(left, right, loops, List.copyOf(references), List.copyOf(indices));
    }

    /** Catches dx/dt, d/dt x and d^2x/dt^2 on a left side, before they fail for some less helpful reason. */
    private void refuseLeibniz() {
        Token top = null;
        for (int k = at; tokens.get(k).kind() != Kind.END && !tokens.get(k).is("="); k++) {
            Token token = tokens.get(k);
            if (top != null && tokens.get(k - 1).is("/") && (token.is("dt") || token.is("dt2"))) {
                String name = top.text().replaceFirst("^d2?", "");
                throw top.span()
                        .fault("a derivative is written with primes: " + (name.isEmpty() ? "x" : name)
                                + (token.is("dt2") || tokens.get(k + 1).is("^") ? "''" : "'") + " = ...");
            }
            if (token.text().startsWith("'")) {
                return;
            }
            top = token.text().startsWith("d") ? token : top;
        }
    }

    private List<Loop> loops() {
        List<Loop> loops = new ArrayList<>();
        while (accept("for")) {
            Token index = peek();
            if (index.kind() != Kind.NAME || Names.isReserved(index.text())) {
                throw index.span().fault("'for' needs a name other than t and pi; write for i in 1..N");
            }
            at++;
            expectInLoop("in");
            Syntax from = sum();
            expectInLoop("..");
            loops.add(new Loop(index.text(), from, sum()));
            indices.add(index.text());
        }
        return loops;
    }

    private void expectInLoop(String word) {
        if (!accept(word)) {
            throw peek().span().fault("'" + word + "' is missing here; a loop reads for i in 1..N");
        }
    }

    private Syntax sum() {
        Span start = peek().span();
        Syntax first = product();
        List<Link> links = new ArrayList<>();
        while (peek().is("+") || peek().is("-")) {
            links.add(new Link(take().is("+") ? Operator.PLUS : Operator.MINUS, product(), since(start)));
        }
        return links.isEmpty() ? first : new Syntax.Chain(first, links, since(start));
    }

    private Syntax product() {
        Span start = peek().span();
        Syntax first = signed();
        List<Link> links = new ArrayList<>();
        while (peek().is("*") || peek().is("/")) {
            links.add(new Link(take().is("*") ? Operator.TIMES : Operator.OVER, signed(), since(start)));
        }
        return links.isEmpty() ? first : new Syntax.Chain(first, links, since(start));
    }

    private Syntax signed() {
        Span start = peek().span();
        if (++depth > MAX_DEPTH) {
            throw start.fault("this is nested more than " + MAX_DEPTH + " deep; give its parts names of their own");
        }
        Syntax result;
        if (accept("-")) {
            result = new Syntax.Negation(signed(), since(start));
        } else if (accept("+")) {
            result = signed();
        } else {
            result = atom();
            if (accept("^")) {
                result = new Syntax.Chain(
                        result, List.of(new Link(Operator.POWER, signed(), since(start))), since(start));
            }
        }
        depth--;
        return result;
    }

    private Syntax atom() {
        Token token = take();
        if (token.kind() == Kind.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw token.span().fault(token.span().quote() + " is too large; numbers end at 1.8e308");
            }
            return new Syntax.Literal(value, token.span());
        }
        if (token.kind() == Kind.NAME) {
            return reference(token);
        }
        if (token.is("(")) {
            Syntax inner = sum();
            expect(")");
            return inner;
        }
        if (token.is("[")) {
            throw token.span().fault("square brackets are for indices; group with ( and )");
        }
        String where = token.kind() == Kind.END ? "at the end" : "before '" + token.text() + "'";
        throw token.span().fault("something is missing " + where + "; add a number, a name or a bracket");
    }

    private Syntax reference(Token name) {
        int primes = primes();
        List<Syntax> subscripts = List.of();
        if (accept("[")) {
            subscripts = list();
            expect("]");
            primes += primes();
        }
        if (primes > MAX_ORDER) {
            throw name.span()
                    .fault("this derivative has an order above " + MAX_ORDER + "; write a chain of indexed variables");
        }
        if (subscripts.size() > MAX_INDICES) {
            throw name.span().fault("this name has more than " + MAX_INDICES + " indices; use fewer");
        }
        List<Syntax> arguments = List.of();
        if (accept("(")) {
            arguments = list();
            if (name.is("sum") && primes == 0 && subscripts.isEmpty() && arguments.size() == 1 && peek().is("for")) {
                List<Loop> loops = loops();
                expect(")");
                return new Syntax.Sum(arguments.get(0), loops, since(name.span()));
            }
            expect(")");
        }
        Reference reference = new Reference(name.text(), subscripts, primes, arguments, since(name.span()));
        references.add(reference);
        return reference;
    }

    private int primes() {
        int primes = 0;
        while (peek().text().startsWith("'")) {
            primes += take().text().length();
        }
        return primes;
    }

    private List<Syntax> list() {
        List<Syntax> items = new ArrayList<>();
        do {
            items.add(sum());
        } while (accept(","));
        return items;
    }

    /** Takes the token that must follow an expression; the empty word is the end of the statement. */
    private void expect(String word) {
        if (!accept(word)) {
            throw peek().span().fault(whyUnexpected(tokens.get(at - 1), peek()));
        }
    }

    private String whyUnexpected(Token before, Token token) {
        if (token.is("for")) {
            return "'for' belongs at the end of a statement, or in sum(... for j in 1..N)";
        }
        if (token.kind() == Kind.NAME || token.kind() == Kind.NUMBER || token.is("(")) {
            return "an operator is missing between '" + before.text() + "' and '" + token.text() + "'; "
                    + (Builtins.names().contains(before.text())
                            ? "a function needs brackets, as in " + before.text() + "(x)"
                            : "for a product write " + before.text() + "*" + token.text());
        }
        if (token.text().startsWith("'")) {
            return "a prime belongs straight after a variable, as in x'(t-1); differentiate a bracket term by term";
        }
        if (token.is(",") && before.kind() == Kind.NUMBER && tokens.get(at + 1).kind() == Kind.NUMBER) {
            return "decimals are written with a point: " + before.text() + "."
                    + tokens.get(at + 1).text();
        }
        if (token.is("=")) {
            return "this '=' is one too many; write one statement a line, and see that the line before does not end"
                    + " in an operator";
        }
        return "'" + token.text() + "' is not expected here; remove it, or put an operator in its place";
    }

    private boolean accept(String word) {
        boolean found = peek().is(word);
        at += found ? 1 : 0;
        return found;
    }

    private Token take() {
        return tokens.get(at++);
    }

    private Token peek() {
        return tokens.get(at);
    }

    private Span since(Span start) {
        return start.to(tokens.get(at - 1).span());
    }
}
