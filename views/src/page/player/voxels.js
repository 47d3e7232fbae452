// A volume's texture, from its densities and its coarser grid of colors.

/** @import { Content, Voxels } from "./content.js" */

const LINEAR_LIGHT = Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

/** @type {(light: number) => number} */
const srgbByte = (light) => Math.round(255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));

/** Color times density, and density, for an sRGB texture. @type {(content: Content, voxels: Voxels) => Uint8Array} */
export const voxelTexels = (content, { size, densities, spacing, colors }) => {
  const [columns, rows] = size.map((side) => Math.floor((side - 1) / spacing) + 2);
  const [grid, thickness] = [content.bytes(colors), content.words(densities)];
  const texels = new Uint8Array(4 * thickness.length);
  thickness.forEach((density, index) => {
    if (density === 0) return;
    const place = [index % size[0], Math.floor(index / size[0]) % size[1], Math.floor(index / size[0] / size[1])].map((at) => at / spacing);
    const light = [0, 0, 0];
    for (let corner = 0; corner < 8; corner++) {
      const node = place.map((at, axis) => Math.floor(at) + ((corner >> axis) & 1));
      const weight = place.reduce((product, at, axis) => product * (1 - Math.abs(at - node[axis])), density / 255);
      const first = 4 * (node[0] + columns * (node[1] + rows * node[2]));
      for (let channel = 0; channel < 3; channel++) light[channel] += weight * LINEAR_LIGHT[grid[first + channel]];
    }
    texels.set([...light.map(srgbByte), density], 4 * index);
  });
  return texels;
};
