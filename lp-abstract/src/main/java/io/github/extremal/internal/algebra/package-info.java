/** Dense linear algebra. It knows nothing of linear programs. */
@NullMarked
package io.github.extremal.internal.algebra;

import org.jspecify.annotations.NullMarked;
