// The page's payload: its types, and how it is unpacked. `payload.rs` describes the packing.

/** @import { Pair, Vector } from "./vector.js" */

/** @typedef {number} ArrayId An index into `Content.arrays`. */
/** @typedef {{ lengths: ArrayId, values: ArrayId }} PackedLists */
/** @typedef {{ names: string[], shares: PackedLists }} Sharers Topics or authors, with each item's largest shares. */

/**
 * @typedef {object} Data
 * @property {string} unit What an item is, such as "file".
 * @property {string[]} keys
 * @property {{ title: string, inHotspots: boolean, cells: (string | null)[] }[]} columns
 * @property {number[]} hotspots
 * @property {(Sharers & { words: string[][] }) | null} topics
 * @property {Sharers | null} authors
 * @property {{ vocabulary: string[], items: PackedLists } | null} words
 * @property {{ prefix: string, base: string, subfolder: string }[]} links
 */

/** @typedef {{ size: number[], wrap: number[], texels: ArrayId }} Texels */
/** @typedef {{ size: number[], densities: ArrayId, spacing: number, colors: ArrayId }} Voxels */
/** @typedef {{ program: string, shadowProgram: string, vertices: ArrayId, indices: ArrayId, doubleSided: boolean, texture: Texels | null }} Mesh */

/**
 * @typedef {object} Batch
 * @property {Pair[]} levels The size in pixels below which a mesh is used, and its index.
 * @property {[Vector, Vector]} bounds
 * @property {Pair} zoomRange
 * @property {boolean} isGround
 * @property {ArrayId} instances
 * @property {ArrayId} ids
 */

/**
 * What `Baker` in the render crate makes of a scene.
 * @typedef {{ solids: [Vector, Vector], seaBed: number | null, shadows: boolean, meshes: Mesh[], batches: Batch[], voxels: Voxels[] }
 *   & Record<"uniforms" | `${Kind}s` | `${Kind}Ids`, ArrayId>} BakedScene
 * @typedef {"cuboid" | "sprite" | "line" | "fog"} Kind
 */

/** @typedef {{ text: string, pick: number, position: Vector, height: number, isItem: boolean }} Label */

/**
 * @typedef {object} Spatial
 * @property {{ scene: BakedScene, labels: Label[] }[]} steps One for each change between revisions.
 * @property {string[]} revisions
 * @property {number | null} duration
 * @property {{ share: number, highest: number } | null} water
 * @property {[number, number[]][]} cameras The fitted camera for each aspect ratio.
 * @property {ArrayId | null} still A GIF.
 */

/**
 * A view under one preset. It has either `spatial` or `drawings`.
 * @typedef {object} Variant
 * @property {string} name
 * @property {string} subtitle
 * @property {string[]} legend
 * @property {Record<string, string>} colors
 * @property {{ picks: ArrayId, labels: string[], members: PackedLists }} groups
 * @property {Spatial} [spatial]
 * @property {string[]} [drawings] SVG for wide screens, and perhaps for tall ones.
 */

/** @typedef {{ name: string, summary: string, variants: Variant[] }} View */
/** @typedef {{ perInstance: boolean, attributes: string[] }} Stream */
/** @typedef {{ name: string, vertex: string, fragment: string, streams: Stream[], textures: Record<string, string> }} Source */
/** @typedef {{ programs: Source[], squareIndices: number[] }} Shaders */

/** The pick id of things that have none. */
export const NO_ID = 0xffffffff;

export class Content {
  /** @type {Map<ArrayId, Uint32Array<ArrayBuffer>>} */
  #unpacked = new Map();
  #planes;

  /** @param {string} base64 */
  static async unpack(base64) {
    const text = atob(base64);
    const packed = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Content(await new Response(stream).arrayBuffer());
  }

  /** @param {ArrayBuffer} buffer */
  constructor(buffer) {
    const length = new DataView(buffer).getUint32(0, true);
    /** @type {{ title: string, highlight: number[], data: Data, views: View[], shaders: Shaders, arrays: { bytes: number, columns: Pair[] }[] }} */
    const json = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
    this.title = json.title;
    this.highlight = json.highlight;
    this.data = json.data;
    this.views = json.views;
    this.shaders = json.shaders;
    this.arrays = json.arrays;
    this.#planes = new Uint8Array(buffer, 4 + length);
  }

  /** @param {ArrayId} id */
  words(id) {
    const known = this.#unpacked.get(id);
    if (known) return known;
    const { bytes, columns } = this.arrays[id];
    const words = new Uint32Array(Math.ceil(bytes / 4));
    const [count, planes] = [words.length / columns.length, this.#planes];
    const floats = new Float32Array(words.buffer);
    columns.forEach(([start, scale], column) => {
      for (let row = 0, word = 0; row < count; row++) {
        const at = start + row;
        const folded = planes[at] | (planes[at + count] << 8) | (planes[at + 2 * count] << 16) | (planes[at + 3 * count] << 24);
        word = (word + ((folded >>> 1) ^ -(folded & 1))) | 0;
        if (scale > 0) floats[row * columns.length + column] = word / scale;
        else words[row * columns.length + column] = word;
      }
    });
    this.#unpacked.set(id, words);
    return words;
  }

  /** @param {ArrayId} id */
  floats(id) {
    return new Float32Array(this.words(id).buffer);
  }

  /** @param {ArrayId} id */
  bytes(id) {
    return new Uint8Array(this.words(id).buffer, 0, this.arrays[id].bytes);
  }

  /** @param {PackedLists} packed */
  lists({ lengths, values }) {
    let end = 0;
    return Array.from(this.words(lengths), (length) => this.words(values).subarray(end, (end += length)));
  }
}
