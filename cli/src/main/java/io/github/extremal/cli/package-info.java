/** The entry point of the command line. */
@NullMarked
package io.github.extremal.cli;

import org.jspecify.annotations.NullMarked;
