package org.lagfold.model.text;

/** The characters of a source text from {@code start} up to {@code end}. */
public record Span(String source, int start, int end) {
    public String text() {
        return source.substring(start, end);
    }

    /** The text on one line, without comments, and cut short if it is long. */
    String quote() {
        String text = text();
        if (text.indexOf('\n') >= 0) {
            text = text.replaceAll("#.*", "").replaceAll("\\s+", " ");
        }
        return text.length() > 80 ? text.substring(0, 77) + "..." : text;
    }

    Span to(Span last) {
        return new Span(source, start, last.end);
    }

    /**
     * This span if it lies in the other's text, and else the other, as where a formula uses a definition of the
     * equations.
     */
    Span seenFrom(Span other) {
        return source.equals(other.source) ? this : other;
    }

    EquationException fault(String message) {
        return new EquationException(start, message);
    }
}
