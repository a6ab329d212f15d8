/** @file What the page asks of WPS: segment, publish, and other formats. */
import { AREA, readArea } from './area.js';
import { bookmarkOf, readBookmark } from './bookmarks.js';
import { layerName, listLayers, uploadName } from './layers.js';
import { layer } from './wps.js';
/** @import { Job, Output, Process, ProgressListener, Values, WpsClient } from './wps.js' */
/** @import { Drawing, Report, Request, Run, Scene } from './types.js' */
/** @typedef {{onProgress: ProgressListener, signal: AbortSignal}} TaskControl how a task reports progress, and learns of a cancel */

/** An output that costs time, and so is made only if the user asks for it. */
export const CONFIDENCE = 'confidence';

const JSON_TYPE = 'application/json';
/** Beyond either limit the polygons are not fetched, as they would stall the browser. */
const MAX_REGIONS_DRAWN = 30_000;
const MAX_PIXELS_DRAWN = 20_000_000;

/** Returns whether a process makes classes from a scene. @param {Process} process */
export function isSegmentation(process) {
  return ['labels', 'regions', 'report'].every((id) => process.outputs.some((output) => output.id === id));
}

/**
 * Starts a run, and waits for it.
 * @param {WpsClient} client @param {Scene} scene @param {Request} request @param {TaskControl} control
 * @param {(bookmark: string) => void} onStart
 */
export async function segment(
  client,
  scene,
  { process, sources, settings, withConfidence },
  control,
  onStart,
) {
  const data = { coverage: scene, ...sources };
  const inputs = {
    ...Object.fromEntries(Object.entries(data).map(([id, source]) => [id, valueOf(source)])),
    ...settings,
  };
  const wanted = Object.fromEntries(
    process.outputs
      .filter(({ id }) => id !== CONFIDENCE || withConfidence)
      // Clearings come from regions of texture, and beside others would take a second annealing.
      .filter(({ id }) => id !== 'clearings' || settings.feature === 'texture')
      .map((output) => [output.id, formatsMade(client, output)]),
  );
  const id = await client.submit(process.id, inputs, wanted, { ...control, keep: client.isEmbedded });
  const bookmark = bookmarkOf(id, data);
  onStart(bookmark);
  const job = await client.follow(id, control);
  return finish(client, job, { bookmark, scene, sources, process, inputs }, control);
}

/**
 * Finds a run again, and waits for it if it is under way.
 * @param {WpsClient} client @param {string} bookmark @param {Process[]} processes @param {Scene[]} scenes
 * @param {TaskControl} control
 */
export async function resume(client, bookmark, processes, scenes, control) {
  const { job: id, digest, names } = readBookmark(bookmark);
  const job = await client.follow(id, control);
  const process = processes.find((offered) => offered.id === job.process);
  if (!process || !names.coverage) throw new Error('The link is incomplete. Copy it again.');
  const { inputs } = job;
  /** @type {Record<string, Scene>} */
  const { coverage, ...sources } = Object.fromEntries(
    Object.entries(names).map(([input, name]) => [
      input,
      scenes.find((one) => one.layer?.name === name) ?? { title: name, kept: inputs?.[input] },
    ]),
  );
  const scene = coverage.layer
    ? coverage
    : (scenes.find((one) => digest && one.digest === digest) ?? {
        ...coverage,
        digest,
        note: 'Only the classes can be drawn.',
      });
  const area = inputs?.[AREA];
  if (inputs && sources[AREA] && typeof area === 'object' && 'href' in area) {
    const file = new File([await (await client.fetch(area.href)).blob()], names[AREA]);
    sources[AREA] = await readArea(client, file);
    inputs[AREA] = file;
  }
  return finish(client, job, { bookmark, scene, sources, process, inputs }, control);
}

/**
 * Publishes a run by running it again: the same request gives the same labels.
 * @param {WpsClient} client @param {Run} run @param {string} name @param {boolean} overwrite @param {TaskControl} control
 */
export async function publish(client, run, name, overwrite, control) {
  const inputs = { ...inputsOf(run), publish: name, overwrite };
  run.layers = await executeAndListLayers(client, run.process.id, inputs, confidenceOf(run), control);
  const [labels, regions, confidence] = run.layers.map((published) => ({ name: published }));
  run.drawing ??= { labels, regions, confidence };
}

/**
 * Publishes the user's file, so that the server can draw it, unless that has been done.
 * @param {WpsClient} client @param {File} file @param {string} digest @param {TaskControl} control
 */
export async function publishScene(client, file, digest, control) {
  const find = async () => (await listLayers(client)).find((listed) => listed.digest === digest);
  const earlier = await find();
  if (earlier) return earlier;
  const inputs = { coverage: file, name: uploadName(layerName(file.name), digest), style: 'backscatter' };
  await executeAndListLayers(client, 'sar:Publish', inputs, {}, control);
  return find();
}

