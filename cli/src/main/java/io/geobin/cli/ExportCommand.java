package io.geobin.cli;

import io.geobin.config.OptionException;
import io.geobin.export.ExportFormat;
import io.geobin.export.FrameExporter;
import io.geobin.frame.Frame;
import io.geobin.frame.FrameRequirements;
import io.geobin.grid.Grids;
import io.geobin.render.CompiledMaps;
import io.geobin.store.ObjectStore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the bins of stored windows, or of a selection, in a format for other programs. */
@Command(
    name = "export",
    description = "Exports the stored bins, or a heatmap's density, for other programs.")
final class ExportCommand implements Callable<Integer> {
  @Mixin OutputArgument output = new OutputArgument();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "One of csv, geojson, parquet, pmtiles and geotiff; by default that of the file's"
              + " extension, or csv.")
  @Nullable ExportFormat requestedFormat;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "The file to write; by default, csv and geojson are printed.")
  @Nullable Path file;

  @Option(
      names = "--map",
      paramLabel = "NAME",
      description = "For geotiff, the map whose heatmap to export; by default the first.")
  @Nullable String map;

  @Mixin WindowOption window = new WindowOption();

  @Mixin SelectionOptions selection = new SelectionOptions();

  @Override
  public Integer call() throws IOException {
    ExportFormat format = format();
    try (ObjectStore store = ObjectStore.open(output.spec())) {
      var stored = StoredWindowReader.of(store, output.spec());
      Iterable<Frame> frames = frames(stored, format);
      if (file == null) {
        try (OutputStream out = Console.stdout()) {
          export(stored, frames, format, out);
        }
      } else {
        AtomicFile.write(file, out -> export(stored, frames, format, out));
        Console.result("Wrote " + file);
      }
    }
    return 0;
  }

  private ExportFormat format() {
    ExportFormat format =
        Optional.ofNullable(requestedFormat)
            .or(
                () ->
                    Optional.ofNullable(file).map(Path::toString).map(ExportCommand::formatOfFile))
            .orElse(ExportFormat.CSV);
    if (file == null && !format.isText()) {
      throw new OptionException(
          "--format %s writes a binary file; add --file NAME.%s"
              .formatted(format.key(), format.extension()));
    }
    if (map != null && format != ExportFormat.GEOTIFF) {
      throw new OptionException("--map applies only to --format geotiff; remove it");
    }
    if (window.start != null && selection.isGiven()) {
      throw new OptionException(
          "--window cannot be combined with --from, --to, --where or --area; give the window's period with --from and --to");
    }
    return format;
  }

  /** Returns stored windows, or else one frame that merges the selected events. */
  private Iterable<Frame> frames(StoredWindowReader stored, ExportFormat format)
      throws IOException {
    if (window.start != null || (format.isTable() && !selection.isGiven())) {
      return stored.frames(stored.starts(window.start));
    }
    FrameRequirements heatmaps =
        format == ExportFormat.GEOTIFF
            ? CompiledMaps.of(stored.maps()).requirements()
            : FrameRequirements.NONE;
    return List.of(selection.frame(stored.queries(heatmaps), stored.maps().pipeline()).frame());
  }

  private static ExportFormat formatOfFile(String name) {
    return ExportFormat.ofFileName(name)
        .orElseThrow(
            () ->
                new OptionException(
                    "the extension of %s names no format; add --format csv, geojson, parquet, pmtiles or geotiff"
                        .formatted(name)));
  }

  private void export(
      StoredWindowReader stored, Iterable<Frame> frames, ExportFormat format, OutputStream out)
      throws IOException {
    var exporter =
        new FrameExporter(stored.maps(), Grids.of(stored.maps().pipeline()), Console::note);
    if (format.isTable()) {
      exporter.writeTable(format, frames, out);
    } else {
      exporter.write(format, frames.iterator().next(), map, stored.styles(), out);
    }
  }
}
