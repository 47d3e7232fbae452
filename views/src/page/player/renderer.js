// The passes of a frame, in the order of `gpu/passes.rs` in the render crate.

import { NO_ID } from "./content.js";
import { WORDS, isDimmed } from "./scene.js";
import { FIELDS, FOG_ATLAS, SLABS, fogSize, frameUniforms, shadowSide } from "./uniforms.js";
import { cached } from "./vector.js";
import { voxelTexels } from "./voxels.js";
/** @import { ArrayId, Content } from "./content.js" */
/** @import { Device, Feed, Texture } from "./device.js" */
/** @import { Scene, Shot } from "./scene.js" */

/**
 * @param {Device} device
 * @param {number[]} size
 * @param {number} side Of the shadow map.
 */
function makeTargets(device, size, side) {
  const { gl } = device;
  return {
    shadow: device.layer(gl.DEPTH_COMPONENT32F, [side, side]),
    slabs: device.layer(gl.RGBA16F, fogSize(size).map((length, axis) => length * FOG_ATLAS[axis])),
    fog: device.layer(gl.RGBA16F, fogSize(size)),
    samples: device.multisampled(size),
    solid: device.layer(gl.SRGB8_ALPHA8, size),
    glow: device.layer(gl.RGBA16F, size),
  };
}

export class Renderer {
  /** Buffers by what they hold. @type {Map<string, WebGLBuffer>} */
  #buffers = new Map();
  /** @type {Map<string, Texture>} */
  #uploadedTextures = new Map();
  /** @type {ReturnType<typeof makeTargets> | undefined} */
  #targets;
  /** What the shaders may read, by its WGSL name. @type {Record<string, Texture>} */
  #textures = {};

  /**
   * @param {Device} device
   * @param {Content} content
   */
  constructor(device, content) {
    const { gl } = device;
    this.device = device;
    this.content = content;
    this.squares = device.buffer(new Uint32Array(content.shaders.squareIndices), gl.ELEMENT_ARRAY_BUFFER);
    this.white = device.texture(gl.SRGB8_ALPHA8, [1, 1], new Uint8Array(4).fill(255));
  }

