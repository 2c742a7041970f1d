package io.geobin.job;

import io.geobin.aggregate.Aggregator;
import io.geobin.alerting.DetectAlerts;
import io.geobin.config.ConfigNode;
import io.geobin.event.RequiredFields;
import io.geobin.expression.ExpressionCompiler;
import io.geobin.frame.FrameRequirements;
import io.geobin.input.MessageDecoder;
import io.geobin.input.file.geometry.DeclaredCrs;
import io.geobin.render.CompiledMaps;
import io.geobin.source.file.InspectedInput;
import io.geobin.spec.JobSpec;
import io.geobin.spec.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job with everything that is derived from it: what its maps need, and so what is read from each
 * record. Creating one validates the whole job file.
 *
 * @param input null unless the source is a file
 * @param firstWindow a start with no state publishes no window that starts before this
 * @param partial whether the run changes only some windows of another run's output
 */
public record ValidatedJob(
    JobSpec job,
    FrameRequirements requirements,
    RequiredFields requiredFields,
    @Nullable InspectedInput input,
    List<String> warnings,
    long firstWindow,
    boolean partial) {

  /** Plans the job; {@code shipped} is whether its input file must be sent to other machines. */
  public static ValidatedJob of(JobSpec job, boolean shipped) throws IOException {
    for (ConfigNode field : job.maps().document().get("binning").get("fields").items()) {
      field.get("onStatisticExpression").get("expression").ifPresent(ExpressionCompiler::compile);
    }
    for (ConfigNode category : job.maps().document().get("binning").get("categories").items()) {
      category.get("expression").ifPresent(ExpressionCompiler::compile);
      if (category.has("time") && job.events().time().isEmpty() && job.window().size() == null) {
        throw category.get("time").error("needs the events' time; name its field in events.time");
      }
    }
    if (job.alerts() != null) {
      DetectAlerts.compile(job);
    }
    CompiledMaps maps = CompiledMaps.of(job.maps());
    FrameRequirements requirements =
        job.output().store() == null ? FrameRequirements.NONE : maps.requirements();
    RequiredFields requiredFields = new Aggregator(job.pipeline(), requirements).requiredFields();
    MessageDecoder.of(job, requiredFields);
    var warnings = new ArrayList<>(maps.warnings());
    if (job.output().store() == null && !job.maps().definitions().items().isEmpty()) {
      warnings.add("no maps are drawn, as there is no output.uri to store them in");
    }
    String crs = job.events().node().get("crs").text("").strip();
    if (!crs.isEmpty() && !DeclaredCrs.isVerified(crs)) {
      warnings.add(
          "events.crs %s is not verified, and positions may be off by kilometres; check the map, or convert the data to WGS 84 first"
              .formatted(crs));
    }
    InspectedInput input =
        job.source() instanceof SourceSpec.FromFile file
            ? InspectedInput.inspect(job, Path.of(file.path()), requiredFields, shipped)
            : null;
    if (input != null) {
      warnings.addAll(input.plan().notes());
      input.plan().location().ifPresent(warnings::add);
    }
    return new ValidatedJob(
        job, requirements, requiredFields, input, warnings, FirstPublishableWindow.ANY, false);
  }

  /** Returns the signs that the job misreads its input file, such as swapped axes. */
  public List<String> inputWarnings() {
    return input == null ? List.of() : input.plan().warnings();
  }

  ValidatedJob overEarlierResults(long start, boolean partial) {
    return new ValidatedJob(job, requirements, requiredFields, input, warnings, start, partial);
  }
}
