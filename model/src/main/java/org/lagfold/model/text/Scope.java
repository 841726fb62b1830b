package org.lagfold.model.text;

import java.util.HashMap;
import java.util.Map;
import org.lagfold.model.graph.Node;
import org.lagfold.model.graph.Origin;

/**
 * Where an expression is expanded.
 *
 * @param indices the values of the enclosing loops
 * @param arguments the values of the enclosing function's arguments
 * @param moment the time at which variables are read
 * @param structural whether this is in an index or a range, where parameters stand for their values
 */
record Scope(Map<String, Integer> indices, Map<String, Node> arguments, Moment moment, boolean structural) {
    /** The time {@code t - delay}, and what the user calls it. */
    record Moment(Node delay, Origin name) {}

    Scope with(String index, int value) {
        Map<String, Integer> more = new HashMap<>(indices);
        more.put(index, value);
        // Every node keeps its indices, to quote them, and this copy is far smaller.
        return new Scope(Map.copyOf(more), arguments, moment, structural);
    }

    Scope inIndex() {
        return new Scope(indices, arguments, moment, true);
    }

    /** Quotes the text with the values of the loops filled in: {@code log(x[3])}. */
    Origin origin(Span span) {
        return new Quotation(span, indices);
    }

    private record Quotation(Span span, Map<String, Integer> indices) implements Origin {
        @Override
        public String quote() {
            if (indices.isEmpty()) {
                return span.quote();
            }
            String text = span.text();
            StringBuilder filled = new StringBuilder();
            int copied = 0;
            for (Token token : Lexer.read(text)) {
                Integer value = indices.get(token.text());
                if (value != null) {
                    filled.append(text, copied, token.span().start()).append(value < 0 ? "(" + value + ")" : value);
                    copied = token.span().end();
                }
            }
            filled.append(text, copied, text.length());
            return new Span(filled.toString(), 0, filled.length()).quote();
        }
    }
}
