/** @file A WPS 1.0.0 client for sarseg's own server and for GeoServer. It depends on nothing. */

/**
 * @typedef {object} Input
 * @property {string} id
 * @property {string} title
 * @property {string} about
 * @property {'data' | 'integer' | 'number' | 'boolean' | 'text' | 'file'} kind
 * @property {boolean} required
 * @property {boolean} repeated
 * @property {boolean} advanced
 * @property {string} defaultValue empty if there is none, as are min and max
 * @property {string} min
 * @property {string} max
 * @property {string[]} choices
 * @property {string[]} mimeTypes of a raster or of polygons
 */
/** @typedef {{id: string, title: string, mimeTypes: string[]}} Output */
/** @typedef {{id: string, title: string, about: string, group: string, inputs: Input[], outputs: Output[]}} Process */
/** @typedef {string | number | boolean | Blob | {href: string}} Value */
/** @typedef {Record<string, Value | Value[]>} Values */
/** @typedef {{id: string, mimeType: string, href: string}} StoredOutput */
/** @typedef {{id: string, process: string, inputs?: Values, outputs: StoredOutput[]}} Job one that has succeeded, with its inputs if they were kept */
/** @typedef {(percent: number, stage: string) => void} ProgressListener */

/** Hints for forms, which end an abstract because GeoServer passes on no metadata. */
const ABSTRACT_TAGS = /\s*\[(Group: [^\]]+|File|Any geometry|Advanced)\]/g;
/** A multiple of three, so that chunks of base64 join without padding. */
const CHUNK_BYTES = 3 << 22;
const MEGABYTE = 1 << 20;
/** Where GeoServer advertises no limit. More needs a heap that few of them have. */
const DEFAULT_MAX_MEGABYTES = 512;
const MULTIPART = 'multipart/form-data';
const UNREADABLE = 'The file cannot be read. Choose it again.';
const MAX_POLL_INTERVAL_MS = 1000;
const POLYGON_TYPES = new Map([
  ['geojson', 'application/json'],
  ['gpkg', 'application/geopackage+sqlite3'],
  ['fgb', 'application/flatgeobuf'],
  ['gml', 'text/xml; subtype=wfs-collection/1.1'],
  ['kml', 'application/vnd.google-earth.kml+xml'],
  ['kmz', 'application/vnd.google-earth.kmz'],
]);

/** @type {WeakMap<Blob, Blob>} */
const encodedUploads = new WeakMap();

/**
 * Returns a published layer as a raster input. Both hosts take this address to mean themselves.
 * @param {string} name as workspace:name
 */
export function layer(name) {
  const id = encodeURIComponent(name.replace(':', '__'));
  return { href: `http://geoserver/wcs?service=WCS&version=2.0.1&request=GetCoverage&coverageId=${id}` };
}

/** An error that the server reported, unlike a connection that failed. */
export class Refusal extends Error {}

export class WpsClient {
  /** Whether the server is sarseg's own, and no GeoServer. It is known once processes() has returned. */
  isEmbedded = false;
  /** Whether it takes files as parts of a request, with no base64. Release 1.0.0 does not. */
  takesParts = false;
  #knowsServer = false;
  #headers;

  /**
   * @param {string} baseUrl such as http://127.0.0.1:8080 or http://host/geoserver
   * @param {Record<string, string>} [headers] such as Authorization; sent to this server only
   */
  constructor(baseUrl, headers = {}) {
    this.baseUrl = baseUrl.replace(/\/+$/, '');
    this.url = `${this.baseUrl}/ows`;
    this.#headers = headers;
  }

