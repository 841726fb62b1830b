/**
 * Models that are written as Java lambdas. These can only be evaluated, so their derivatives come from differences.
 */
package org.lagfold.model;
