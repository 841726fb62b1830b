/**
 * The equation language. A text is cut into tokens and parsed by recursive descent. Its definitions and loops are
 * expanded into a graph, which is brought to the first-order form {@code M x' = f} and compiled to a {@link
 * org.lagfold.model.text.TextModel}. A fault is reported with its place in the text.
 */
package org.lagfold.model.text;
