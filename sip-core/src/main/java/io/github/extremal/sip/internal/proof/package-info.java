/** Rigorous lower bounds on a slack over its index set, and checks of functions' domains. */
@NullMarked
package io.github.extremal.sip.internal.proof;

import org.jspecify.annotations.NullMarked;
