/** Functions of the index point: their trees, and the tapes that give values and derivatives. */
@NullMarked
package io.github.extremal.sip.internal.function;

import org.jspecify.annotations.NullMarked;
