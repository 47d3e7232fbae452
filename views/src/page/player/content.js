// The page's payload: its types, and how it is unpacked. `payload.rs` describes the packing.

/** @import { Pair, Vector } from "./vector.js" */

/** @typedef {number} ArrayId An index into `Content.arrays`. */
/** @typedef {{ lengths: ArrayId, values: ArrayId, rise: boolean }} PackedLists */
/** @typedef {string | number | null} Cell */
/** @typedef {{ name: string, title: string, kind: "number" | "date" | "text", isShown: boolean, cells: Cell[] }} Column */
/** @typedef {{ names: string[], words: string[], dominant: ArrayId, mixed: PackedLists, roots: ArrayId, steps: number }} Topics */
/** @typedef {{ vocabulary: string[], items: PackedLists } & Record<"counts" | "leftOut" | "lengths", ArrayId>} PackedField */

/**
 * @typedef {{ names: string[], lastSeen: (number | null)[], latest: number, absenceDays: number, steps: number, authors: PackedLists }
 *   & Record<"commits" | "shares" | "recentShares" | "ages", ArrayId>} People
 * @typedef {{ irregular: [string, string][] }
 *   & Record<"english" | "keywords" | "closedEndings" | "openEndings" | "shortWords" | "wordsWithDigits", string[]>} WordLists
 */

/**
 * @typedef {object} SearchData
 * @property {WordLists} lists
 * @property {PackedField} text
 * @property {PackedField | null} commits
 * @property {{ names: string[], spellings: ArrayId, lines: PackedLists, lengths: ArrayId, areTypes: ArrayId, users: PackedLists | null } | null} symbols
 * @property {{ lines: PackedLists, lengths: ArrayId, words: PackedLists } | null} passages
 */

/**
 * A revision, with the step that leads to it. A change is an item, what happened to it, and the lines that it gained.
 * @typedef {{ name: string, date: string | null, summary: string | null, changes: [number, string, number][], rows: Record<number, Cell[]> }} Revision
 */

/**
 * @typedef {object} Data
 * @property {[string, string]} unit What items are, such as "file" and "files".
 * @property {string[]} keys
 * @property {ArrayId} foldersInName How many folders tell each item from its namesakes.
 * @property {ArrayId} filteredOut
 * @property {ArrayId} byImportance
 * @property {Column[]} columns
 * @property {[number, string][]} hotspots Items with their reasons, the hottest first.
 * @property {{ kind: string, title: string, items: PackedLists, commits: ArrayId }[]} links
 * @property {ArrayId} typeImports Pairs of items.
 * @property {Topics | null} topics
 * @property {People | null} people
 * @property {SearchData | null} search
 * @property {{ columns: string[], revisions: Revision[], present: PackedLists } | null} series
 * @property {{ prefix: string, subfolder: string, base: string, line: string }[]} sources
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
 * @property {{ scene: BakedScene, subtitle: string, labels?: Label[] }[]} steps One for each change between revisions.
 *   One without labels takes them, and its ground or fog, from the next that has.
 * @property {number} firstStep The number of earlier steps, which it lacks.
 * @property {string} firstSubtitle
 * @property {number | null} duration
 * @property {{ share: number, highest: number } | null} water
 * @property {[number, number[]][]} cameras The fitted camera for each aspect ratio.
 */

/**
 * A view under one preset. It has either `spatial` or `drawings`.
 * @typedef {object} Variant
 * @property {string} name
 * @property {string} subtitle
 * @property {{ channel: string, svg: string }[]} legend
 * @property {boolean} sharesLayout With the view's first variant.
 * @property {boolean} isDark
 * @property {Record<string, string>} colors
 * @property {{ picks: ArrayId, labels: string[], members: PackedLists }} groups
 * @property {Spatial} [spatial]
 * @property {string[]} [drawings] SVG for wide screens, and perhaps for tall ones.
 * @property {ArrayId} [joined] The pairs of pick ids that a graph links.
 * @property {{ level: number, drawings?: string[] }[] | null} [truncation] A cloud's levels; its own has no drawings.
 */

/** @typedef {{ name: string, summary: string, still: ArrayId | null, variants: Variant[] }} View */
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
    /** @type {{ highlight: number[], data: Data, views: View[], shaders: Shaders, arrays: { bytes: number, columns: Pair[], start?: number }[] }} */
    const json = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 4, length)));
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
    const { bytes, start } = this.arrays[id];
    return start === undefined ? new Uint8Array(this.words(id).buffer, 0, bytes) : this.#planes.subarray(start, start + bytes);
  }

  /** Adds an array of the player's own making. @param {Uint32Array<ArrayBuffer>} words */
  add(words) {
    const id = this.arrays.push({ bytes: words.byteLength, columns: [] }) - 1;
    this.#unpacked.set(id, words);
    return id;
  }

  /** An array that `lists.rs` has stored. @param {ArrayId} id */
  numbers(id) {
    const bytes = this.bytes(id);
    const numbers = new Uint32Array(bytes.length);
    let [count, shift] = [0, 0];
    for (const byte of bytes) {
      numbers[count] |= (byte & 0x7f) << shift;
      [count, shift] = byte < 0x80 ? [count + 1, 0] : [count, shift + 7];
    }
    return numbers.subarray(0, count);
  }

  /** @param {PackedLists} packed */
  lists(packed) {
    const lists = this.alongside(packed, packed.values);
    for (const list of packed.rise ? lists : []) {
      for (let at = 1; at < list.length; at++) list[at] += list[at - 1];
    }
    return lists;
  }

  /**
   * Other numbers, cut into lists of the same lengths.
   * @param {PackedLists} packed
   * @param {ArrayId} id
   */
  alongside({ lengths }, id) {
    const numbers = this.numbers(id);
    let end = 0;
    return Array.from(this.numbers(lengths), (length) => numbers.subarray(end, (end += length)));
  }
}
