package org.tailwatch.api.selfexciting;

/** What a fall can do, beyond moving the price. */
public enum JumpModel {
    /** It raises both the diffusion variance and the intensity of jumps. */
    M1,
    /** It raises only the intensity. */
    M2,
    /** It raises only the diffusion variance. */
    M3,
    /** It raises neither. */
    M4
}
