/** The path for large problems whose constraints each hold few of the variables. */
@NullMarked
package io.github.extremal.sip.internal.sparse;

import org.jspecify.annotations.NullMarked;
