/** A model as it was written, with its names resolved, and the data given for it. */
@NullMarked
package io.github.extremal.language.internal.syntax;

import org.jspecify.annotations.NullMarked;
