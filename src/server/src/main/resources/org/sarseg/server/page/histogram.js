/** @file Draws the scene's histogram in decibels, each bar divided among the classes. */
import { number } from './figures.js';
/** @import { Report } from './types.js' */

const WIDTH = 312;
const BARS = 96;
const HEIGHT = 128;
const MARGIN = 4;
const MOST_TICKS = 7;

/** @param {Report} report */
export function histogram({ input, classes }) {
  const { min_db: least, step_db: step, counts } = input.histogram;
  const span = step * counts.length;
  const x = (/** @type {number} */ decibels) => MARGIN + ((decibels - least) / span) * (WIDTH - 2 * MARGIN);
  const scale = BARS / Math.max(1, ...counts);
  const chart = shape('svg', {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: 'img',
    'aria-label': 'Histogram of backscatter, by class',
  });

  const fitted = classes.filter((entry) => entry.histogram);
  const barWidth = x(least + step) - x(least);
  const heights = counts.map(() => 0);
  for (const { histogram: bins = [], colour } of fitted.length
    ? fitted
    : [{ histogram: counts, colour: '#8793a8' }]) {
    const bars = bins.map((count, bin) => {
      const bar = `M${x(least + bin * step)} ${BARS - heights[bin]}v${-count * scale}h${0.88 * barWidth}v${count * scale}z`;
      heights[bin] += count * scale;
      return bar;
    });
    chart.append(shape('path', { d: bars.join(''), fill: colour }));
  }

  chart.append(shape('line', { x1: 0, x2: WIDTH, y1: BARS + 0.5, y2: BARS + 0.5 }));
  for (const { mean_db: mean, colour } of fitted) {
    if (mean !== null)
      chart.append(shape('path', { class: 'mean', d: `M${x(mean)} ${BARS + 1}l5.5 10h-11z`, fill: colour }));
  }
  const spacing = [1, 2, 5, 10, 20, 50].find((candidate) => span / candidate <= MOST_TICKS) ?? 100;
  for (let tick = Math.ceil(least / spacing) * spacing; x(tick) < WIDTH - 36; tick += spacing) {
    if (x(tick) > 10) chart.append(shape('text', { x: x(tick), y: HEIGHT - 6 }, number(tick + 0)));
  }
  chart.append(shape('text', { x: WIDTH - 9, y: HEIGHT - 6 }, 'dB'));
  return chart;
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = '') {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.textContent = text;
  return made;
}
