/** How functions depend on several index variables, which searches and proofs can make use of. */
@NullMarked
package io.github.extremal.sip.internal.structure;

import org.jspecify.annotations.NullMarked;
