package io.geobin.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Ensures that renaming a record component cannot change the JSON that a release has stored. */
public final class PinnedJsonKeys {
  /** Some types are read once for each frame, and reflection is slow. */
  private static final Set<Class<?>> VALID = ConcurrentHashMap.newKeySet();

  private PinnedJsonKeys() {}

  /**
   * Returns {@code type} if every record reachable from it names its keys with {@link
   * JsonProperty}.
   *
   * @throws IllegalArgumentException for a component whose key is not pinned
   */
  public static <T> Class<T> requirePinnedKeys(Class<T> type) {
    if (!VALID.contains(type)) {
      validate(type);
      VALID.add(type);
    }
    return type;
  }

  private static void validate(Type type) {
    if (type instanceof ParameterizedType generic) {
      Stream.of(generic.getActualTypeArguments()).forEach(PinnedJsonKeys::validate);
    } else if (type instanceof Class<?> plain && plain.isRecord()) {
      for (RecordComponent component : plain.getRecordComponents()) {
        JsonProperty key = component.getAccessor().getAnnotation(JsonProperty.class);
        if (key == null || key.value().isEmpty()) {
          throw new IllegalArgumentException(
              "%s.%s is stored as JSON; pin its key with @JsonProperty"
                  .formatted(plain.getName(), component.getName()));
        }
        validate(component.getGenericType());
      }
    }
  }
}
