// @ts-check

/**
 * @typedef {{ west: number, north: number, lonPerUnit: number, latPerUnit: number }} Grid
 * @typedef {{ lat: number, lon: number }} Location
 * @typedef {import("./viewport.js").Point} Point
 */

/** @type {(degrees: number) => number} */
const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);

/**
 * @param {HTMLElement} host
 * @returns {Grid | null} Where a map lies on the earth. Null when it is laid out from travel times.
 */
export function gridOf(host) {
  if (!host.dataset.grid) return null;
  const [west, north, lonPerUnit, latPerUnit] = host.dataset.grid.split(" ").map(Number);
  return { west, north, lonPerUnit, latPerUnit };
}

/** @type {(grid: Grid, point: Point) => Location} */
export const onEarth = (grid, { x, y }) => ({
  lat: Math.max(-90, Math.min(90, grid.north - y * grid.latPerUnit)),
  lon: wrapped(grid.west + x * grid.lonPerUnit),
});

/** @type {(grid: Grid, location: Location) => Point} */
export const inUnits = (grid, { lat, lon }) => ({
  x: wrapped(lon - grid.west) / grid.lonPerUnit,
  y: (grid.north - lat) / grid.latPerUnit,
});
