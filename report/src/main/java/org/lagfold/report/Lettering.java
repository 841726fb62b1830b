package org.lagfold.report;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets a quantity such as {@code max u(t-tau1)} in SVG text, with Greek letters, italics and subscripts. */
final class Lettering {
    static final String SERIF = "'Times New Roman', 'Liberation Serif', Times, serif";
    static final int SIZE = 20;

    private static final Pattern NAME = Pattern.compile("(?<![\\d.])(\\p{L}[\\p{L}\\d_]*)(?:\\[([\\d,]+)])?");
    private static final int DROP = 4;

    private Lettering() {}

    /** Opens a group for the names of axes. */
    static Markup group(Markup out) {
        return out.open("g", "font-family", SERIF, "font-size", SIZE, "text-anchor", "middle");
    }

    /** The content of a {@code text} element. */
    static Markup write(String text, Markup out) {
        Matcher name = NAME.matcher(text);
        int done = 0;
        while (name.find()) {
            out.text(signs(text.substring(done, name.start())));
            Symbol symbol = Symbol.of(name.group(1));
            out.leaf("tspan", symbol.base(), "font-style", symbol.isLetter() ? "italic" : "normal");
            String index = symbol.index()
                    + (name.group(2) == null ? "" : (symbol.index().isEmpty() ? "" : ",") + name.group(2));
            if (!index.isEmpty()) {
                // Not every program knows baseline-shift, so a space without width goes back up.
                out.leaf("tspan", index, "dy", DROP, "font-size", "70%").leaf("tspan", "\u200b", "dy", -DROP);
            }
            done = name.end();
        }
        return out.text(signs(text.substring(done)));
    }

    /** For where there is no markup: Greek letters, and digits as subscripts. */
    static String plain(String name) {
        Symbol symbol = Symbol.of(name);
        return symbol.index().matches("\\d*")
                ? symbol.base() + subscript(symbol.index())
                : symbol.base() + "_" + symbol.index();
    }

    static String subscript(String digits) {
        StringBuilder lowered = new StringBuilder();
        digits.chars().forEach(digit -> lowered.append((char) ('₀' + digit - '0')));
        return lowered.toString();
    }

    static String superscript(int power) {
        StringBuilder raised = new StringBuilder();
        Integer.toString(power).chars().forEach(c -> raised.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
        return raised.toString();
    }

    private static String signs(String text) {
        return text.replace('-', '−').replace('\'', '′').replace('*', '·');
    }
}
