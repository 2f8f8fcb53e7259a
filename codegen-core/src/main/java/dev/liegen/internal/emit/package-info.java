/** Internal: what all targets share: the order of statements, and their names. */
@NullMarked
package dev.liegen.internal.emit;

import org.jspecify.annotations.NullMarked;
