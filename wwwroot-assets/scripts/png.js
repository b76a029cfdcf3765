// @ts-check

const LONGEST_SIDE = 16_000;
const END_OF_HEADER = 33;

/**
 * Draws an SVG as a PNG that knows its resolution, so that a word processor places it at its true size.
 * @param {Blob} svg
 * @param {number} width In CSS pixels, as is the height.
 * @param {number} height
 * @param {number} dotsPerInch Lowered if the picture would be more than a browser can draw.
 * @returns {Promise<Blob>}
 */
export async function svgToPng(svg, width, height, dotsPerInch) {
  const scale = Math.min(dotsPerInch / 96, LONGEST_SIDE / height);
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(Math.round(scale * width), Math.round(scale * height));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);

  const png = await canvas.convertToBlob({ type: "image/png" });
  const parts = [png.slice(0, END_OF_HEADER), resolutionChunk(96 * scale), png.slice(END_OF_HEADER)];
  return new Blob(parts, { type: "image/png" });
}

/**
 * PNG's pHYs chunk: a length, the name, dots per metre both ways, the unit and a checksum.
 * @param {number} dotsPerInch
 * @returns {ArrayBuffer}
 */
function resolutionChunk(dotsPerInch) {
  const bytes = new Uint8Array(21);
  const fields = new DataView(bytes.buffer);
  const dotsPerMetre = Math.round(dotsPerInch / 0.0254);
  fields.setUint32(0, 9);
  bytes.set(new TextEncoder().encode("pHYs"), 4);
  fields.setUint32(8, dotsPerMetre);
  fields.setUint32(12, dotsPerMetre);
  fields.setUint8(16, 1);
  fields.setUint32(17, crc32(bytes.subarray(4, 17)));
  return bytes.buffer;
}

/**
 * @param {Uint8Array} bytes
 * @returns {number}
 */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
