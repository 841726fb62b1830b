package org.lagfold.model.graph;

/** What a node stands for, in the user's terms. */
public interface Origin {
    /** The text that the user wrote. It is made only when a message needs it. */
    String quote();

    /** A term of the chain rule that passes through a node. */
    record Derivative(Node of) implements Origin {
        @Override
        public String quote() {
            Origin origin = of.origin();
            return "the derivative of " + (origin == null ? "a term" : origin.quote());
        }
    }
}
