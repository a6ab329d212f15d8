/** @file The ways to take a result away: files, layers and code. */
import { runTask } from './activity.js';
import { byId, makeCopyButton, element, showMessage } from './dom.js';
import { save } from './files.js';
import { capabilitiesUrl, layerName } from './layers.js';
import { fetchOutput, inputsOf, publish } from './runs.js';
import { curl, owslib } from './snippets.js';
/** @import { Output, WpsClient } from './wps.js' */
/** @import { Run } from './types.js' */

/** What most users hand on is listed first. */
const FIRST_OUTPUTS = ['map', 'table'];

const FORMATS = [
  { type: 'image/png', title: 'PNG', extension: 'png', output: 'map' },
  { type: 'application/pdf', title: 'PDF', extension: 'pdf', output: 'map' },
  { type: 'text/csv', title: 'CSV', extension: 'csv', output: 'table' },
  { type: 'image/tiff', title: 'GeoTIFF', extension: 'tif' },
  { type: 'application/json', title: 'GeoJSON', extension: 'geojson', output: 'regions' },
  { type: 'application/json', title: 'JSON', extension: 'json', output: 'report' },
  { type: 'application/geopackage+sqlite3', title: 'GeoPackage', extension: 'gpkg' },
  { type: 'application/flatgeobuf', title: 'FlatGeobuf', extension: 'fgb' },
  { type: 'application/zip', title: 'Shapefile', extension: 'zip' },
  { type: 'application/vnd.google-earth.kmz', title: 'KMZ', extension: 'kmz' },
];

makeCopyButton('copy-link', 'run-link');
makeCopyButton('copy-url', 'wms-url');
makeCopyButton('copy-curl', 'curl');
makeCopyButton('copy-owslib', 'owslib');

/** @param {WpsClient} client @param {Run} run @param {() => Promise<void>} onPublished */
export function showSharing(client, run, onPublished) {
  const { outputs } = run.process;
  const first = FIRST_OUTPUTS.flatMap((id) => outputs.filter((output) => output.id === id));
  byId('run-link', HTMLInputElement).value = location.href;
  showMessage('download-problem');
  byId('downloads').replaceChildren(
    ...[...new Set([...first, ...outputs])].flatMap((output) => [
      element('span', {}, output.title),
      element('div', {}, ...downloadButtons(client, run, output)),
    ]),
  );
  showMessage('share-problem');
  const name = byId('publish-name', HTMLInputElement);
  name.value =
    run.layers?.[0].replace(/^.*:/, '') ??
    `${layerName(run.scene.title)}-${layerName(run.title).toLowerCase()}`.slice(0, 60);
  byId('publish').onsubmit = (event) => {
    event.preventDefault();
    runTask('share-problem', async (control) => {
      await publish(client, run, name.value.trim(), byId('overwrite', HTMLInputElement).checked, control);
      await onPublished();
      byId('published').scrollIntoView({ block: 'nearest' });
    });
  };
  byId('published').hidden = !run.layers;
  byId('published-layers').textContent =
    `Published as ${new Intl.ListFormat('en-GB').format(run.layers ?? [])}.`;
  byId('wms-url', HTMLInputElement).value = capabilitiesUrl(client.url);
  byId('show-code').hidden = !run.inputs;
  byId('show-code').onclick = () => {
    const request = { process: run.process, inputs: inputsOf(run) };
    byId('curl').textContent = curl(client.url, request, client.takesParts);
    byId('owslib').textContent = owslib(client.url, request);
    byId('code-dialog', HTMLDialogElement).showModal();
  };
}

/** @param {WpsClient} client @param {Run} run @param {Output} output */
function downloadButtons(client, run, output) {
  const formats = FORMATS.filter(
    (format) => output.mimeTypes.includes(format.type) && (format.output ?? output.id) === output.id,
  );
  return formats.map(({ type, title, extension }) => {
    const download = `${layerName(run.scene.title)}.${output.id}.${extension}`;
    const onclick = () =>
      runTask('download-problem', async (control) =>
        save(await fetchOutput(client, run, output, type, control), download),
      );
    return element(
      'button',
      { type: 'button', title: download, ariaLabel: `${output.title} as ${title}`, onclick },
      title,
    );
  });
}
