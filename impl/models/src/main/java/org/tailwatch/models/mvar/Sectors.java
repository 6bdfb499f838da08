package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;

/** Which sectors each instrument is in. One serves all of a universe's books. */
public final class Sectors {
    private final int[][] ofInstrument;
    private final int count;

    /** Takes the members of each sector. */
    public Sectors(int width, Collection<int[]> sectors) {
        count = sectors.size();
        ofInstrument = new int[width][];
        Arrays.fill(ofInstrument, new int[0]);
        int sector = 0;
        for (int[] members : sectors) {
            int[] alone = {sector++};
            for (int member : members) {
                ofInstrument[member] = ofInstrument[member].length == 0
                        ? alone
                        : IntStream.concat(IntStream.of(ofInstrument[member]), IntStream.of(alone))
                                .toArray();
            }
        }
    }

    int count() {
        return count;
    }

    /** In rising order. It is the array itself. */
    int[] of(int instrument) {
        return ofInstrument[instrument];
    }

    boolean has(int sector, int instrument) {
        return Arrays.binarySearch(ofInstrument[instrument], sector) >= 0;
    }
}
