/** Descent rules that serve every kind of index set. */
@NullMarked
package io.github.extremal.sip.internal.step;

import org.jspecify.annotations.NullMarked;
