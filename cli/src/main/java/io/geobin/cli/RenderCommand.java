package io.geobin.cli;

import io.geobin.config.OptionException;
import io.geobin.config.UserException;
import io.geobin.drawing.OverviewWriter;
import io.geobin.drawing.SnapshotDrawer;
import io.geobin.frame.EncodedFrame;
import io.geobin.frame.Frame;
import io.geobin.message.Manifest;
import io.geobin.render.CompiledMaps;
import io.geobin.render.autostyle.AutoStyler;
import io.geobin.render.autostyle.ResolvedStyles;
import io.geobin.snapshot.SnapshotFileCleaner;
import io.geobin.snapshot.SnapshotPublisher;
import io.geobin.snapshot.SnapshotReader;
import io.geobin.snapshot.SnapshotUploader;
import io.geobin.spec.CompatibilityKey;
import io.geobin.spec.JobSpec;
import io.geobin.spec.JobSpecParser;
import io.geobin.spec.PipelineSpec;
import io.geobin.spec.StoreSpec;
import io.geobin.store.ObjectStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Redraws an output's stored windows from their frames, as after a change of the maps. */
@Command(
    name = "render",
    description =
        "Draws stored frames again with the job's current maps, without reading the events.")
final class RenderCommand implements Callable<Integer> {
  @Parameters(paramLabel = "JOB", description = "The job file.")
  Path jobFile = Path.of("");

  @Option(
      names = "--output",
      paramLabel = "URI",
      description = "Where the frames are, in place of the job's output.")
  @Nullable String output;

  @Mixin WindowOption window = new WindowOption();

  @Override
  public Integer call() throws IOException {
    JobSpec job = JobSpecParser.read(jobFile, new JobSpecParser.Overrides(null, output, false));
    CompiledMaps maps = CompiledMaps.of(job.maps());
    maps.checkBasemaps();
    maps.warnings().forEach(Console::note);
    StoreSpec spec = job.output().store();
    if (spec == null) {
      throw new OptionException(
          jobFile + " has no output.uri; name the stored frames with --output");
    }
    try (ObjectStore store = ObjectStore.open(spec)) {
      var stored = StoredWindowReader.of(store, spec);
      checkSameBins(job.pipeline(), stored.maps().pipeline());
      List<Long> starts = stored.starts(window.start);
      checkNothingMissing(maps, stored.frames(starts));
      store.checkWritable();
      AutoStyler styler = maps.autoStyler(null);
      styler.observeAll(stored.frames(stored.starts(null)));
      ResolvedStyles earlier = stored.styles();
      redraw(
          store,
          job,
          maps,
          styler.resolvedStyles().withUnchangedFrom(earlier),
          stored.frames(starts));
      if (stored.snapshots().isFromFile()) {
        OverviewWriter.write(store, job.maps(), maps);
      }
      Console.result(
          "Drew %s again in %s of %s"
              .formatted(
                  String.join(", ", maps.mapNames()),
                  Console.count(starts.size(), "window"),
                  spec.uri()));
    }
    return 0;
  }

  private static void redraw(
      ObjectStore store,
      JobSpec job,
      CompiledMaps maps,
      ResolvedStyles styles,
      Iterable<Frame> frames)
      throws IOException {
    var writer =
        new SnapshotDrawer(
            maps, new SnapshotUploader(store, job.pipeline(), job.output().geoJson()));
    var publisher = new SnapshotPublisher(store, job.maps());
    var cleaner = new SnapshotFileCleaner(store);
    Optional<Manifest> latest = new SnapshotReader(store).latest();
    publisher.restyle(maps.mapNames());
    publisher.putStyles(styles.toJson());
    for (Frame frame : frames) {
      Console.progress("drawing " + frame.window().startText());
      Manifest manifest = writer.upload(EncodedFrame.of(frame), writer.draw(frame, styles));
      publisher.publish(List.of(manifest));
      if (latest.isPresent() && latest.get().start() == manifest.start()) {
        publisher.makeLatest(manifest);
      }
      cleaner.deleteUnlisted(
          Map.of(manifest.start(), (path, revision) -> revision <= manifest.revision()));
    }
  }

  private static void checkSameBins(PipelineSpec job, PipelineSpec stored) {
    Optional<String> change = CompatibilityKey.of(job).changeFrom(CompatibilityKey.of(stored));
    if (change.isPresent() || !job.binning().columns().equals(stored.binning().columns())) {
      throw new UserException(
          "the stored frames do not have these bins: %s; run the job again to compute them"
              .formatted(change.orElse("binning.fields has changed")));
    }
  }

  /**
   * Throws if no frame has what a map needs. Otherwise older windows lack a layer, and their
   * legends say so.
   */
  private static void checkNothingMissing(CompiledMaps maps, Iterable<Frame> frames) {
    var missing = new TreeMap<String, Integer>();
    int count = 0;
    for (Frame frame : frames) {
      count++;
      maps.mapNames()
          .forEach(
              map ->
                  maps.missingData(map, frame)
                      .forEach(
                          what ->
                              missing.merge(
                                  "the map %s needs %s".formatted(map, what), 1, Integer::sum)));
    }
    for (var entry : missing.entrySet()) {
      if (entry.getValue() >= count) {
        throw new UserException(
            entry.getKey() + ", which was not stored; run the job again to compute it");
      }
      Console.note(
          "%s, which was not stored for %s of the windows"
              .formatted(entry.getKey(), entry.getValue()));
    }
  }
}
