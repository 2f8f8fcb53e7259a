/** Internal: from a graph to straight-line code. */
@NullMarked
package dev.liegen.internal.optimize.lower;

import org.jspecify.annotations.NullMarked;
