package io.geobin.drawing;

import com.fasterxml.jackson.databind.JsonNode;
import io.geobin.render.CompiledMaps;
import io.geobin.spec.FontFile;
import io.geobin.spec.MapsSpec;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.functions.RuntimeContext;

/**
 * Gives all subtasks of a job in one process the same {@link CompiledMaps}, so that a basemap is
 * drawn and kept once. An entry lasts while a subtask uses it.
 */
public final class SharedMaps {
  /**
   * A resubmitted job may keep its id, and a restarted one must not inherit an archive's failure.
   */
  private record Key(
      JobID job, int attempt, JsonNode jobFile, Map<String, String> files, List<String> fonts) {}

  private static final Map<Key, WeakReference<CompiledMaps>> IN_USE = new HashMap<>();

  private SharedMaps() {}

  public static synchronized CompiledMaps of(RuntimeContext task, MapsSpec spec) {
    IN_USE.values().removeIf(reference -> reference.refersTo(null));
    var key =
        new Key(
            task.getJobInfo().getJobId(),
            task.getTaskInfo().getAttemptNumber(),
            spec.document().toJson(),
            spec.files(),
            spec.fonts().stream().map(FontFile::contentName).toList());
    WeakReference<CompiledMaps> reference = IN_USE.get(key);
    CompiledMaps maps = reference == null ? null : reference.get();
    if (maps == null) {
      maps = CompiledMaps.of(spec);
      IN_USE.put(key, new WeakReference<>(maps));
    }
    return maps;
  }
}
