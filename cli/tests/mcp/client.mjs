// Drives `sylva mcp` through the official client. Usage: SYLVA=target/debug/sylva node --test THIS_FILE
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { after, before, test } from "node:test";

import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const home = mkdtempSync(join(tmpdir(), "sylva-mcp-"));
const project = join(home, "project");
const env = { PATH: process.env.PATH, HOME: home, GIT_CONFIG_NOSYSTEM: "1", SYLVA_CACHE_DIR: join(home, "cache") };
const clients = [];
/** Anything on standard output that is not the protocol ends up here. */
const protocolErrors = [];
let client;

const git = (...args) => execFileSync("git", args, { cwd: project, env, encoding: "utf8", stdio: "pipe" }).trim();

function write(path, text, root = project) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

function commit(author, message) {
  git("add", "--all");
  git("-c", `user.name=${author}`, "-c", `user.email=${author}@example.org`, "commit", "-m", message);
  return git("rev-parse", "HEAD");
}

async function connect(input) {
  const connected = new Client({ name: "test", version: "1" });
  connected.onerror = (error) => protocolErrors.push(error);
  clients.push(connected);
  await connected.connect(new StdioClientTransport({ command: resolve(process.env.SYLVA), args: ["mcp", input], env }));
  return connected;
}

async function call(name, args = {}, to = client) {
  const result = await to.callTool({ name, arguments: args });
  assert.ok(!result.isError, JSON.stringify(result.content));
  assert.deepEqual(JSON.parse(result.content.at(-1).text), result.structuredContent);
  return result.structuredContent;
}

async function refusal(name, args) {
  const result = await client.callTool({ name, arguments: args });
  assert.equal(result.isError, true);
  return result.content[0].text;
}

const locate = async (query, to) => (await call("find", { query }, to)).results[0]?.location;
const branches = (count) =>
  Array.from({ length: count }, (_, n) => `    if pot.heat > ${n}:\n        pot.glaze = ${n}\n`).join("");
const kiln = (count) => `from shop import clay\n\n\ndef fire_pot(pot):\n${branches(count)}    return clay.dry(pot)\n`;

before(async () => {
  write("shop/__init__.py", "");
  write("shop/clay.py", "def dry(pot):\n    return pot.moisture\n");
  write("shop/kiln.py", kiln(1));
  write("shop/oven.py", kiln(1).replace("fire_pot", "bake_pot"));
  write("tests/test_kiln.py", "from shop.kiln import fire_pot\n\n\ndef test_fire():\n    assert fire_pot(1)\n");
  for (let n = 0; n < 30; n++) write(`store/shelf_${n}.py`, `def stock_${n}(crate):\n    return crate.invoice\n`);
  git("init", "--initial-branch=main");
  commit("Ina", "Open the shop");
  git("tag", "v1");
  for (const count of [4, 8, 12]) {
    write("shop/kiln.py", kiln(count));
    commit("Bo", "Fix the glaze");
  }
  client = await connect(project);
});

after(async () => {
  await Promise.all(clients.map((each) => each.close()));
  rmSync(home, { recursive: true });
  assert.deepEqual(protocolErrors, []);
});

