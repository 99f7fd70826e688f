/** Controls between 0 and 1 with finitely many integral rows, as a problem class of Extremal. */
@NullMarked
package org.example.bangbang;

import org.jspecify.annotations.NullMarked;
