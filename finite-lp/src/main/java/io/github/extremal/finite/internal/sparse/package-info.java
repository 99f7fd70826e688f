/** Sparse vectors, matrices and factors. Not part of the API. */
@NullMarked
package io.github.extremal.finite.internal.sparse;

import org.jspecify.annotations.NullMarked;
