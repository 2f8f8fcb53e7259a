/** Internal: designs to sources, and sources to files or loaded classes. */
@NullMarked
package dev.liegen.internal.compile;

import org.jspecify.annotations.NullMarked;
