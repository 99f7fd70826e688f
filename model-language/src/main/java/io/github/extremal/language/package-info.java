/**
 * Reads {@code .mod} files into problems. {@link io.github.extremal.language.ModFile} is the way
 * in.
 */
@NullMarked
package io.github.extremal.language;

import org.jspecify.annotations.NullMarked;
