/**
 * A contract test for each service, which the test of a provider extends. With them come a context that stands in for
 * the host, and models whose solutions are known in closed form.
 */
package org.lagfold.testkit;
