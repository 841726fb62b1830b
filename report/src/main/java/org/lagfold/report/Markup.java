package org.lagfold.report;

import java.util.ArrayDeque;
import java.util.Deque;

/** Builds HTML and SVG. All text and every attribute value is escaped here, so a study's text stays text. */
final class Markup {
    private final StringBuilder out = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();

    /** Opens an element; the attributes alternate between names and values. */
    Markup open(String tag, Object... attributes) {
        start(tag, attributes).append('>');
        open.push(tag);
        return this;
    }

    Markup close() {
        out.append("</").append(open.pop()).append('>');
        return this;
    }

    /** An element without content. */
    Markup empty(String tag, Object... attributes) {
        start(tag, attributes).append("/>");
        return this;
    }

    /** An element that holds only text. */
    Markup leaf(String tag, String text, Object... attributes) {
        return open(tag, attributes).text(text).close();
    }

    Markup text(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.append((c < ' ' && c != '\n' && c != '\t') || c >= 0xfffe ? '\uFFFD' : c);
            }
        }
        return this;
    }

    /** What another has built. */
    Markup add(Markup other) {
        out.append(other.out);
        return this;
    }

    /** Closes a style or script element after its content, which a browser does not unescape. */
    Markup closeAfter(String code) {
        if (code.contains("</") || code.contains("<!")) {
            throw new IllegalArgumentException("this code would end its element");
        }
        out.append(code);
        return close();
    }

    /** A length in pixels, to a hundredth. */
    static String pixels(double length) {
        long hundredths = Math.round(length * 100);
        return hundredths % 100 == 0 ? Long.toString(hundredths / 100) : Double.toString(hundredths / 100.0);
    }

    private StringBuilder start(String tag, Object... attributes) {
        out.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            out.append(' ').append(attributes[i]).append("=\"");
            text(value instanceof Double length ? pixels(length) : value.toString());
            out.append('"');
        }
        return out;
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