  /** Describes the processes whose ids start with a prefix. */
  async processes(prefix = 'sar:') {
    const offered = await this.#capabilities();
    const ids = all(offered, 'Process').map((process) => text(process, 'Identifier'));
    const identifier = ids.filter((id) => id.startsWith(prefix)).join(',');
    if (!identifier) return [];
    const described = await this.xml(this.#query('DescribeProcess', { identifier }));
    return all(described, 'ProcessDescription').map(readProcess);
  }

  /**
   * Runs a process, and returns the URL of each output. Aborting the signal dismisses the job.
   * @param {string} id
   * @param {Values} inputs
   * @param {Record<string, string>} outputs the MIME type of each output that is wanted
   * @param {{onProgress?: ProgressListener, signal?: AbortSignal}} [options]
   * @returns {Promise<Record<string, string>>}
   */
  async execute(id, inputs, outputs, options = {}) {
    const job = await this.follow(await this.submit(id, inputs, outputs, options), options);
    return Object.fromEntries(job.outputs.map((output) => [output.id, output.href]));
  }

  /**
   * Starts a job, and returns its id. With keep, sarseg's own server keeps the inputs with the
   * outputs, and draws the result by WMS.
   * @param {string} id
   * @param {Values} inputs
   * @param {Record<string, string | string[]>} outputs
   * @param {{onProgress?: ProgressListener, signal?: AbortSignal, keep?: boolean}} [options]
   */
  async submit(id, inputs, outputs, { onProgress = () => {}, signal, keep = false } = {}) {
    const form = Object.entries(outputs).flatMap(([name, types]) =>
      [types]
        .flat()
        .map(
          (type) =>
            `<wps:Output asReference="true" mimeType="${escape(type)}">${identifier(name)}</wps:Output>`,
        ),
    );
    const response = `<wps:ResponseDocument storeExecuteResponse="true" status="true" lineage="${keep}">${form.join('')}</wps:ResponseDocument>`;
    if (!this.#knowsServer && filesIn(inputs).size) await this.#capabilities();
    if (!this.isEmbedded) await this.#checkSizes(id, inputs);
    const body = await (this.takesParts ? multipartBody : inlineBody)(id, inputs, response);
    const url = keep ? `${this.url}?wms=true` : this.url;
    const status = await this.#post(url, body, onProgress, signal);
    return new URL(status.getAttribute('statusLocation') ?? '').searchParams.get('executionId') ?? '';
  }

  /**
   * Waits for a job to succeed. Aborting the signal dismisses it.
   * @param {string} executionId
   * @param {{onProgress?: ProgressListener, signal?: AbortSignal}} [options]
   * @returns {Promise<Job>}
   */
  async follow(executionId, { onProgress = () => {}, signal } = {}) {
    for (let pause = 50; ; pause = Math.min(1.3 * pause, MAX_POLL_INTERVAL_MS)) {
      const status = await this.#poll(this.#query('GetExecutionStatus', { executionId }));
      if (all(status, 'ProcessSucceeded').length) return readJob(executionId, status);
      const [started] = all(status, 'ProcessStarted');
      onProgress(
        Number(started?.getAttribute('percentCompleted') ?? 0),
        started?.textContent?.trim() || 'Waiting',
      );
      await sleep(pause);
      if (signal?.aborted) {
        await this.fetch(this.#query('Dismiss', { executionId })).catch(() => 'it had already ended');
        signal.throwIfAborted();
      }
    }
  }

  /**
   * Fetches with this client's headers, and throws what the server says if it refuses.
   * @param {string} url
   * @param {Blob} [body] makes the request a POST
   */
  async fetch(url, body) {
    const own = new URL(url, location.href).origin === new URL(this.url, location.href).origin;
    const request = { method: body ? 'POST' : 'GET', body, headers: own ? this.#headers : {} };
    const response = await fetch(url, request).catch(() => {
      throw this.#unreachable();
    });
    if (!response.ok) parse(await response.text(), response.status);
    return response;
  }

  /**
   * Fetches an XML document, and throws if it reports an exception.
   * @param {string} url
   */
  async xml(url) {
    const response = await this.fetch(url);
    return parse(await response.text(), response.status);
  }

  /**
   * GeoServer does not enforce its limit, and holds a request in memory several times over.
   * @param {string} id @param {Values} inputs
   */
  async #checkSizes(id, inputs) {
    for (const [name, value] of Object.entries(inputs)) {
      // No limit is below a megabyte, so a small file need not ask.
      if (!(value instanceof Blob) || value.size <= MEGABYTE) continue;
      const described = await this.xml(this.#query('DescribeProcess', { identifier: id }));
      const input = all(described, 'Input').find((one) => text(one, 'Identifier') === name);
      const advertised = all(input ?? null, 'ComplexData')[0]?.getAttribute('maximumMegabytes');
      const limit = Number(advertised) || DEFAULT_MAX_MEGABYTES;
      if (value.size > limit * MEGABYTE) {
        throw new Refusal(
          `The file has ${Math.ceil(value.size / MEGABYTE)} MB, and this GeoServer takes ${limit} MB in a request (maxComplexInputSize). Clip it, or publish it with sarseg publish and choose that layer.`,
        );
      }
    }
  }

  /** Fetches the capabilities, and notes what they tell of the server. */
  async #capabilities() {
    const offered = await this.xml(this.#query('GetCapabilities'));
    this.takesParts = all(offered, 'Constraint')
      .filter((constraint) => constraint.getAttribute('name') === 'PostEncoding')
      .some((constraint) => all(constraint, 'Value').some((value) => value.textContent === MULTIPART));
    this.isEmbedded =
      this.takesParts || ['Title', 'ProviderName'].every((name) => text(offered, name) === 'sarseg');
    this.#knowsServer = true;
    return offered;
  }

  /** @param {string} request @param {Record<string, string>} [more] */
  #query(request, more = {}) {
    return `${this.url}?${new URLSearchParams({ service: 'WPS', version: '1.0.0', request, ...more })}`;
  }

  /**
   * Posts a request, by XMLHttpRequest because fetch reports no progress of an upload.
   * @param {string} url @param {Blob} body @param {ProgressListener} onProgress @param {AbortSignal} [signal]
   */
  async #post(url, body, onProgress, signal) {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    const abort = () => request.abort();
    await new Promise((resolve, reject) => {
      request.open('POST', url);
      Object.entries({ ...this.#headers, 'Content-Type': body.type }).forEach(([name, value]) =>
        request.setRequestHeader(name, value),
      );
      request.upload.onprogress = (event) => onProgress((100 * event.loaded) / event.total, 'Sending');
      // Do not abort once all is sent: a job may have started, and dismissing it needs the id in the response.
      request.upload.onload = () => signal?.removeEventListener('abort', abort);
      if (body.size > CHUNK_BYTES) signal?.addEventListener('abort', abort);
      request.onload = resolve;
      request.onabort = () => reject(signal?.reason);
      request.onerror = () => reject(this.#unreachable());
      request.send(body);
    });
    return parse(request.responseText, request.status);
  }

  /**
   * Fetches a status. It retries, since just as a job ends GeoServer may send half a status, or none.
   * @param {string} location @returns {Promise<HTMLElement>}
   */
  async #poll(location, retries = 20) {
    try {
      return await this.xml(location);
    } catch (failure) {
      if (!retries || !/cannot be located on disk|no OGC answer/.test(String(failure))) throw failure;
      await sleep(250);
      return this.#poll(location, retries - 1);
    }
  }

  #unreachable() {
    return new Error(
      `No answer from ${this.url}. Check that the server runs, and that it allows this page's origin.`,
    );
  }
}

/**
 * Returns the parts of an Execute document. A Blob stands where its base64 belongs.
 * @param {string} id
 * @param {Values} inputs
 * @param {string} responseForm the XML inside wps:ResponseForm
 * @param {Map<Blob, string>} [partNames] the files that are sent beside the document instead
 */
export function executeRequest(id, inputs, responseForm, partNames = new Map()) {
  return [
    '<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"\n',
    '    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">\n',
    `  ${identifier(id)}\n  <wps:DataInputs>\n`,
    ...Object.entries(inputs).flatMap(([name, values]) =>
      [values]
        .flat()
        .flatMap((value) => [
          `    <wps:Input>\n      ${identifier(name)}\n      `,
          ...data(value, partNames),
          '\n    </wps:Input>\n',
        ]),
    ),
    `  </wps:DataInputs>\n  <wps:ResponseForm>\n    ${responseForm}\n  </wps:ResponseForm>\n</wps:Execute>\n`,
  ];
}

/** Returns the MIME type under which a file is sent. Browsers know few of them. @param {Blob} blob */
export function mimeTypeOf(blob) {
  const extension = blob instanceof File ? blob.name.replace(/^.*\./, '').toLowerCase() : '';
  return POLYGON_TYPES.get(extension) ?? (blob.type.includes('json') ? 'application/json' : 'image/tiff');
}

/** Returns the files among the inputs, each with a name for its part of a request. @param {Values} inputs */
export function filesIn(inputs) {
  const files = Object.values(inputs)
    .flat()
    .filter((value) => value instanceof Blob);
  return new Map(files.map((file, index) => [file, `file${index + 1}`]));
}

/** @param {string} id @param {Values} inputs @param {string} responseForm */
async function inlineBody(id, inputs, responseForm) {
  const parts = executeRequest(id, inputs, responseForm).map((part) =>
    part instanceof Blob ? base64(part) : part,
  );
  return new Blob(await Promise.all(parts), { type: 'text/xml' });
}

/** The browser streams the files from disk. @param {string} id @param {Values} inputs @param {string} responseForm */
async function multipartBody(id, inputs, responseForm) {
  const boundary = crypto.getRandomValues(new Uint32Array(4)).join('-');
  /** @type {(name: string, fileName: string) => string} */
  const headers = (name, fileName) =>
    `--${boundary}\r\nContent-Disposition: form-data; name="${name}"; filename="${fileName.replace(/["\r\n]/g, encodeURI)}"\r\n\r\n`;
  const files = filesIn(inputs);
  const parts = [headers('request', ''), ...executeRequest(id, inputs, responseForm, files)];
  for (const [file, name] of files) {
    // Otherwise a file that has changed would look like a server that does not answer.
    await file
      .slice(0, 1)
      .arrayBuffer()
      .catch(() => Promise.reject(new Error(UNREADABLE)));
    parts.push('\r\n', headers(name, file instanceof File ? file.name : ''), file);
  }
  return new Blob([...parts, `\r\n--${boundary}--\r\n`], { type: `${MULTIPART}; boundary=${boundary}` });
}

/** @param {Value} value @param {Map<Blob, string>} partNames @returns {(string | Blob)[]} */
function data(value, partNames) {
  if (value instanceof Blob && partNames.has(value)) {
    return [`<wps:Reference xlink:href="cid:${partNames.get(value)}"/>`];
  }
  if (value instanceof Blob) {
    return [
      `<wps:Data><wps:ComplexData mimeType="${mimeTypeOf(value)}" encoding="base64">`,
      value,
      '</wps:ComplexData></wps:Data>',
    ];
  }
  return typeof value === 'object'
    ? [`<wps:Reference mimeType="image/tiff" xlink:href="${escape(value.href)}"/>`]
    : [`<wps:Data><wps:LiteralData>${escape(String(value))}</wps:LiteralData></wps:Data>`];
}

/** Encodes a file as base64, in chunks because a scene may be larger than a string can be. @param {Blob} blob */
async function base64(blob) {
  let encoded = encodedUploads.get(blob);
  if (encoded) return encoded;
  encoded = new Blob();
  for (let start = 0; start < blob.size; start += CHUNK_BYTES) {
    const reader = new FileReader();
    await new Promise((resolve, reject) => {
      reader.onload = resolve;
      reader.onerror = () => reject(new Error(UNREADABLE));
      reader.readAsDataURL(blob.slice(start, start + CHUNK_BYTES));
    });
    encoded = new Blob([encoded, String(reader.result).replace(/^.*?,/, '')]);
  }
  encodedUploads.set(blob, encoded);
  return encoded;
}

/** Returns the root, or throws the error in it: GeoServer sends errors with status 200. @param {string} body @param {number} status */
function parse(body, status) {
  const root = new DOMParser().parseFromString(body, 'text/xml').documentElement;
  const [report] = [...all(root, 'ExceptionText'), ...all(root, 'ServiceException')];
  if (report) throw new Refusal(report.textContent?.replace('Process failed during execution', '').trim());
  if (status === 401 || status === 403)
    throw new Error('The server refuses access. Check the user, password or token.');
  if (status !== 200 || all(root, 'parsererror').length || root.localName === 'html') {
    throw new Error(`The server gave no OGC answer (status ${status}). Check its URL, and its log.`);
  }
  return root;
}

/** @param {string} id @param {Element} status @returns {Job} */
function readJob(id, status) {
  const [lineage] = all(status, 'DataInputs');
  /** @type {Values} */
  const inputs = {};
  for (const input of all(lineage, 'Input')) {
    const name = text(input, 'Identifier');
    const href = all(input, 'Reference')[0]?.getAttribute('xlink:href');
    const value = href ? { href } : text(input, 'LiteralData');
    inputs[name] = name in inputs ? [inputs[name], value].flat() : value;
  }
  return {
    id,
    process: text(status, 'Identifier'),
    inputs: lineage && inputs,
    outputs: all(all(status, 'ProcessOutputs')[0], 'Reference').map((link) => ({
      id: text(link.parentElement, 'Identifier'),
      mimeType: link.getAttribute('mimeType') ?? '',
      href: link.getAttribute('href') ?? '',
    })),
  };
}

/** @param {Element} process @returns {Process} */
function readProcess(process) {
  const about = text(process, 'Abstract');
  return {
    id: text(process, 'Identifier'),
    title: text(process, 'Title'),
    about: about.replace(ABSTRACT_TAGS, ''),
    group: /\[Group: ([^\]]+)\]/.exec(about)?.[1] ?? '',
    inputs: all(process, 'Input').map(readInput),
    outputs: all(process, 'Output').map((output) => ({
      id: text(output, 'Identifier'),
      title: text(output, 'Title'),
      mimeTypes: mimeTypesIn(output),
    })),
  };
}

/** @param {Element} input @returns {Input} */
function readInput(input) {
  const about = text(input, 'Abstract');
  const type = all(input, 'DataType')[0]?.outerHTML ?? '';
  /** @type {[boolean, Input['kind']][]} */
  const kinds = [
    [all(input, 'ComplexData').length > 0, 'data'],
    [about.includes('[File]'), 'file'],
    [/[:#](int|long)/.test(type), 'integer'],
    [/[:#](double|float)/.test(type), 'number'],
    [/[:#]boolean/.test(type), 'boolean'],
  ];
  return {
    id: text(input, 'Identifier'),
    title: text(input, 'Title'),
    about: about.replace(ABSTRACT_TAGS, ''),
    kind: kinds.find(([applies]) => applies)?.[1] ?? 'text',
    required: input.getAttribute('minOccurs') !== '0',
    repeated: Number(input.getAttribute('maxOccurs')) > 1,
    advanced: about.includes('[Advanced]'),
    defaultValue: text(input, 'DefaultValue'),
    min: text(input, 'MinimumValue'),
    max: text(input, 'MaximumValue'),
    choices: all(input, 'Value').map((value) => value.textContent ?? ''),
    mimeTypes: mimeTypesIn(input),
  };
}

/** @type {(parent: Element) => string[]} */
const mimeTypesIn = (parent) => [...new Set(all(parent, 'MimeType').map((type) => type.textContent ?? ''))];

/** @type {(parent: Element | null, name: string) => Element[]} */
const all = (parent, name) => [...(parent?.getElementsByTagNameNS('*', name) ?? [])];

/** @type {(parent: Element | null, name: string) => string} */
const text = (parent, name) => all(parent, name)[0]?.textContent?.trim() ?? '';

/** @type {(name: string) => string} */
const identifier = (name) => `<ows:Identifier>${escape(name)}</ows:Identifier>`;

/** @type {(value: string) => string} */
const escape = (value) =>
  value.replaceAll('&', '&amp;').replace(/[<>"\n\r]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** @type {(milliseconds: number) => Promise<void>} */
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
