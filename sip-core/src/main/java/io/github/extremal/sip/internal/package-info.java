/** What the modules of the semi-infinite classes bind. */
@NullMarked
package io.github.extremal.sip.internal;

import org.jspecify.annotations.NullMarked;
