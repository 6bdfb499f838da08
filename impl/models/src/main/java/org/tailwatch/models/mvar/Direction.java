package org.tailwatch.models.mvar;

import java.util.Arrays;

/** Which instruments make up a joint tail, and which way each moves in it. */
public record Direction(int[] members, double[] signs) {
    /** The tail in which each of these instruments loses money. Those with no position are left out. */
    public static Direction losing(int[] instruments, double[] positions) {
        int[] held = Arrays.stream(instruments).filter(i -> positions[i] != 0).toArray();
        return new Direction(
                held,
                Arrays.stream(held).mapToDouble(i -> -Math.signum(positions[i])).toArray());
    }

    /** The tail in which one price falls. */
    public static Direction falling(int index) {
        return new Direction(new int[] {index}, new double[] {-1});
    }
}
