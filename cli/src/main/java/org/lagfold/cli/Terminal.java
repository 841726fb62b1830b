package org.lagfold.cli;

import java.io.PrintWriter;

/**
 * Where the commands print: results to {@code out}, progress and messages to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal, on which a line can be rewritten
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {}
