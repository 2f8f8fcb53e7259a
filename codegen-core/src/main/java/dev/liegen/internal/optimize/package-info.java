/** Internal: passes over the graph, one to a file, and the count of operations. */
@NullMarked
package dev.liegen.internal.optimize;

import org.jspecify.annotations.NullMarked;
