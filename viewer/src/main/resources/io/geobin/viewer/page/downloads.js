// The download links of the selection.
import { fetchOrThrow, urlOf } from "./api.js";
import { byId, element, onChange } from "./dom.js";
import { showMessage } from "./notice.js";

const EXPORTS = [
  { format: "csv", label: "CSV", extension: "csv" },
  { format: "geojson", label: "GeoJSON", extension: "geojson" },
  { format: "parquet", label: "GeoParquet", extension: "parquet" },
  { format: "pmtiles", label: "PMTiles", extension: "pmtiles" },
  { format: "geotiff", label: "GeoTIFF", extension: "tif" },
];

export function fileName({ job, selection: { window, from, to } }, content, extension) {
  const time = from || to ? [from && `from-${from}`, to && `to-${to}`] : [window];
  return `${[job.name, content, ...time].filter(Boolean).join("-").replaceAll(":", "-")}.${extension}`;
}

const createLinks = onChange((labels) => byId("download-links").replaceChildren(...labels.map((label) => element("a", { class: "chip" }, label))));

export function showDownloads(view) {
  const { job, map, field, selection, hasWindows } = view;
  const { window, ...rest } = selection;
  const picture = map && {
    label: "Picture",
    href: urlOf(`snapshots/${map.name}/${window}.png`, { ...rest, ...view.baseline, field: field?.name }),
    download: fileName(view, field?.name ?? map.name, "png"),
  };
  const files = EXPORTS.filter(({ format }) => job.formats.includes(format)).map(({ format, label, extension }) => ({
    label,
    href: urlOf("api/export", { ...selection, format, map: format === "geotiff" && map?.hasHeatmap ? map.name : undefined }),
    download: fileName(view, null, extension),
  }));
  const links = [picture, ...files].filter(Boolean);
  byId("downloads").hidden = !hasWindows;
  createLinks(links.map(({ label }) => label));
  links.forEach(({ href, download }, i) => Object.assign(byId("download-links").children[i], { href, download }));
}

// A browser would report a refused download without the server's reason, so the page fetches the file.
document.addEventListener("click", async (event) => {
  const link = event.target.closest("a[download]");
  if (!link) return;
  event.preventDefault();
  link.setAttribute("aria-busy", true);
  try {
    const { href, download } = link;
    const file = URL.createObjectURL(await (await fetchOrThrow(href)).blob());
    element("a", { href: file, download }).click();
    setTimeout(() => URL.revokeObjectURL(file), 60_000);
  } catch (error) {
    showMessage(`The download failed: ${error.message}.`);
  } finally {
    link.setAttribute("aria-busy", false);
  }
});
