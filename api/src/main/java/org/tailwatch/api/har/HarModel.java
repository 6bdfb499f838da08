package org.tailwatch.api.har;

/**
 * Which regressors follow the constant. C is the instrument, S its sector and M the market; 1, 5 and 22 are means over
 * that many days.
 */
public enum HarModel {
    /** C1, C5, C22. */
    BASE,
    /** The base, then S1, S5, S22. */
    SECTOR,
    /** The base, then M1, M5, M22. */
    MARKET,
    /** The base, then S1, S5, S22, M1, M5, M22. */
    FULL,
    /** The base, then S1 and M1 − M22. */
    PARSIMONIOUS,
    /** The base, then S1, S22, M22. */
    MONTHLY,
    /** The base, then Q1: C1 times the root of the day's quarticity (Bollerslev, Patton and Quaedvlieg, 2016). */
    HARQ,
    /** K1, K5, K22, J1, J5, J22: the continuous and the jump part apart (Andersen, Bollerslev and Diebold, 2007). */
    CJ,
    /** The parsimonious model and the absolute variation A1, as far as they are given. In logs it is {@code har.model=robust}. */
    ROBUST
}
