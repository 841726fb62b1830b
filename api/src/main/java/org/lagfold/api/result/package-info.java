/**
 * The immutable values of which a branch consists. A {@link org.lagfold.api.result.Point} holds a solution, which is an
 * equilibrium, a periodic orbit or a connection, with its spectrum and the events that make it special.
 */
package org.lagfold.api.result;
