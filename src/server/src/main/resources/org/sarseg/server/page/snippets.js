/** @file Writes a run's request as code that saves its labels. */
import { executeRequest, filesIn, mimeTypeOf } from './wps.js';
/** @import { Process, Value, Values } from './wps.js' */
/** @typedef {{process: Process, inputs: Values}} Run */

const RAW_LABELS =
  '<wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>labels</ows:Identifier></wps:RawDataOutput>';

/** @param {string} url @param {Run} run @param {boolean} takesParts whether the server does */
export function curl(url, run, takesParts) {
  if (takesParts && hasFiles(run)) return multipartCurl(url, run);
  const parts = executeRequest(run.process.id, run.inputs, RAW_LABELS);
  const command = `curl --fail-with-body ${shellWord(url)} -H 'Content-Type: text/xml' -o labels.tif`;
  if (!hasFiles(run)) return `${command} --data-binary @- <<'XML'\n${parts.join('')}XML\n`;
  const script = parts.map((part) =>
    part instanceof File ? `\nXML\nbase64 < ${shellWord(part.name)}\ncat <<'XML'\n` : part,
  );
  return `{ cat <<'XML'\n${script.join('')}XML\n} | ${command} -X POST -T -\n`;
}

/** @param {string} url @param {Run} run */
export function owslib(url, run) {
  const inputs = Object.entries(run.inputs).flatMap(([id, values]) =>
    [values].flat().map((value) => `    (${JSON.stringify(id)}, ${pythonValue(value)}),\n`),
  );
  const imports = hasFiles(run) ? 'from base64 import b64encode\nfrom pathlib import Path\n' : '';
  return `${imports}from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution

wps = WebProcessingService(${JSON.stringify(url)}, skip_caps=True)
inputs = [
${inputs.join('')}]
job = wps.execute(${JSON.stringify(run.process.id)}, inputs, output=[("labels", True, "image/tiff")])
monitorExecution(job, sleepSecs=1)
job.getOutput("labels.tif", "labels")
`;
}

/** @param {string} url @param {Run} run */
function multipartCurl(url, run) {
  const files = new Map([...filesIn(run.inputs)].filter(([file]) => file instanceof File));
  const options = [...files].map(([file, name]) => {
    const path = /** @type {File} */ (file).name.replace(/["\\]/g, '\\$&');
    return ` -F ${shellWord(`${name}=@"${path}"`)}`;
  });
  const request = executeRequest(run.process.id, run.inputs, RAW_LABELS, files).join('');
  return `curl --fail-with-body ${shellWord(url)} -o labels.tif${options.join('')} -F request=@- <<'XML'\n${request}XML\n`;
}

/** @param {Run} run */
function hasFiles(run) {
  return Object.values(run.inputs).some((value) => value instanceof File);
}

/** @param {Value} value */
function pythonValue(value) {
  if (value instanceof File) {
    const encoded = `b64encode(Path(${JSON.stringify(value.name)}).read_bytes()).decode()`;
    return `ComplexDataInput(\n        ${encoded},\n        mimeType="${mimeTypeOf(value)}", encoding="base64")`;
  }
  return typeof value === 'object' && 'href' in value
    ? `ComplexDataInput(\n        ${JSON.stringify(value.href)},\n        mimeType="image/tiff")`
    : JSON.stringify(String(value));
}

/** @param {string} word */
function shellWord(word) {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