  /**
   * Draws at the size of the shot's lens, which must be the canvas's.
   * @param {Scene} scene
   * @param {Shot} shot
   */
  render(scene, shot) {
    const { device, device: { gl } } = this;
    const { baked } = scene;
    const { shadow, slabs, fog, samples, solid, glow } = this.#fitTargets(shot);
    const uniforms = frameUniforms(scene, shot);
    gl.bufferData(gl.UNIFORM_BUFFER, uniforms, gl.DYNAMIC_DRAW);
    const instances = scene.instancesByMesh(shot).map((words, mesh) => ({ ...this.#changing(`placed ${mesh}`, words), count: words.length / WORDS.placed }));
    const cuboids = [this.#fixed(baked.cuboids), this.#dimming(baked.cuboidIds, shot)];

    if (baked.shadows) {
      device.begin(shadow, "depth");
      this.#meshes(scene, instances, "shadowProgram");
      this.#squares("cuboidShadow", cuboids, scene.cuboidIds.length, 3);
    }
    device.begin(samples, "depth", [...uniforms.subarray(FIELDS.background, FIELDS.background + 3), 1]);
    this.#meshes(scene, instances, "program");
    this.#squares("cuboid", cuboids, scene.cuboidIds.length, 3);
    gl.depthMask(false);
    gl.depthFunc(gl.GEQUAL);
    this.#squares("sea", [], Number(shot.water !== null));
    this.#lines(scene, shot);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, solid.framebuffer);
    const [width, height] = solid.size;
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);

    if (uniforms[FIELDS.hasFog]) {
      device.begin(slabs, "add");
      this.#volumes(scene, shot);
      device.begin(fog, "plain");
      this.#squares("veil", [], 1);
    }
    device.begin(glow, "add");
    this.#squares("sprite", [this.#fixed(baked.sprites), this.#dimming(baked.spriteIds, shot)], scene.spriteIds.length);
    device.begin({ framebuffer: null, size: solid.size }, "plain");
    this.#squares("finish", [], 1);
  }

  /** @param {Shot} shot */
  #fitTargets(shot) {
    if (this.#targets && String(this.#targets.solid.size) === String(shot.lens.size)) return this.#targets;
    for (const target of Object.values(this.#targets ?? {})) target.release();
    const targets = makeTargets(this.device, shot.lens.size, shadowSide(shot.lens));
    const { shadow, solid, slabs, fog, glow } = targets;
    this.#textures = { shadow_map: shadow.texture, solid_layer: solid.texture, fog_slabs: slabs.texture, fog_layer: fog.texture, glow_layer: glow.texture };
    this.#targets = targets;
    return targets;
  }

  /**
   * @param {Scene} scene
   * @param {(Feed & { count: number })[]} instances
   * @param {"program" | "shadowProgram"} program
   */
  #meshes({ baked }, instances, program) {
    const { device, device: { gl } } = this;
    baked.meshes.forEach((mesh, index) => {
      if (instances[index].count === 0) return;
      device.toggle(gl.CULL_FACE, !mesh.doubleSided);
      const { texture } = mesh;
      this.#textures.base_texture = texture ? this.#texture(`${texture.texels}`, texture.size, () => this.content.bytes(texture.texels), texture.wrap) : this.white;
      device.draw(mesh[program], {
        feeds: [this.#fixed(mesh.vertices), instances[index]],
        textures: this.#textures,
        indices: this.#fixed(mesh.indices, gl.ELEMENT_ARRAY_BUFFER).buffer,
        count: this.content.words(mesh.indices).length,
        instances: instances[index].count,
      });
    });
    gl.disable(gl.CULL_FACE);
  }

  /**
   * @param {Scene} scene
   * @param {Shot} shot
   */
  #volumes({ baked }, shot) {
    const fogs = [this.#fixed(baked.fogs), this.#dimming(baked.fogIds, shot)];
    baked.voxels.forEach((voxels, first) => {
      this.#textures.voxels = this.#texture(`${voxels.densities} ${voxels.colors}`, voxels.size, () => voxelTexels(this.content, voxels));
      this.#squares("fog", fogs.map((feed) => ({ ...feed, first })), 1, SLABS);
    });
  }

  /**
   * @param {Scene} scene
   * @param {Shot} shot
   */
  #lines({ baked }, { highlight }) {
    const { gl } = this.device;
    const ids = this.content.words(baked.lineIds);
    const shown = this.content.words(baked.lines).filter((_, at) => {
      const id = ids[Math.floor(at / WORDS.line)];
      return id === NO_ID || highlight?.has(id);
    });
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.ONE, gl.ONE_MINUS_SRC_ALPHA, gl.ZERO, gl.ONE);
    this.#squares("line", [this.#changing("lines", shown)], shown.length / WORDS.line);
  }

  /**
   * @param {string} program
   * @param {Feed[]} feeds
   * @param {number} instances
   * @param {number} each The squares of one instance.
   */
  #squares(program, feeds, instances, each = 1) {
    this.device.draw(program, { feeds, textures: this.#textures, indices: this.squares, count: 6 * each, instances });
  }

  /**
   * An array of the payload, uploaded once.
   * @param {ArrayId} id
   * @param {number} kind
   */
  #fixed(id, kind = this.device.gl.ARRAY_BUFFER) {
    return { buffer: cached(this.#buffers, `${kind} ${id}`, () => this.device.buffer(this.content.words(id), kind)) };
  }

  /**
   * @param {string} name
   * @param {ArrayBufferView} data
   */
  #changing(name, data) {
    const { gl } = this.device;
    return { buffer: this.device.buffer(data, gl.ARRAY_BUFFER, cached(this.#buffers, name, () => gl.createBuffer())) };
  }

  /**
   * @param {ArrayId} ids
   * @param {Shot} shot
   */
  #dimming(ids, shot) {
    return this.#changing(`dimming ${ids}`, Float32Array.from(this.content.words(ids), (id) => Number(isDimmed(shot, id))));
  }

  /**
   * A texture, uploaded once.
   * @param {string} name
   * @param {number[]} size
   * @param {() => Uint8Array} texels
   * @param {number[]} [wrap]
   */
  #texture(name, size, texels, wrap) {
    return cached(this.#uploadedTextures, `${name} ${size} ${wrap}`, () => this.device.texture(this.device.gl.SRGB8_ALPHA8, size, texels(), wrap));
  }
}
