package dev.liegen.internal.spec;

import java.util.List;

/** The keys that each part of a file takes. A '!' marks one that it needs. The JSON Schema is tested against these. */
public enum Keys {
    MODEL(
            "a model",
            "format model! based_on without parameters tunable states inputs extend disturbances signals references functions tables definitions mechanics robot dynamics outputs operating_point trim sample_time observer estimator tracking controllers outer_loop units about"),
    INPUT("an input", "min max fixed"),
    SIGNAL("a signal", "rate"),
    TABLE("a table", "x y values file spline"),
    MECHANICS("'mechanics'", "coordinates! kinetic! potential forces"),
    ROBOT("a robot", "file! gravity lock passive armature forces loads"),
    LOAD("a load", "mass! at"),
    OBSERVER("an observer", "bandwidth! angle"),
    ESTIMATOR("an estimator", "measurements! process disturbances initial substeps bandwidth"),
    MEASUREMENT("a measurement", "is deviation noise_power angle optional latency gate"),
    FIRST_ESTIMATE("a first estimate", "mean deviation"),
    TRACKING("a tracked output", "reference! bandwidth! angle"),
    CONTROLLER(
            "a controller",
            "law! channels filter_bandwidth limits barriers constraints nominal weights compromise lyapunov definitions memory Q R bandwidth goal integrate feedforward angles schedule when otherwise on_fault"),
    ON_FAULT("'on_fault'", "command! after latch"),
    MEMORY("a memory", "rate next initial min max"),
    PAIR("a pair of poles", "frequency! damping!"),
    CHANNEL("a channel", "P C theta alpha leakage boundary_layer attack_bandwidth relaxation"),
    BARRIER("a barrier", "keep! bandwidth! relaxation"),
    LYAPUNOV("a Lyapunov function", "V! rate! relaxation"),
    OUTER_LOOP("an outer loop", "measurements integrators definitions provides applied"),
    PLANT(
            "a plant",
            "format plant! based_on without parameters states inputs signals functions tables definitions mechanics robot dynamics step sensors actuators units about"),
    SENSOR("a sensor", "noise_power deviation delay gain bias resolution period absent"),
    ACTUATOR("an actuator", "delay gain bias resolution before"),
    SCENARIO(
            "a scenario",
            "format scenario! based_on without model! plant fmu_names controllers duration! step parameters functions tables vary initial references signals disturbances attack sensors actuators lost_when allow plot path expect"),
    NOISY("a value with noise", "value noise_power"),
    NORMAL("a normal distribution", "mean! deviation!"),
    EXPECTATION("an expectation", "always eventually lost from to"),
    DERIVATION(
            "a derivation",
            "format derivation! based_on without definitions dynamics barriers estimator relative_degree disturbance_relative_degree xi alpha B Dc Gamma gains"),
    ESTIMATOR_CLAIM("an estimator's derivation", "A H"),
    BARRIER_CLAIM("a barrier's derivation", "relative_degree derivatives slopes row");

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
