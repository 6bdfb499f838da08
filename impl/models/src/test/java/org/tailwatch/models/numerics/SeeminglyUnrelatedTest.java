package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.simulation.CorrelatedNormals;

class SeeminglyUnrelatedTest {
    private static final int DAYS = 60;
    private static final int EQUATIONS = 3;

    @Test
    void equalsTheTextbookFormulasWithTheKroneckerProduct() {
        Random random = new Random(1);
        double[][] noise = CorrelatedNormals.equallyCorrelated(EQUATIONS, 0.7, new Well19937c(1))
                .nextSeries(DAYS);
        List<SeeminglyUnrelated.Equation> equations = new ArrayList<>();
        RealMatrix design = MatrixUtils.createRealMatrix(EQUATIONS * DAYS, 2 * EQUATIONS);
        RealVector target = new ArrayRealVector(EQUATIONS * DAYS);
        RealMatrix firstResiduals = MatrixUtils.createRealMatrix(EQUATIONS, DAYS);
        for (int i = 0; i < EQUATIONS; i++) {
            double[][] columns = {
                DoubleStream.generate(() -> 1).limit(DAYS).toArray(),
                random.doubles(DAYS).toArray()
            };
            double[] values = MathArrays.ebeAdd(columns[1], noise[i]);
            equations.add(new SeeminglyUnrelated.Equation(columns, values));
            design.setSubMatrix(
                    MatrixUtils.createRealMatrix(columns).transpose().getData(), i * DAYS, 2 * i);
            target.setSubVector(i * DAYS, new ArrayRealVector(values));
            firstResiduals.setRow(
                    i, LeastSquares.fit(columns, values).orElseThrow().residuals());
        }
        RealMatrix precision = MatrixUtils.inverse(
                firstResiduals.multiply(firstResiduals.transpose()).scalarMultiply(1.0 / DAYS));
        RealMatrix weighted =
                design.transpose().multiply(withinDays((row, column) -> precision.getEntry(row / DAYS, column / DAYS)));
        RealMatrix bread = MatrixUtils.inverse(weighted.multiply(design));
        RealVector coefficients = bread.operate(weighted.operate(target));
        RealVector residuals = target.subtract(design.operate(coefficients));
        RealMatrix half = bread.multiply(weighted);
        RealMatrix white = half.multiply(
                        withinDays((row, column) -> residuals.getEntry(row) * residuals.getEntry(column)))
                .multiply(half.transpose());

        SeeminglyUnrelated system = new SeeminglyUnrelated(equations);

        assertThat(system.coefficients()).containsExactly(coefficients.toArray(), within(1e-10));
        RealVector weights = new ArrayRealVector(new double[] {0, 1, 0, 0.5, 2, 0});
        assertThat(system.standardError(weights.toArray()))
                .isCloseTo(Math.sqrt(weights.dotProduct(white.operate(weights))), within(1e-10));
    }

    @Test
    void identicalEquationsGiveTheLeastSquaresFit() {
        Random random = new Random(2);
        double[][] columns = {
            DoubleStream.generate(() -> 1).limit(DAYS).toArray(),
            random.doubles(DAYS).toArray()
        };
        SeeminglyUnrelated.Equation equation =
                new SeeminglyUnrelated.Equation(columns, random.doubles(DAYS).toArray());
        double[] alone =
                LeastSquares.fit(columns, equation.target()).orElseThrow().coefficients();
        assertThat(new SeeminglyUnrelated(List.of(equation, equation)).coefficients())
                .containsExactly(MathArrays.concatenate(alone, alone), within(1e-9));
    }

    private static RealMatrix withinDays(BiFunction<Integer, Integer, Double> entry) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(EQUATIONS * DAYS, EQUATIONS * DAYS);
        for (int row = 0; row < EQUATIONS * DAYS; row++) {
            for (int column = row % DAYS; column < EQUATIONS * DAYS; column += DAYS) {
                matrix.setEntry(row, column, entry.apply(row, column));
            }
        }
        return matrix;
    }
}
