/**
 * The service that changes how every defining system sees the equations, as a symmetry does. Its problems can extend
 * {@link org.lagfold.api.continuation.ForwardingZeroProblem}.
 */
package org.lagfold.api.wrapper;
