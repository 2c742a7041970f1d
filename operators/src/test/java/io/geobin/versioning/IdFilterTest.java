package io.geobin.versioning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geobin.event.EventId;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IdFilterTest {
  private final IdFilter filter = new IdFilter();

  private static EventId id(int number) {
    return EventId.of(("trip-" + number).getBytes(UTF_8));
  }

  @Test
  void aBucketMayHoldAnyIdUntilItIsCleared() {
    filter.clear(1);
    filter.add(0, id(1));

    assertThat(filter.mayContain(0, id(2))).isTrue();
    assertThat(filter.mayContain(1, id(1))).isFalse();
  }

  @Test
  void aBucketsShareOfTenMillionIdsIsFoundWithFewOthers() {
    filter.clear(0);
    IntStream.range(0, 2441).forEach(number -> filter.add(0, id(number)));

    assertThat(IntStream.range(0, 2441)).allMatch(number -> filter.mayContain(0, id(number)));
    assertThat(IntStream.range(10_000, 20_000).filter(number -> filter.mayContain(0, id(number))))
        .hasSizeLessThan(150);
  }
}
