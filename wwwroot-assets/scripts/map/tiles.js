// @ts-check
import { gridOf } from "./grid.js";

/**
 * @typedef {import("./grid.js").Grid} Grid
 * @typedef {{ address: string, x: number, y: number, width: number, height: number }} Tile
 * @typedef {{ template: string, minZoom: number, maxZoom: number, grid: Grid }} TileSettings
 */

const TILE_PIXELS = 256;
const MOST_TILES = 120;

/** @type {(lat: number, count: number) => number} */
const rowOf = (lat, count) =>
  (count * (1 - Math.asinh(Math.tan((Math.max(-85, Math.min(85, lat)) * Math.PI) / 180)) / Math.PI)) / 2;

/** @type {(row: number, count: number) => number} */
const latOf = (row, count) => (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / count))) * 180) / Math.PI;

/**
 * The tiles in view, each stretched between its corners. Over a district that is as good as projecting it.
 * @param {TileSettings} settings
 * @param {number[]} view In map units: left, top, width and height.
 * @param {number} pixels The width of the view.
 * @returns {Map<string, Tile>}
 */
function tilesInView({ template, minZoom, maxZoom, grid }, [left, top, width, height], pixels) {
  const sharpest = Math.round(Math.log2((360 * pixels) / (TILE_PIXELS * width * grid.lonPerUnit)));
  const zoom = Math.max(minZoom, Math.min(maxZoom, sharpest));
  const count = 2 ** zoom;
  const [west, east] = [left, left + width].map((x) =>
    Math.floor((count * (grid.west + x * grid.lonPerUnit + 180)) / 360),
  );
  const [north, south] = [top, top + height].map((y) => Math.floor(rowOf(grid.north - y * grid.latPerUnit, count)));
  const tiles = new Map();
  if ((east - west + 1) * (south - north + 1) > MOST_TILES) return tiles;
  for (let column = west; column <= east; column++) {
    for (let row = north; row <= south; row++) {
      const wrapped = ((column % count) + count) % count;
      tiles.set(`${zoom}/${column}/${row}`, {
        address: template.replace("{z}", `${zoom}`).replace("{x}", `${wrapped}`).replace("{y}", `${row}`),
        x: ((360 * column) / count - 180 - grid.west) / grid.lonPerUnit,
        y: (grid.north - latOf(row, count)) / grid.latPerUnit,
        width: 360 / count / grid.lonPerUnit,
        height: (latOf(row, count) - latOf(row + 1, count)) / grid.latPerUnit,
      });
    }
  }
  return tiles;
}

/** @type {(tile: Tile) => string} */
const transformOf = ({ x, y, width, height }) =>
  `translate(${x} ${y}) scale(${width / TILE_PIXELS} ${height / TILE_PIXELS})`;

/**
 * Tile servers ask for a Referer, and pages send none, since their addresses hold tokens. Only HTML's picture can send
 * just the origin, so it stands in for SVG's.
 * @param {string} key
 * @param {Tile} tile
 * @returns {SVGForeignObjectElement}
 */
function pictureOf(key, tile) {
  const frame = document.createElementNS("http://www.w3.org/2000/svg", "foreignObject");
  frame.setAttribute("data-tile", key);
  frame.setAttribute("width", `${TILE_PIXELS}`);
  frame.setAttribute("height", `${TILE_PIXELS}`);
  frame.setAttribute("transform", transformOf(tile));
  const image = Object.assign(new Image(TILE_PIXELS, TILE_PIXELS), { alt: "", draggable: false });
  image.style.display = "block";
  image.referrerPolicy = "strict-origin";
  image.addEventListener("error", () => image.remove());
  image.src = tile.address;
  frame.append(image);
  return frame;
}

/**
 * Keeps the background tiles up with the view. It asks for nothing unless the server was given tiles.
 * @param {HTMLElement} host
 * @param {HTMLElement} map
 * @returns {void}
 */
export function drawTiles(host, map) {
  const layer = map.querySelector(".tiles");
  if (!layer) return;
  const grid = gridOf(host);
  const view = map.dataset.view?.split(" ").map(Number);
  const settings = host.dataset.tiles && grid && { ...JSON.parse(host.dataset.tiles), grid };
  const wanted = settings && view ? tilesInView(settings, view, map.clientWidth) : new Map();
  for (const shown of [...layer.children]) {
    const key = shown.getAttribute("data-tile") ?? "";
    const tile = wanted.get(key);
    // An edit can change the map's units under a tile that stays.
    if (tile) shown.setAttribute("transform", transformOf(tile));
    else shown.remove();
    wanted.delete(key);
  }
  for (const [key, tile] of wanted) layer.append(pictureOf(key, tile));
}
