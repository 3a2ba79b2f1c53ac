// @ts-check
// Exact numbers, for checking an answer and for adding up an inequality while a value is dragged.

/** @typedef {bigint[]} Ratio  A numerator and a positive denominator, in lowest terms. */

const LARGEST_READABLE_DENOMINATOR = 199n;

/** @param {bigint} number */
function magnitude(number) {
  return number < 0n ? -number : number;
}

/**
 * @param {bigint | number} top
 * @param {bigint | number} bottom
 * @returns {Ratio}
 */
export function ratio(top, bottom = 1n) {
  let [divisor, rest] = [magnitude(BigInt(top)), BigInt(bottom)];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return [BigInt(top) / divisor, BigInt(bottom) / divisor];
}

/**
 * `1/3`, `0.4`, `0,4` or `4e-1`; null for anything else.
 * @param {string} typed
 */
export function parseFraction(typed) {
  const tidy = typed.replaceAll("−", "-").replace(/\s*([/+-])\s*/g, "$1").trim();
  const match = /^([+-]?)(\d*)(?:[.,](\d*))?(?:e([+-]?\d\d?))?(?:\/(\d+))?$/i.exec(tidy);
  if (!match) return null;
  const [, sign, whole, decimals = "", exponent = "0", below = "1"] = match;
  if (!(whole + decimals) || BigInt(below) === 0n) return null;
  const [up, down] = [1, -1].map((way) => 10n ** BigInt(Math.max(0, way * (Number(exponent) - decimals.length))));
  return ratio(BigInt(sign + whole + decimals) * up, BigInt(below) * down);
}

/**
 * The first plus `times` the second.
 * @param {Ratio} first
 * @param {Ratio} second
 */
export function addRatios([a, b], [c, d], times = 1) {
  return ratio(a * d + BigInt(times) * c * b, b * d);
}

/**
 * Negative if the first is less, and 0 if they are equal.
 * @param {Ratio} first
 * @param {Ratio} second
 */
export function compareRatios([a, b], [c, d]) {
  return Math.sign(Number(a * d - c * b));
}

/**
 * Near enough for a place on the screen, however long the two parts are.
 * @param {Ratio} value
 */
export function roughly([top, bottom]) {
  return Number((top * 1_000_000n) / bottom) / 1_000_000;
}

/** @param {Ratio} value */
export function exactText([top, bottom]) {
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}

/**
 * `model.wording.format_number`. A test holds the two equal.
 * @param {Ratio} value
 */
export function formatNumber([top, bottom]) {
  const [sign, size] = [top < 0n ? "−" : "", magnitude(top)];
  if (bottom <= LARGEST_READABLE_DENOMINATOR) return sign + exactText([size, bottom]);
  const wanted = String(size / bottom).length + 3;
  let places = Math.max(3, String(bottom).length - String(size).length);
  const scaled = () => size * 10n ** BigInt(places);
  while (String(scaled() / bottom).length < wanted) places += 1;
  const ellipsis = scaled() % bottom ? "…" : "";
  while (!ellipsis && (scaled() / bottom) % 10n === 0n) places -= 1;
  const digits = String(scaled() / bottom);
  const exponent = digits.length - 1 - places;
  if (exponent < -6) return `${sign}${digits.replace(/^(.)(?=.)/, "$1.")}${ellipsis}e−${-exponent}`;
  const padded = digits.padStart(places + 1, "0");
  return `${sign}${padded.slice(0, -places)}.${padded.slice(-places)}${ellipsis}`;
}
