package io.geobin.versioning;

import io.geobin.event.EventId;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/**
 * A Bloom filter of the ids in state. Most changes create an id, and this spares them a read of
 * RocksDB.
 *
 * <p>Each bucket has a part of fixed size, so the heap does not grow with the ids: the whole job
 * uses 16 MiB, and has about 1% of false positives at ten million. More ids only cause more reads.
 * The filter is not saved. After a restore, a bucket may hold any id until it is {@link #clear
 * cleared} and filled again by the scan for expired ids, which never comes if the lateness is
 * unlimited.
 */
final class IdFilter {
  private static final int WORDS_PER_BUCKET = 512;

  private final Int2ObjectMap<long[]> wordsByBucket = new Int2ObjectOpenHashMap<>();

  /** Declares that the bucket holds no id but those that are added from now on. */
  void clear(int bucket) {
    wordsByBucket.put(bucket, new long[WORDS_PER_BUCKET]);
  }

  void add(int bucket, EventId id) {
    long[] words = wordsByBucket.get(bucket);
    if (words != null) {
      words[wordOf(id)] |= bitsOf(id);
    }
  }

  boolean mayContain(int bucket, EventId id) {
    long[] words = wordsByBucket.get(bucket);
    return words == null || (~words[wordOf(id)] & bitsOf(id)) == 0;
  }

  /** An id is a hash, so its bits serve as the hash functions. */
  private static int wordOf(EventId id) {
    return (int) (id.low() >>> 32) & (WORDS_PER_BUCKET - 1);
  }

  /** A shift uses the low six bits of its distance. */
  private static long bitsOf(EventId id) {
    long hash = id.low();
    return 1L << hash | 1L << (hash >>> 6) | 1L << (hash >>> 12) | 1L << (hash >>> 18);
  }
}
