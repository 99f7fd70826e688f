/** What a kind of index set supplies: the search for a slack's minima, and its zeros. */
@NullMarked
package io.github.extremal.sip.internal.search;

import org.jspecify.annotations.NullMarked;
