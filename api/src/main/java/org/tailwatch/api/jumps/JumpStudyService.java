package org.tailwatch.api.jumps;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Measures the jump tests on the simulated market of Caporin, Kolokolov and Renò. Each call can take a minute. */
@ProviderType
public interface JumpStudyService {
    /** How often one test rejected in one case. */
    @ProviderType
    interface Rejections {
        /** How many instruments were simulated. */
        int instruments();

        /** The jumps that each day was given. */
        String scenario();

        /** The multi-jump test by its bandwidth, or another by its name. */
        String test();

        /** The share of rejections at the levels 10%, 5%, 1% and 0.1%. */
        List<Double> rates();
    }

    /** The law of a simulated market's shocks. */
    enum Tails {
        /** Normal, as in the paper. */
        NORMAL,
        /** Student's t with 4 degrees of freedom, each instrument having its wild bars by itself. */
        OWN,
        /** A joint t with 8 degrees of freedom, so that a wild bar is wild for all. */
        SHARED
    }

    /** The live detector with a book's default keys. */
    @ProviderType
    interface Detections {
        /** The bandwidth that a book would calibrate for its end-of-day test. It is worked out on each call. */
        double bandwidth();

        /** The signals on the days with no jump. */
        int falseAlarms();

        /** How many multi-jumps of 8 standard deviations were planted. */
        int planted();

        /** How many of them were signalled on their own bar. */
        int caught();

        /** The same, of as many more in each of which one price did not move. */
        int caughtWithOneStill();

        /** How many jumps of one instrument alone were planted, of 8 to 50 standard deviations. */
        int loneJumps();

        /** How many of them were signalled. */
        int loneAlarms();
    }

    /** The cases of the paper's Tables 1 to 5, each on this many days. */
    List<Rejections> tables(int days, long seed);

    /** A point of the paper's Figure 9: the calibrated bandwidth when this many of the instruments jump. */
    double bandwidth(int instruments, int jumping, long seed);

    /** Runs the live detector through this many days with no jump, and as many with one on every fifth. */
    Detections live(int instruments, int days, long seed);

    /** The same with other shocks than normal ones that have correlations of 0.3. */
    Detections live(int instruments, double correlation, Tails tails, int days, long seed);
}
