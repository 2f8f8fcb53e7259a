package dev.liegen.internal.control;

import dev.liegen.internal.Models;
import dev.liegen.internal.compile.Backend;
import org.junit.jupiter.api.Tag;

/** Generated C keeps every promise of generated Java. It needs a C compiler: see docs/architecture.md. */
@Tag("slow")
class ControllerInCTest extends ControllerTest {

    @Override
    Backend backend() {
        return Models.backend("c", "double");
    }
}
