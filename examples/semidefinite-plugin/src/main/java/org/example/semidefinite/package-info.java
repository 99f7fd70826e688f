/** Small semidefinite programs, as a problem class of Extremal. */
@NullMarked
package org.example.semidefinite;

import org.jspecify.annotations.NullMarked;
