// Builds the `view` that every panel is shown with: the server's state, and what follows from it.
import { getSetting } from "./address.js";

/**
 * Returns the level to take totals from. With minCount, only the published level has the totals of the map.
 * Otherwise the finest follows an area most closely, and without an area the coarsest is the quickest.
 */
const totalsLevel = (job, area) => (job.minCount > 1 ? job.publishedLevel : area ? job.levels.at(-1) : job.levels[0]);

export function viewOf(state, filter) {
  const { job, window, period } = state;
  const time = window ? { window: window.name } : { window: "all", from: period.from, to: period.to };
  const map = job.maps.find(({ name }) => name === getSetting("map")) ?? job.maps[0];
  const baseline = state.baseline?.version && { "baseline-from": state.baseline.from, "baseline-to": state.baseline.to };
  const field = baseline ? undefined : job.fields.find(({ name }) => name === getSetting("field"));
  const selection = { ...time, ...filter };
  return {
    state,
    job,
    /** The map and the mapped field, if any. */
    map,
    field,
    /** The `where` and `area` parameters. */
    filter,
    /** The parameters of the period to compare with, if the server can compare with it. */
    baseline,
    /** The parameters that select the events. */
    selection,
    /** The same for a query. `v` makes a loader ask again when the events have changed. */
    query: { ...selection, level: totalsLevel(job, filter.area), v: state.dataVersion },
    /** The same for what is drawn. */
    drawing: { ...selection, ...baseline, map: map?.name, field: field?.name, v: state.baseline?.version ?? state.version },
    isFiltered: filter.where.length > 0 || Boolean(filter.area),
    hasWindows: Boolean(window) || period.windows > 0,
  };
}
