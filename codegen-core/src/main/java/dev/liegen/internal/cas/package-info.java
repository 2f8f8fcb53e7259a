/** Internal: Symja, which no other package imports. */
@NullMarked
package dev.liegen.internal.cas;

import org.jspecify.annotations.NullMarked;
