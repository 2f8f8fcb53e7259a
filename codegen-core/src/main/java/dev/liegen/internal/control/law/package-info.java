/** Internal: the control laws, one to a file. */
@NullMarked
package dev.liegen.internal.control.law;

import org.jspecify.annotations.NullMarked;
