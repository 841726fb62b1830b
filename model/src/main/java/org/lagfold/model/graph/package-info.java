/**
 * Expressions as a directed acyclic graph in which equal subexpressions are shared. The graph is differentiated
 * symbolically in reverse mode, evaluated on truncated power series for higher derivatives, and compiled to bytecode.
 * Griewank and Walther (Evaluating Derivatives, 2008) describe both ways of differentiating.
 */
package org.lagfold.model.graph;
