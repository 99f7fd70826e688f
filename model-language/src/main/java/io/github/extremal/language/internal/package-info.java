/**
 * The reader of {@code .mod} files: the linear part of AMPL and GNU MathProg, with intervals.
 * {@code ModFile} takes a model through the subpackages in turn: {@code parse} and {@code data}
 * read it, {@code expand} evaluates it into rows and builds the problem, and {@code output} runs
 * its commands on a result.
 */
@NullMarked
package io.github.extremal.language.internal;

import org.jspecify.annotations.NullMarked;
