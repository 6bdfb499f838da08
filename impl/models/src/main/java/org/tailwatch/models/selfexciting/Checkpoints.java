package org.tailwatch.models.selfexciting;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.tailwatch.models.numerics.Spread;

/** A whole {@link Learning} as numbers. Each distinct set of parameters is written once, and by its number after that. */
public final class Checkpoints {
    private final IdentityHashMap<DayLaw, Integer> numbers = new IdentityHashMap<>();
    private final List<DayLaw> laws = new ArrayList<>();

    private Checkpoints() {}

    public static void write(Learning learning, DataOutput out) throws IOException {
        Checkpoints writer = new Checkpoints();
        Learning.Plan plan = learning.plan();
        out.writeBoolean(plan.prior().varianceJumps());
        out.writeBoolean(plan.prior().excitesItself());
        out.writeInt(plan.parameterParticles());
        out.writeInt(plan.particles());
        out.writeDouble(plan.alpha());
        out.writeLong(plan.seed());
        out.writeInt(learning.days().size());
        for (DayPosterior day : learning.days()) {
            writer.writeDay(day, out);
        }
        double[] state = new double[Particles.savedLength(plan.particles())];
        for (Particles member : learning.population().members()) {
            writer.writeLaw(member.law, out);
            member.save(state, 0);
            writeAll(state, out);
        }
        writeAll(learning.population().logWeights(), out);
    }

    /** It is told how many bytes there are, so that a wrong count cannot make it allocate more. */
    public static Learning read(DataInput in, int bytes) throws IOException {
        Checkpoints reader = new Checkpoints();
        Learning.Plan plan = new Learning.Plan(
                new Prior(in.readBoolean(), in.readBoolean()),
                in.readInt(),
                in.readInt(),
                in.readDouble(),
                in.readLong());
        if (plan.particles() < 1
                || plan.parameterParticles() < 1
                || (long) plan.parameterParticles() * plan.particles() > bytes / Double.BYTES) {
            throw new IOException("it has too few bytes for its particles");
        }
        List<DayPosterior> days = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            days.add(reader.readDay(in));
        }
        Particles[] members = new Particles[plan.parameterParticles()];
        for (int k = 0; k < members.length; k++) {
            members[k] = new Particles(reader.readLaw(in), plan.particles());
            members[k].load(readAll(Particles.savedLength(plan.particles()), in), 0);
        }
        return new Learning(plan, days, new Population(members, readAll(members.length, in)));
    }

    private void writeDay(DayPosterior day, DataOutput out) throws IOException {
        out.writeInt(day.outlook().kept().size());
        for (Draw draw : day.outlook().kept()) {
            writeLaw(draw.law(), out);
            writeAll(new double[] {draw.diffusion(), draw.intensity(), draw.up(), draw.down()}, out);
        }
        for (Spread spread : day.posterior()) {
            spread.write(out);
        }
        out.writeDouble(day.logReturn());
        out.writeDouble(day.logMarginalLikelihood());
        day.outlook().write(out);
    }

    private DayPosterior readDay(DataInput in) throws IOException {
        List<Draw> kept = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            kept.add(new Draw(readLaw(in), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        List<Spread> posterior = new ArrayList<>();
        while (posterior.size() < JumpParameters.NAMES.size()) {
            posterior.add(Spread.read(in));
        }
        return new DayPosterior(in.readDouble(), in.readDouble(), posterior, Outlook.read(in, kept));
    }

    private void writeLaw(DayLaw law, DataOutput out) throws IOException {
        out.writeInt(numbers.getOrDefault(law, numbers.size()));
        if (numbers.putIfAbsent(law, numbers.size()) == null) {
            writeAll(law.parameters().toArray(), out);
        }
    }

    private DayLaw readLaw(DataInput in) throws IOException {
        int number = in.readInt();
        if (number == laws.size()) {
            laws.add(DayLaw.of(JumpParameters.of(readAll(JumpParameters.NAMES.size(), in))));
        }
        return laws.get(number);
    }

    private static void writeAll(double[] values, DataOutput out) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    private static double[] readAll(int count, DataInput in) throws IOException {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }
}
