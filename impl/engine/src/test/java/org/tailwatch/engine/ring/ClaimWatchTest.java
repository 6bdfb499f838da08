package org.tailwatch.engine.ring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.junit.jupiter.api.Test;

class ClaimWatchTest {
    @Test
    void onlyAClaimThatStaysOpenForAllTheTicksIsPassedOver() {
        RingBuffer ring = new ManyToOneRingBuffer(
                new UnsafeBuffer(ByteBuffer.allocateDirect(1024 + RingBufferDescriptor.TRAILER_LENGTH)));
        ClaimWatch watch = new ClaimWatch(ring, 2);
        List<Integer> types = new ArrayList<>();
        int slow = ring.tryClaim(1, 8);
        ring.tryClaim(2, 8);
        ring.commit(ring.tryClaim(3, 8));
        assertThat(List.of(watch.onTick(), watch.onTick())).containsOnly(false);
        ring.commit(slow);
        ring.read((type, buffer, index, length) -> types.add(type));
        assertThat(List.of(watch.onTick(), watch.onTick(), watch.onTick())).containsExactly(false, false, true);
        ring.read((type, buffer, index, length) -> types.add(type));
        assertThat(types).containsExactly(1, 3);
    }
}