const TOOLS = {
  async overview() {
    const { files, languages } = await call("overview");
    assert.deepEqual([files, languages[0].language], [35, "Python"]);
  },
  async find() {
    const { revision, results } = await call("find", { query: "fire_pot" });
    assert.equal(revision, git("rev-parse", "HEAD"));
    assert.deepEqual([results[0].location, results[0].symbol], ["shop/kiln.py:4", "fire_pot"]);
    assert.equal(results[0].excerpt.text, "def fire_pot(pot):");
    const tests = await call("find", { query: "fire_pot", filter: 'path ~ "tests/**"' });
    assert.deepEqual(tests.results.map((found) => found.path), ["tests/test_kiln.py"]);
    assert.match((await call("find", { query: "glaze zeppelin" })).notes.join(), /zeppelin/);
  },
  async similar() {
    const { results } = await call("similar", { paths: [join(project, "shop/kiln.py")] });
    assert.equal(results[0].path, "shop/oven.py");
  },
  async impact() {
    const { results, tests } = await call("impact", { paths: ["shop/clay.py"] });
    assert.deepEqual(results.map((row) => row.path).sort(), ["shop/kiln.py", "shop/oven.py"]);
    assert.equal(tests[0].path, "tests/test_kiln.py");
    assert.equal((await call("impact", { diff: "v1" })).tests[0].path, "tests/test_kiln.py");
  },
  async structure() {
    const { parts, cycles } = await call("structure");
    assert.ok(parts.length > 0 && parts.every((part) => part.name));
    assert.equal(cycles, undefined);
  },
  async hotspots() {
    assert.equal((await call("hotspots")).results[0].path, "shop/kiln.py");
  },
  async experts() {
    assert.equal((await call("experts", { paths: ["shop/kiln.py"] })).results[0].author, "Bo");
  },
  async changes() {
    const { results } = await call("changes", { from: "v1" });
    assert.deepEqual(results.flatMap((group) => group.files.map((file) => file.path)), ["shop/kiln.py"]);
  },
  async draw() {
    const { content } = await client.callTool({ name: "draw", arguments: { view: "cloud", paths: ["shop"] } });
    assert.equal(content[0].mimeType, "image/png");
    const png = Buffer.from(content[0].data, "base64");
    assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 1280]);
  },
};

test("every tool is described, read-only and tested here", async () => {
  const { tools } = await client.listTools();
  assert.deepEqual(tools.map((tool) => tool.name).sort(), Object.keys(TOOLS).sort());
  assert.ok(tools.every((tool) => tool.annotations.readOnlyHint && tool.description.length > 50));
});

for (const [name, check] of Object.entries(TOOLS)) test(name, check);

test("an answer is short by default, and says what was cut", async () => {
  const short = await call("find", { query: "crate invoice" });
  assert.ok(JSON.stringify(short).length <= 4000);
  assert.match(short.cut, /raise `top`/);
  const whole = await call("find", { query: "crate invoice", top: 40 });
  assert.deepEqual([whole.results.length, whole.cut], [30, undefined]);
});

test("a bad argument is a tool error that says how to mend it", async () => {
  assert.match(await refusal("find", { words: "pot" }), /find takes query \(string\)/);
  assert.match(await refusal("find", { query: "pot", filter: "lins > 1" }), /did you mean "lines"/);
  assert.match(await refusal("similar", { paths: ["shop/klin.py"] }), /did you mean "shop\/kiln.py"/);
  assert.match(await refusal("draw", { view: "forst" }), /forest/);
  assert.match(await refusal("changes", { from: "v9" }), /v9/);
});

test("answers follow edits, new files, commits and branches", async () => {
  git("switch", "--create", "wheel");
  write("shop/clay.py", "def dry(pot):\n    return pot.moisture\n\n\ndef wedge(lump):\n    return lump\n");
  const [edited] = (await call("find", { query: "wedge" })).results;
  assert.deepEqual([edited.location, edited.excerpt.text], ["shop/clay.py:5", "def wedge(lump):"]);
  write("shop/new/wheel.py", "def spin(lump):\n    return lump\n");
  assert.equal(await locate("spin"), "shop/new/wheel.py:1");
  const hash = commit("Cy", "Add a wheel");
  const experts = await call("experts", { paths: ["shop/new"] });
  assert.deepEqual([experts.revision, experts.results[0].author], [hash, "Cy"]);
  git("switch", "main");
  assert.equal(await locate("spin"), undefined);
});

test("a linked worktree is followed too", async () => {
  const linked = join(home, "linked");
  git("worktree", "add", "--detach", linked, "v1");
  const other = await connect(linked);
  assert.equal((await call("find", { query: "pot" }, other)).revision, git("rev-parse", "v1"));
  git("-C", linked, "switch", "--detach", "main");
  assert.equal((await call("find", { query: "pot" }, other)).revision, git("rev-parse", "main"));
  write("shop/clay.py", "def knead(lump):\n    return lump\n", linked);
  assert.equal(await locate("knead", other), "shop/clay.py:1");
});
