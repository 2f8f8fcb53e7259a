package dev.liegen.internal.bench;

import dev.liegen.models.QuadrotorResilientController;
import dev.liegen.runtime.Status;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One whole step of the paper's controller, replaying a flight. */
@State(Scope.Thread)
public class StepBenchmark {
    static final int LENGTH = 2_048;

    private final Sample[] samples = Sample.flight(LENGTH);
    private final QuadrotorResilientController generated = new QuadrotorResilientController();
    private final ScalarController scalar = new ScalarController();
    private MatrixController matrices = new MatrixController();
    private int next;

    private Sample advance() {
        Sample sample = samples[next];
        next = (next + 1) % LENGTH;
        return sample;
    }

    @Benchmark
    public double generated() {
        if (next == 0) generated.reset();
        return advance().step(generated) == Status.OK ? generated.getU2() + generated.getU4() : Double.NaN;
    }

    @Benchmark
    public double scalar() {
        if (next == 0) scalar.reset();
        return scalar.step(advance()) ? scalar.u2 + scalar.u4 : Double.NaN;
    }

    @Benchmark
    public double matrices() {
        if (next == 0) matrices = new MatrixController();
        matrices.step(advance());
        return matrices.u2 + matrices.u4;
    }
}
