package org.lagfold.report;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lagfold.api.report.Digits;
import org.lagfold.model.text.EquationException;
import org.lagfold.model.text.Parser;
import org.lagfold.model.text.Syntax.Statement;
import org.lagfold.model.text.Typography;

/** Sets the equations in MathML, statement by statement. One that cannot be read stays plain text. */
final class Typesetting {
    private static final int MOST_STATEMENTS = 40;

    /** Each operator nests the markup, which a browser allows only so far. A longer formula would not fit a line anyway. */
    private static final int MOST_OPERATORS = 150;

    private static final Pattern OPERATOR = Pattern.compile("[-+*/^,]|\\.\\.");

    private Typesetting() {}

    static void equations(String text, Markup out) {
        StringBuilder statement = new StringBuilder();
        StringBuilder comment = new StringBuilder();
        int count = 0;
        List<String> lines = text.lines().toList();
        for (int k = 0; k < lines.size(); k++) {
            String[] parts = lines.get(k).split("#", 2);
            statement.append(' ').append(parts[0]);
            comment.append(' ').append(parts.length > 1 ? parts[1] : "");
            String whole = statement.toString().strip();
            if (continues(whole) && k < lines.size() - 1) {
                continue;
            }
            if (!whole.isEmpty() && ++count > MOST_STATEMENTS) {
                out.leaf("p", "Further equations are in the text below.", "class", "aside");
                return;
            }
            line(whole, comment.toString().strip(), out);
            statement.setLength(0);
            comment.setLength(0);
        }
    }

    private static boolean continues(String statement) {
        int depth = 0;
        for (int k = 0; k < statement.length(); k++) {
            depth += "([".indexOf(statement.charAt(k)) >= 0 ? 1 : ")]".indexOf(statement.charAt(k)) >= 0 ? -1 : 0;
        }
        return depth > 0
                || (!statement.isEmpty() && "+-*/^=−–·×".indexOf(statement.charAt(statement.length() - 1)) >= 0);
    }

    private static void line(String statement, String comment, Markup out) {
        if (statement.isEmpty()) {
            if (!comment.isEmpty()) {
                out.leaf("p", comment, "class", "aside");
            }
            return;
        }
        out.open("div", "class", "equation");
        formula(statement)
                .ifPresentOrElse(
                        formula -> out.open("math").add(formula.markup()).close(), () -> out.leaf("code", statement));
        out.leaf("span", comment, "class", "aside").close();
    }

    private static Optional<Formula> formula(String statement) {
        if (OPERATOR.matcher(Typography.plain(statement)).results().count() > MOST_OPERATORS) {
            return Optional.empty();
        }
        try {
            List<Statement> read = Parser.statements(statement);
            return read.size() == 1 ? Optional.of(Notation.of(read.get(0))) : Optional.empty();
        } catch (EquationException e) {
            return Optional.empty();
        }
    }

    /** Such as {@code κ₁ = 2}. */
    static void value(String name, double value, Markup out) {
        String statement = name + " = " + Digits.of(value);
        formula(statement)
                .ifPresentOrElse(
                        formula -> out.open("math").add(formula.markup()).close(), () -> out.text(statement));
    }
}
