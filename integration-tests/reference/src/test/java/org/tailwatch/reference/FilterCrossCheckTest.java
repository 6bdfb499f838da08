package org.tailwatch.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.models.numerics.NamedNumbers;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.Outlook;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.Particles;
import org.tailwatch.models.selfexciting.PosteriorFilter;
import org.tailwatch.models.selfexciting.Simulator;
import org.tailwatch.reference.plain.PlainFilter;

class FilterCrossCheckTest {
    private static final int PARTICLES = 8_192;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mu=0.043",
                "omega=0.08,eta=0.1,v=0.3,sigma2=20",
                "v=0.01,eta=0.12,sigma2=5,rho=0.3",
                "sigma12=0,sigma2=0,kappa2=0"
            })
    void theKernelAgreesWithThePlainFilterThroughACrash(String text) {
        JumpParameters parameters = JumpParameters.of(NamedNumbers.parse(text));
        double[] returns = Simulator.returns(parameters, 150, 1);
        returns[100] = parameters.v() < 0.1 ? -0.04 : -0.1;
        PlainFilter plain = new PlainFilter(parameters, PARTICLES, 1);
        PosteriorFilter kernel = new PosteriorFilter(List.of(parameters), PARTICLES, 1);
        double logLikelihood = 0;
        for (int day = 0; day < returns.length; day++) {
            logLikelihood += plain.step(returns[day]);
            Outlook outlook = Outlook.of(kernel.step(returns[day], day), 0.01, 1);
            if (day % 50 == 1) {
                assertThat(outlook.diffusionVariance().mean()).isCloseTo(plain.meanDiffusion(), withinPercentage(6));
                assertThat(outlook.intensity().mean()).isCloseTo(plain.meanIntensity(), withinPercentage(6));
            }
        }
        assertThat(kernel.logLikelihood()).isCloseTo(logLikelihood, within(0.4));
    }

    @Test
    void aStepAllocatesNothing() {
        double[] returns = Simulator.returns(JumpParameters.PUBLISHED, 1_000, 1);
        returns[500] = -0.2;
        ParticleFilter filter = new ParticleFilter(256);
        Particles particles = new Particles(JumpParameters.PUBLISHED, 256);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long fewestBytes = Long.MAX_VALUE;
        for (int pass = 0; pass < 5; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int day = 0; day < returns.length; day++) {
                filter.step(particles, returns[day], day);
            }
            fewestBytes = Math.min(fewestBytes, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(fewestBytes).isZero();
    }
}
