/**
 * The {@code lagfold} command. It reads the arguments, hands the work to the library, and prints progress, warnings and
 * tables. No other package prints.
 */
package org.lagfold.cli;
