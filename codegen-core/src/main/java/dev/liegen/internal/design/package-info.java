/** Internal: normal form, observers, control laws and zero dynamics. */
@NullMarked
package dev.liegen.internal.design;

import org.jspecify.annotations.NullMarked;