/**
 * Fetches an output. One that the run did not make, or not in this format, takes another run.
 * @param {WpsClient} client @param {Run} run @param {Output} output @param {string} type @param {TaskControl} control
 */
export async function fetchOutput(client, run, output, type, control) {
  const wanted = { ...confidenceOf(run), [output.id]: type };
  const url =
    run.outputs.find((made) => made.id === output.id && made.mimeType === type)?.href ??
    (await client.execute(run.process.id, inputsOf(run), wanted, control))[output.id];
  return (await client.fetch(url)).blob();
}

/** @param {Pick<Run, 'outputs'>} run */
export function hasConfidence(run) {
  return run.outputs.some(({ id }) => id === CONFIDENCE);
}

/** Returns what a run was given, or throws if that is no longer known. @param {Run} run */
export function inputsOf(run) {
  if (!run.inputs)
    throw new Error('This needs the inputs of the run, which GeoServer does not keep. Run it again.');
  return run.inputs;
}

/** A file is sent even if it is published: its layer may be warped, and labels belong on its own grid. @param {Scene} source */
function valueOf(source) {
  const value = source.file ?? (source.layer ? layer(source.layer.name) : source.kept);
  if (!value) throw new Error(`The server no longer has ${source.title}. Open the file again.`);
  return value;
}

/** Returns the formats in which a run makes an output. GeoServer makes only one. @param {WpsClient} client @param {Output} output */
function formatsMade(client, { id, mimeTypes }) {
  if (id === 'map' && client.isEmbedded) return mimeTypes;
  return mimeTypes.includes(JSON_TYPE) ? JSON_TYPE : mimeTypes[0];
}

/**
 * Fetches what the page shows of a job that has succeeded.
 * @param {WpsClient} client @param {Job} job
 * @param {Pick<Run, 'bookmark' | 'scene' | 'sources' | 'process' | 'inputs'>} request @param {TaskControl} control
 * @returns {Promise<Run>}
 */
async function finish(client, job, request, control) {
  control.onProgress(100, 'Drawing');
  const json = async (/** @type {string} */ id) =>
    (await client.fetch(job.outputs.find((output) => output.id === id)?.href ?? '')).json();
  /** @type {Report} */
  const report = await json('report');
  const drawing = client.isEmbedded ? await layersOfJob(client, job.id) : undefined;
  const isSmall =
    report.regions <= MAX_REGIONS_DRAWN && report.input.width * report.input.height <= MAX_PIXELS_DRAWN;
  // Of a scene with no place the server draws no regions. Its confidence fits only the server's labels.
  const needsRegions = !drawing?.regions && !drawing?.confidence;
  const regions = isSmall && needsRegions ? readRegions(await json('regions'), report) : undefined;
  control.signal.throwIfAborted();
  const title = request.process.id.replace(/^.*:/, '');
  return { ...request, title, outputs: job.outputs, report, regions, drawing };
}

/** @param {WpsClient} client @param {string} job @returns {Promise<Drawing | undefined>} */
async function layersOfJob(client, job) {
  const layers = await listLayers(client, `${client.baseUrl}/maps/${encodeURIComponent(job)}/wms`);
  const [labels, regions, confidence] = ['', '_regions', '_confidence'].map((suffix) =>
    layers.find(({ name }) => name === `job:labels${suffix}`),
  );
  return labels && { labels, regions, confidence, extent: labels.extent };
}

/**
 * Returns the output that a repeat of a run must name, to get its attribute and its layer.
 * @param {Run} run @returns {Record<string, string>}
 */
function confidenceOf(run) {
  return hasConfidence(run) ? { [CONFIDENCE]: 'image/tiff' } : {};
}

/**
 * @param {WpsClient} client @param {string} id @param {Values} inputs @param {Record<string, string>} outputs @param {TaskControl} control
 * @returns {Promise<string[]>}
 */
async function executeAndListLayers(client, id, inputs, outputs, control) {
  const { report } = await client.execute(id, inputs, { ...outputs, report: JSON_TYPE }, control);
  return (await (await client.fetch(report)).json()).layers;
}

/** @param {{crs?: object}} collection @param {Report} report */
function readRegions({ crs, ...collection }, report) {
  // Our GeoJSON has a crs member only if the scene is not georeferenced. Such regions stay unprojected.
  const features = new ol.format.GeoJSON().readFeatures(
    collection,
    crs ? {} : { featureProjection: 'EPSG:3857' },
  );
  const source = new ol.source.Vector({ features });
  if (crs && ol.extent.containsExtent([0, 0, report.input.width, report.input.height], source.getExtent())) {
    // These are pixel coordinates, whose rows run downwards.
    features.forEach((feature) => feature.getGeometry()?.scale(1, -1, [0, 0]));
  }
  source.set('placed', !crs);
  return source;
}
