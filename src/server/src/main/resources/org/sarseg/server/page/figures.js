/** @file Writes numbers for people. What is not known is a dash. */

const UNKNOWN = '–';

/** @param {number | null | undefined} value @param {number} [decimals] */
export function number(value, decimals = 0) {
  if (!Number.isFinite(value)) return UNKNOWN;
  return Number(value)
    .toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
    .replace('-', '−');
}

/** @param {number | null} value */
export function decibels(value) {
  return Number.isFinite(value) ? `${number(value, 1)} dB` : UNKNOWN;
}

/** @param {number | null} squareMetres @param {number | null} [largest] the one beside it that sets the unit */
export function area(squareMetres, largest = squareMetres) {
  if (!Number.isFinite(squareMetres)) return UNKNOWN;
  const scale = Number(largest);
  if (scale < 1e4) return `${number(squareMetres)} m²`;
  if (scale < 1e6) return `${number(Number(squareMetres) / 1e4, 2)} ha`;
  return `${number(Number(squareMetres) / 1e6, scale < 1e8 ? 2 : 0)} km²`;
}

/** @param {number} count @param {string} one @param {string} several */
export function counted(count, one, several) {
  return `${number(count)} ${count === 1 ? one : several}`;
}
