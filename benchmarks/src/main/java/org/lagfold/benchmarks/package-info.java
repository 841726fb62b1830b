/** Workloads that JMH times. Each follows one branch of a study on one thread. */
package org.lagfold.benchmarks;
