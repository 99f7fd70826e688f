/** A simplex basis, and the pivots that change it. Not part of the API. */
@NullMarked
package io.github.extremal.finite.internal.simplex;

import org.jspecify.annotations.NullMarked;
