package dev.liegen.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.liegen.models.Quadrotor14NormalForm;
import dev.liegen.models.QuadrotorNormalForm;
import dev.liegen.runtime.NormalForm;
import dev.liegen.runtime.Role;
import dev.liegen.scale.Chain12NormalForm;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * As the peers' C is timed: one of three points goes in, and every term is stored to memory. JMH takes the instance
 * that holds them, so no store can be dropped.
 */
@State(Scope.Thread)
public class NormalFormBenchmark {
    static final String CASES = "sim-harness/src/test/resources/cases/";

    private final QuadrotorNormalForm quadrotor = new QuadrotorNormalForm();
    private final Quadrotor14NormalForm quadrotor14 = new Quadrotor14NormalForm();
    private final Chain12NormalForm chain12 = new Chain12NormalForm();
    private final double[][] quadrotorPoints = points("quadrotor/model", quadrotor);
    private final double[][] quadrotor14Points = points("gallery/quadrotor-14", quadrotor14);
    private final double[][] chain12Points = points("scale/chain-12", chain12);
    private int next;

    private static double[][] points(String name, NormalForm form) {
        try {
            JsonNode points = new ObjectMapper().readTree(new File(CASES + name + ".points.json"));
            return IntStream.range(0, 3)
                    .mapToObj(k -> form.names(Role.MEASUREMENT).stream()
                            .mapToDouble(key -> points.get(k).get(key).asDouble())
                            .toArray())
                    .toArray(double[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int advance() {
        next = next == 2 ? 0 : next + 1;
        return next;
    }

    @Benchmark
    public Object quadrotor() {
        double[] x = quadrotorPoints[advance()];
        QuadrotorNormalForm form = quadrotor;
        form.setZ(x[0]);
        form.setV_z(x[1]);
        form.setH1(x[2]);
        form.setH2(x[3]);
        form.setP(x[4]);
        form.setQ(x[5]);
        form.setR(x[6]);
        form.setR33(x[7]);
        form.evaluate();
        return form;
    }

    @Benchmark
    public Object quadrotor14() {
        double[] x = quadrotor14Points[advance()];
        Quadrotor14NormalForm form = quadrotor14;
        form.setX(x[0]);
        form.setY(x[1]);
        form.setZ(x[2]);
        form.setTheta(x[3]);
        form.setPhi(x[4]);
        form.setPsi(x[5]);
        form.setVx(x[6]);
        form.setVy(x[7]);
        form.setVz(x[8]);
        form.setZeta(x[9]);
        form.setZeta_dot(x[10]);
        form.setQ(x[11]);
        form.setR(x[12]);
        form.setP(x[13]);
        form.evaluate();
        return form;
    }

    @Benchmark
    public Object chain12() {
        double[] x = chain12Points[advance()];
        for (int i = 0; i < x.length; i++) chain12.set(1 + i, x[i]);
        chain12.evaluate();
        return chain12;
    }
}
