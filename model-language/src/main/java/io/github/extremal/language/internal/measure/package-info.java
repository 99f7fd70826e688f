/** Builds the problem of a model whose unknowns include measures. */
@NullMarked
package io.github.extremal.language.internal.measure;

import org.jspecify.annotations.NullMarked;
