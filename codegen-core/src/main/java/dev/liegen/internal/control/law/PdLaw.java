package dev.liegen.internal.control.law;

import dev.liegen.internal.control.Settings;
import dev.liegen.internal.spec.ControllerSpec;
import java.util.List;

/** Pole placement on the error: v = v0. */
final class PdLaw extends TrackingLaw {
    PdLaw(Settings settings, ControllerSpec spec) {
        super(settings, spec, List.of("attack_bandwidth"));
    }
}
