package org.tailwatch.api.jumps;

/** The tests for a jump in one instrument's day. */
public enum JumpTest {
    /** Corsi, Pirino and Renò: the ratio test with a threshold correction. */
    CPR,
    /** Barndorff-Nielsen and Shephard: realized variance against bipower variation. */
    BNS,
    /** Andersen, Bollerslev and Dobrev: the day's largest standardised return. It rejects somewhat too often. */
    ABD
}
