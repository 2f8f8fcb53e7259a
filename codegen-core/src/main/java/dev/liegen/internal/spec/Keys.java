package dev.liegen.internal.spec;

import java.util.List;

/** The keys that each part of a file takes. A '!' marks one that it needs. The JSON Schema is tested against these. */
public enum Keys {
    MODEL(
            "a model",
            "format model! parameters tunable states! inputs! extend disturbances signals references definitions dynamics! outputs! operating_point sample_time observer tracking controllers outer_loop"),
    INPUT("an input", "min max fixed"),
    OBSERVER("an observer", "bandwidth!"),
    TRACKING("a tracked output", "reference! bandwidth!"),
    CONTROLLER("a controller", "law! channels filter_bandwidth limits barriers"),
    CHANNEL("a channel", "P C theta alpha leakage boundary_layer attack_bandwidth relaxation"),
    BARRIER("a barrier", "keep! bandwidth!"),
    OUTER_LOOP("an outer loop", "measurements integrators definitions provides applied"),
    PLANT("a plant", "format plant! parameters states! inputs signals definitions dynamics! step sensors"),
    SENSOR("a sensor", "noise_power!"),
    SCENARIO(
            "a scenario",
            "format scenario! model! plant controllers duration! initial references signals disturbances attack lost_when plot path expect"),
    EXPECTATION("an expectation", "always eventually lost from to"),
    DERIVATION(
            "a derivation",
            "format derivation! definitions relative_degree disturbance_relative_degree xi alpha B Dc Gamma gains");

    final String what;
    private final String words;

    Keys(String what, String words) {
        this.what = what;
        this.words = words;
    }

    public List<String> all() {
        return List.of(words.replace("!", "").split(" ", -1));
    }

    public List<String> required() {
        return all().stream()
                .filter(key -> (" " + words).contains(" " + key + "!"))
                .toList();
    }
}
