/** The MPS file format. Not part of the API. */
@NullMarked
package io.github.extremal.finite.internal.mps;

import org.jspecify.annotations.NullMarked;
