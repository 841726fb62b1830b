package org.lagfold.report;

import java.util.List;
import org.lagfold.api.report.Digits;

/** Sets the equations in MathML, statement by statement. One that cannot be read stays plain text. */
final class Typesetting {
    private static final int MOST_STATEMENTS = 40;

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
        FormulaParser.parse(statement)
                .ifPresentOrElse(
                        formula -> out.open("math").add(formula.markup()).close(), () -> out.leaf("code", statement));
        out.leaf("span", comment, "class", "aside").close();
    }

    /** Such as {@code κ₁ = 2}. */
    static void value(String name, double value, Markup out) {
        String statement = name + " = " + Digits.of(value);
        FormulaParser.parse(statement)
                .ifPresentOrElse(
                        formula -> out.open("math").add(formula.markup()).close(), () -> out.text(statement));
    }
}
