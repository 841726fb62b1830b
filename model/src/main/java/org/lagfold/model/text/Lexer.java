package org.lagfold.model.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.lagfold.model.text.Token.Kind;

/** Cuts text into tokens, joins continued lines and checks that brackets match. */
final class Lexer {
    private static final int MAX_NAME = 100;
    private static final Set<String> CONTINUING = Set.of("+", "-", "*", "/", "^", "=", "..");

    private final String source;
    private final List<Token> tokens = new ArrayList<>();
    private final Deque<Token> open = new ArrayDeque<>();
    private int at;

    private Lexer(String source) {
        this.source = source;
    }

    /** The tokens. Each statement has one END after it, and so has an empty text. */
    static List<Token> read(String source) {
        Lexer lexer = new Lexer(source);
        while (lexer.at < source.length()) {
            lexer.next();
        }
        lexer.requireClosed();
        if (lexer.tokens.isEmpty() || lexer.back(1).kind() != Kind.END) {
            lexer.add(Kind.END, "", 0);
        }
        return lexer.tokens;
    }

    private void next() {
        int c = peek(0);
        if (isLineBreak(c)) {
            if (open.isEmpty()
                    && !tokens.isEmpty()
                    && back(1).kind() != Kind.END
                    && !CONTINUING.contains(back(1).text())) {
                add(Kind.END, "", 0);
            }
            at++;
        } else if (c == '#') {
            while (at < source.length() && !isLineBreak(peek(0))) {
                at++;
            }
        } else if (Character.isWhitespace(c)) {
            at++;
        } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
            number();
        } else if (Character.isLetter(c) || c == '_') {
            name();
        } else {
            symbol(c);
        }
    }

    private void number() {
        int length = digits(0);
        if (peek(length) == '.' && peek(length + 1) != '.') {
            length = digits(length + 1);
        }
        if (peek(length) == 'e' || peek(length) == 'E') {
            int exponent = length + (peek(length + 1) == '-' || peek(length + 1) == '+' ? 2 : 1);
            length = isDigit(peek(exponent)) ? digits(exponent) : length;
        }
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < length; k++) {
            text.appendCodePoint(peek(k));
        }
        add(Kind.NUMBER, text.toString(), length);
    }

    private int digits(int from) {
        int end = from;
        while (isDigit(peek(end))) {
            end++;
        }
        return end;
    }

    private void name() {
        int length = 0;
        while (isNamePart(peek(length))) {
            length += Character.charCount(peek(length));
        }
        if (length > MAX_NAME) {
            throw new EquationException(at, "this name has more than " + MAX_NAME + " characters; shorten it");
        }
        add(Kind.NAME, source.substring(at, at + length), length);
    }

    private void symbol(int c) {
        if ((c == '*' || c == '.') && peek(1) == c) {
            add(Kind.SYMBOL, c == '*' ? "^" : "..", 2);
        } else if (c == '″' || c == '‴') {
            add(Kind.SYMBOL, c == '″' ? "''" : "'''", 1);
        } else if ("+-*/^=,'()[]".indexOf(c) >= 0) {
            add(Kind.SYMBOL, Character.toString(c), 1);
            matchBrackets(back(1));
        } else {
            String shown = Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
                    ? "the invisible character U+%04X".formatted(c)
                    : "'" + Character.toString(c) + "'";
            throw new EquationException(at, shown + " has no meaning here; " + advice(c));
        }
    }

    private static String advice(int c) {
        return switch (c) {
            case ';' -> "write one statement a line, with nothing after it";
            case '\\' -> "a line continues if it ends in an operator or a bracket is open";
            case '{', '}' -> "group with ( and )";
            case '|' -> "write abs(x)";
            case '<', '>', '≤', '≥', '?' -> "write a switch with heav, min or max";
            case '²', '³' -> "write a power as x^2";
            case '√' -> "write sqrt(x)";
            case '"', '“', '”' -> "write a second derivative with two single primes, as x''";
            case '%' -> "a comment starts with #, and a remainder is mod(a, b)";
            case ':' -> "define with =, and write a range as 1..N";
            default ->
                Character.isDigit(c) ? "write numbers with the digits 0 to 9" : "the operators are + - * / and ^";
        };
    }

    private void matchBrackets(Token token) {
        if (token.is("(") || token.is("[")) {
            open.push(token);
        } else if (token.is(")") || token.is("]")) {
            if (open.isEmpty()) {
                throw token.span().fault("this '" + token.text() + "' closes nothing; remove it, or open it earlier");
            }
            if (!token.is(closing(open.element()))) {
                requireClosed();
            }
            open.pop();
        } else if (token.is("=") && !(tokens.size() > 2 && back(3).is("for"))) {
            // The next statement has begun.
            requireClosed();
        }
    }

    private void requireClosed() {
        Token bracket = open.peek();
        if (bracket != null) {
            throw bracket.span()
                    .fault("this '" + bracket.text() + "' is never closed; add a '" + closing(bracket) + "'");
        }
    }

    private static String closing(Token bracket) {
        return bracket.is("(") ? ")" : "]";
    }

    private void add(Kind kind, String text, int length) {
        tokens.add(new Token(kind, text, new Span(source, at, at + length)));
        at += length;
    }

    private Token back(int count) {
        return tokens.get(tokens.size() - count);
    }

    /** The code point so many chars ahead, with typographic signs made plain, or -1 beyond the end. */
    private int peek(int ahead) {
        return at + ahead < source.length() ? Typography.plain(source.codePointAt(at + ahead)) : -1;
    }

    private static boolean isLineBreak(int c) {
        return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isNamePart(int c) {
        return Character.isLetterOrDigit(c)
                || c == '_'
                || (c >= '₀' && c <= '₉')
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }
}
