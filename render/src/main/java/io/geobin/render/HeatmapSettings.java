package io.geobin.render;

import io.geobin.frame.Frame;
import io.geobin.frame.HeatmapGrid;
import io.geobin.render.autostyle.ResolvedStyles;
import io.geobin.render.feature.FrameFeatures;
import io.geobin.render.heat.DensityKernel;
import io.geobin.render.map.MapDefinition;
import io.geobin.render.map.MapLayer;
import io.geobin.render.renderer.HeatmapRenderer;
import io.geobin.render.view.Viewport;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;

/**
 * How a map's snapshot smooths events into a heatmap.
 *
 * @param heat the events
 * @param kernel in pixels of the snapshot
 * @param metresPerPixel on the ground, at the snapshot's centre
 * @param extent the snapshot's, in degrees; longitudes exceed ±180 if it crosses the antimeridian
 */
public record HeatmapSettings(
    HeatmapGrid heat, DensityKernel kernel, double metresPerPixel, Envelope extent) {

  /** Returns the names of the maps that have a heatmap layer. */
  public static List<String> mapsWithHeatmap(CompiledMaps maps) {
    return maps.mapNames().stream()
        .filter(name -> heatmapLayerOf(maps.map(name)).isPresent())
        .toList();
  }

  /** Returns the settings of a map's first heatmap; empty if it has none, or the frame lacks it. */
  public static Optional<HeatmapSettings> of(
      CompiledMaps maps, String map, Frame frame, ResolvedStyles styles) {
    var features = new FrameFeatures(maps.levels(), frame);
    Viewport view = new MapPainter(maps.map(map), features, styles).homeView();
    Viewport.GroundResolution pixel = view.groundResolution();
    MapLayer layer = heatmapLayerOf(maps.map(map)).orElse(null);
    if (layer == null || !(layer.renderer() instanceof HeatmapRenderer heatmap)) {
      return Optional.empty();
    }
    return Optional.ofNullable(features.where(layer.where()).heat(heatmap.weight()))
        .map(
            events ->
                new HeatmapSettings(
                    events.heat(),
                    heatmap.kernel(view.scale()),
                    Math.sqrt(pixel.across() * pixel.down()),
                    view.extent()));
  }

  private static Optional<MapLayer> heatmapLayerOf(MapDefinition map) {
    return map.layers().stream()
        .filter(layer -> layer.renderer() instanceof HeatmapRenderer)
        .findFirst();
  }
}
