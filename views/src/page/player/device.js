// A thin layer over WebGL2: programs, buffers, textures and render targets.

/** @import { Shaders, Source } from "./content.js" */

/** @typedef {{ handle: WebGLTexture, kind: number }} Texture */
/** @typedef {{ framebuffer: WebGLFramebuffer | null, size: number[] }} Target */
/** @typedef {{ buffer: WebGLBuffer, first?: number }} Feed A vertex buffer, and the record to start at. */

/** Components, GL type, and bytes. @type {Record<string, [number, "FLOAT" | "UNSIGNED_INT" | "UNSIGNED_BYTE" | "BYTE", number]>} */
const ATTRIBUTES = {
  Float1: [1, "FLOAT", 4],
  Float2: [2, "FLOAT", 8],
  Float3: [3, "FLOAT", 12],
  Float4: [4, "FLOAT", 16],
  Uint2: [2, "UNSIGNED_INT", 8],
  Unorm4: [4, "UNSIGNED_BYTE", 4],
  Snorm4: [4, "BYTE", 4],
};
const MOST_ATTRIBUTES = 8;

export class Device {
  /** @type {Map<string, { program: WebGLProgram, source: Source }>} */
  #programs = new Map();

  /**
   * `null` if the browser has no WebGL2, or cannot add up light in floating point.
   * @param {HTMLCanvasElement} canvas
   * @param {Shaders} shaders
   */
  static open(canvas, shaders) {
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
    const addsLight = gl?.getExtension("EXT_color_buffer_float") ?? gl?.getExtension("EXT_color_buffer_half_float");
    return gl && addsLight ? new Device(gl, shaders) : null;
  }

