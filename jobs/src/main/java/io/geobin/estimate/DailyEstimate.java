package io.geobin.estimate;

import io.geobin.event.Event;
import io.geobin.job.ValidatedJob;
import io.geobin.source.SourceEventSample;
import io.geobin.spec.JobSpec;
import io.geobin.spec.OutputSpec;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What a job produces for each day of event time: the {@link EventRate} times the sizes of {@link
 * TrialWindows} that have the mean number of events.
 *
 * @param output what a live stream, or a bounded run, leaves in storage
 * @param backlogOutput what a day that is read as a backlog leaves
 */
record DailyEstimate(
    EventRate rate, double bins, OutputSize output, OutputSize backlogOutput, double stateBytes) {
  /** Returns nothing if the sample spans too little time. The job's windows must be timed. */
  static Optional<DailyEstimate> of(ValidatedJob plan, SourceEventSample sample)
      throws IOException {
    Optional<EventRate> rate = EventRate.of(sample, plan.job().pipeline());
    return rate.isEmpty() ? Optional.empty() : Optional.of(of(plan, sample, rate.get()));
  }

  private static DailyEstimate of(ValidatedJob plan, SourceEventSample sample, EventRate rate)
      throws IOException {
    JobSpec job = plan.job();
    List<Event> events =
        sample.segments().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingLong(event -> event.time))
            .toList();
    int panesPerWindow = job.window().panes();
    TrialWindows panes = TrialWindows.of(plan, events, rate.events() / rate.panes());
    TrialWindows windows =
        panesPerWindow == 1
            ? panes
            : TrialWindows.of(plan, events, rate.events() * panesPerWindow / rate.windows());
    double bins = windows.trials().stream().mapToInt(TrialWindows.Trial::bins).average().orElse(0);

    OutputSize output = OutputSize.NONE;
    OutputSize backlog = OutputSize.NONE;
    if (job.output().store() != null) {
      boolean drawsAll = job.output().pictures() == OutputSpec.Pictures.ALL;
      backlog = OutputSize.ofWindow(job, windows, drawsAll);
      output =
          drawsAll || job.source().bounded() ? backlog : OutputSize.ofWindow(job, windows, true);
    }
    return new DailyEstimate(
        rate,
        bins * windows.binGrowth() * rate.windows(),
        output.times(rate.windows()),
        backlog.times(rate.windows()),
        StateSize.ofPane(panes) * rate.panes()
            + StateSize.ofWindow(windows, job.output()) * rate.windows()
            + (job.events().identity() == null ? 0 : StateSize.ofId(events) * rate.events()));
  }
}
