package dev.liegen.internal;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.liegen.internal.compile.Backend;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;

/** Generated C keeps every promise of generated Java. It needs a C compiler: see docs/architecture.md. */
class ControllerInCTest extends ControllerTest {
    @BeforeAll
    static void needsACompiler() {
        assumeTrue(System.getenv("CI") != null || Files.isExecutable(Path.of("/usr/bin/cc")), "there is no C compiler");
    }

    @Override
    Backend backend() {
        return Backend.of("c", "double", null);
    }
}
