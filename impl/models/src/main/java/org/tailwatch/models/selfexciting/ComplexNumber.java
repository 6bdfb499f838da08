package org.tailwatch.models.selfexciting;

import org.apache.commons.math3.util.FastMath;
import org.tailwatch.models.numerics.PortableMath;

/** Complex arithmetic for the pricers' inner loops, without the checks for NaN that Commons Math makes at every step. */
record ComplexNumber(double re, double im) {
    static final ComplexNumber ZERO = new ComplexNumber(0, 0);

    ComplexNumber plus(double real) {
        return new ComplexNumber(re + real, im);
    }

    ComplexNumber plus(ComplexNumber other) {
        return plus(1, other);
    }

    /** Adds a multiple of the other. */
    ComplexNumber plus(double factor, ComplexNumber other) {
        return new ComplexNumber(re + factor * other.re, im + factor * other.im);
    }

    ComplexNumber times(double factor) {
        return new ComplexNumber(re * factor, im * factor);
    }

    ComplexNumber times(ComplexNumber other) {
        return new ComplexNumber(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    ComplexNumber over(ComplexNumber other) {
        return times(new ComplexNumber(other.re, -other.im)).times(1 / other.squaredSize());
    }

    double size() {
        return Math.sqrt(squaredSize());
    }

    /** The root whose real part is not negative. */
    ComplexNumber sqrt() {
        double larger = Math.sqrt((size() + Math.abs(re)) / 2);
        return re >= 0
                ? new ComplexNumber(larger, im / (2 * larger))
                : new ComplexNumber(Math.abs(im) / (2 * larger), Math.copySign(larger, im));
    }

    ComplexNumber exp() {
        return new ComplexNumber(FastMath.cos(im), FastMath.sin(im)).times(PortableMath.exp(re));
    }

    ComplexNumber log() {
        return new ComplexNumber(
                PortableMath.log(squaredSize()) / 2, re > 0 ? FastMath.atan(im / re) : FastMath.atan2(im, re));
    }

    private double squaredSize() {
        return re * re + im * im;
    }
}