  /**
   * @param {WebGL2RenderingContext} gl
   * @param {Shaders} shaders
   */
  constructor(gl, shaders) {
    this.gl = gl;
    this.shaders = shaders;
    // The translated shaders flip y, and with it the winding.
    gl.frontFace(gl.CW);
    gl.clearDepth(0);
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, gl.createBuffer());
  }

  /**
   * Fills a new buffer, or an old one anew.
   * @param {ArrayBufferView} data
   * @param {number} kind
   * @param {WebGLBuffer} [old]
   */
  buffer(data, kind, old) {
    const { gl } = this;
    const buffer = old ?? gl.createBuffer();
    gl.bindBuffer(kind, buffer);
    gl.bufferData(kind, data, old ? gl.DYNAMIC_DRAW : gl.STATIC_DRAW);
    return buffer;
  }

  /**
   * A texture of two or three dimensions. One with texels is sRGB; one of depth compares.
   * @param {number} format
   * @param {number[]} size
   * @param {Uint8Array} [texels]
   * @param {number[]} wrap For each axis; by default it is clamped.
   * @returns {Texture}
   */
  texture(format, [width, height, depth], texels, wrap = []) {
    const { gl } = this;
    const [handle, kind] = [gl.createTexture(), depth ? gl.TEXTURE_3D : gl.TEXTURE_2D];
    gl.bindTexture(kind, handle);
    if (depth) {
      gl.texImage3D(kind, 0, format, width, height, depth, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels ?? null);
    } else {
      gl.texStorage2D(kind, 1, format, width, height);
      if (texels) gl.texSubImage2D(kind, 0, 0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, texels);
    }
    gl.texParameteri(kind, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
    for (const [index, axis] of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R].entries()) {
      gl.texParameteri(kind, axis, wrap[index] ?? gl.CLAMP_TO_EDGE);
    }
    if (format === gl.DEPTH_COMPONENT32F) {
      gl.texParameteri(kind, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
      gl.texParameteri(kind, gl.TEXTURE_COMPARE_FUNC, gl.GEQUAL);
    }
    return { handle, kind };
  }

  /**
   * A target that later passes can read.
   * @param {number} format
   * @param {number[]} size
   */
  layer(format, size) {
    const { gl } = this;
    const [framebuffer, texture] = [gl.createFramebuffer(), this.texture(format, size)];
    const attachment = format === gl.DEPTH_COMPONENT32F ? gl.DEPTH_ATTACHMENT : gl.COLOR_ATTACHMENT0;
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, attachment, gl.TEXTURE_2D, texture.handle, 0);
    const release = () => {
      gl.deleteFramebuffer(framebuffer);
      gl.deleteTexture(texture.handle);
    };
    return { framebuffer, size, texture, release };
  }

  /** A target with color and depth, and four samples a pixel. @param {number[]} size */
  multisampled(size) {
    const { gl } = this;
    const framebuffer = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    const buffers = [[gl.SRGB8_ALPHA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT32F, gl.DEPTH_ATTACHMENT]].map(([format, attachment]) => {
      const buffer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
      gl.renderbufferStorageMultisample(gl.RENDERBUFFER, 4, format, size[0], size[1]);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
      return buffer;
    });
    const release = () => {
      gl.deleteFramebuffer(framebuffer);
      buffers.forEach((buffer) => gl.deleteRenderbuffer(buffer));
    };
    return { framebuffer, size, release };
  }

  /**
   * Starts a pass on a cleared target.
   * @param {Target} target
   * @param {"depth" | "add" | "plain"} mode
   * @param {number[]} color
   */
  begin({ framebuffer, size }, mode, [red, green, blue, alpha] = [0, 0, 0, 0]) {
    const { gl } = this;
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.viewport(0, 0, size[0], size[1]);
    this.toggle(gl.DEPTH_TEST, mode === "depth");
    this.toggle(gl.BLEND, mode === "add");
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.depthFunc(gl.GREATER);
    gl.depthMask(true);
    gl.clearColor(red, green, blue, alpha);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  }

  /**
   * @param {number} capability
   * @param {boolean} on
   */
  toggle(capability, on) {
    if (on) this.gl.enable(capability);
    else this.gl.disable(capability);
  }

  /**
   * @param {string} name The program.
   * @param {{ feeds: Feed[], textures: Record<string, Texture>, indices: WebGLBuffer, count: number, instances: number }} call
   */
  draw(name, { feeds, textures, indices, count, instances }) {
    if (count * instances === 0) return;
    const { gl } = this;
    const { program, source } = this.#programs.get(name) ?? this.#link(name);
    gl.useProgram(program);
    Object.keys(source.textures).forEach((texture, unit) => {
      gl.activeTexture(gl.TEXTURE0 + unit);
      gl.bindTexture(textures[texture].kind, textures[texture].handle);
    });
    this.#feed(source, feeds);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
    gl.drawElementsInstanced(gl.TRIANGLES, count, gl.UNSIGNED_INT, 0, instances);
  }

  /**
   * @param {Source} source
   * @param {Feed[]} feeds
   */
  #feed({ streams }, feeds) {
    const { gl } = this;
    let location = 0;
    streams.forEach(({ attributes, perInstance }, index) => {
      const { buffer, first = 0 } = feeds[index];
      const stride = attributes.reduce((bytes, attribute) => bytes + ATTRIBUTES[attribute][2], 0);
      let offset = first * stride;
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
      for (const [components, type, bytes] of attributes.map((attribute) => ATTRIBUTES[attribute])) {
        if (type === "UNSIGNED_INT") gl.vertexAttribIPointer(location, components, gl[type], stride, offset);
        else gl.vertexAttribPointer(location, components, gl[type], type !== "FLOAT", stride, offset);
        gl.vertexAttribDivisor(location, Number(perInstance));
        gl.enableVertexAttribArray(location++);
        offset += bytes;
      }
    });
    while (location < MOST_ATTRIBUTES) gl.disableVertexAttribArray(location++);
  }

  /** @param {string} name */
  #link(name) {
    const { gl } = this;
    const [source] = this.shaders.programs.filter((each) => each.name === name);
    const program = gl.createProgram();
    const logs = [source.vertex, source.fragment].map((text, index) => {
      const shader = gl.createShader(index === 0 ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER);
      if (!shader) return "no shader could be made";
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return gl.getShaderInfoLog(shader);
    });
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) throw new Error(`${name}: ${logs.join("")}${gl.getProgramInfoLog(program)}`);
    gl.useProgram(program);
    // Uniform blocks need no such step: they all start out bound to the one buffer, at 0.
    Object.values(source.textures).forEach((uniform, unit) => gl.uniform1i(gl.getUniformLocation(program, uniform), unit));
    this.#programs.set(name, { program, source });
    return { program, source };
  }
}
