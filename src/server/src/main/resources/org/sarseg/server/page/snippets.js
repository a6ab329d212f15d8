/** @file Writes a run's request as code that saves its labels. */
import { executeRequest } from './wps.js';
/** @import { Value } from './wps.js' */
/** @import { Run } from './types.js' */

const RAW_LABELS =
  '<wps:RawDataOutput mimeType="image/tiff"><ows:Identifier>labels</ows:Identifier></wps:RawDataOutput>';

/** @param {string} url @param {Run} run */
export function curl(url, run) {
  const [before, after] = executeRequest(run.process.id, run.inputs, RAW_LABELS)
    .map((part) => (part instanceof Blob ? '\0' : part))
    .join('')
    .split('\0');
  const command = `curl --fail-with-body ${shellWord(url)} -H 'Content-Type: text/xml' -o labels.tif`;
  if (!run.scene.file) return `${command} --data-binary @- <<'XML'\n${before}XML\n`;
  const encode = `base64 < ${shellWord(run.scene.file.name)}`;
  return `{ cat <<'XML'\n${before}\nXML\n${encode}\ncat <<'XML'\n${after}XML\n} | ${command} -X POST -T -\n`;
}

/** @param {string} url @param {Run} run */
export function owslib(url, run) {
  const inputs = Object.entries(run.inputs).flatMap(([id, values]) =>
    [values].flat().map((value) => `    (${JSON.stringify(id)}, ${pythonValue(value)}),\n`),
  );
  const imports = run.scene.file ? 'from base64 import b64encode\nfrom pathlib import Path\n' : '';
  return `${imports}from owslib.wps import ComplexDataInput, WebProcessingService, monitorExecution

wps = WebProcessingService(${JSON.stringify(url)}, skip_caps=True)
inputs = [
${inputs.join('')}]
job = wps.execute(${JSON.stringify(run.process.id)}, inputs, output=[("labels", True, "image/tiff")])
monitorExecution(job, sleepSecs=1)
job.getOutput("labels.tif", "labels")
`;
}

/** @param {Value} value */
function pythonValue(value) {
  if (value instanceof File) {
    const encoded = `b64encode(Path(${JSON.stringify(value.name)}).read_bytes()).decode()`;
    return `ComplexDataInput(\n        ${encoded},\n        mimeType="image/tiff", encoding="base64")`;
  }
  return typeof value === 'object' && 'href' in value
    ? `ComplexDataInput(\n        ${JSON.stringify(value.href)},\n        mimeType="image/tiff")`
    : JSON.stringify(String(value));
}

/** @param {string} word */
function shellWord(word) {
  return `'${word.replaceAll("'", "'\\''")}'`;
}
