/**
 * The reader of {@code .mod} files: the linear part of AMPL and GNU MathProg, with intervals.
 *
 * <p>The parsers turn text into a {@code Model} with every name resolved. {@code Expansion}
 * evaluates it, member by member, into an {@code Assembly}, which builds the problem. {@link
 * io.github.extremal.language.ModFile} is the way in.
 */
@NullMarked
package io.github.extremal.language.internal;

import org.jspecify.annotations.NullMarked;
