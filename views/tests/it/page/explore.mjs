// From a question to the code, and back. `mod.rs` has the data.

import assert from "node:assert/strict";
import { address, after, go, middleOf, press, rowsOf, settled, texts } from "./visitor.mjs";

const FILE = "item:part1/file77.c";
const selections = async (page, list) => (await rowsOf(page, list)).map(([name]) => name);

export async function fromPartsToFiles(page) {
  assert.deepEqual((await texts(page, "#labels .region")).slice(0, 2).sort(), ["Core", "Screen"]);
  const fromAfar = await texts(page, "#labels .item");
  for (let times = 0; times < 2; times++) await after(page, () => page.click("#zoom-in"));
  assert.ok((await texts(page, "#labels .item")).some((name) => !fromAfar.includes(name)));
  await page.click("#reset");

  await press(page, "parts", "part:Core");
  assert.deepEqual(await texts(page, "#labels .chosen"), ["Core · 1 deleted"]);
  assert.deepEqual(await selections(page, "Topics"), ["topic:parse token", "topic:socket send"]);
  await press(page, "details", "topic:socket send");
  assert.deepEqual((await rowsOf(page, "Files"))[0].slice(0, 2), [FILE, "5,939 lines"]);
  await press(page, "details", FILE);
  for (const select of ["topic:socket send", "part:Core"]) {
    assert.equal((await after(page, () => page.evaluate(() => history.back()))).select, select);
  }
  assert.equal(await page.textContent("#selection-title"), "Core");
}

export async function alongLinks(page) {
  await go(page, { select: FILE });
  assert.deepEqual((await selections(page, "Imports")).sort(), ["item:part2/file2.c", "item:part2/file6.c"]);
  assert.equal((await selections(page, "Imported by")).length, 3);
  assert.deepEqual(await rowsOf(page, "Changes with"), [["item:part1/file9.c", "7 commits", "part1"]]);
  assert.ok((await selections(page, "Similar")).every((name) => name.startsWith("item:part1/")));
  assert.match((await rowsOf(page, "Who knows it"))[0].join(), /^author:Edsger,\d+ %,2 commits, 100 % of the work; the only one who knows part1/u);
  assert.match(await page.innerText("#details"), /Hotspot no\. \d.*Imports.*5,939/su);
  assert.doesNotMatch(await page.innerText("#details"), /5eed/u);
  assert.deepEqual([await page.locator("#marks .outward").count(), await page.locator("#marks .inward").count()], [2, 3]);
  assert.equal((await after(page, () => press(page, "details", "item:part2/file2.c"))).select, "item:part2/file2.c");
}

export async function throughResults(page) {
  await page.keyboard.press("/");
  await page.keyboard.insertText("copy and sockets");
  assert.equal(await page.textContent("#details [role=status]"), "20 files · nothing matches copy");
  const results = await selections(page);
  assert.equal(results[0], FILE, "the file that says it most is first");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  assert.equal((await address(page)).select, results[1]);
  await page.click("#results");
  assert.deepEqual([await selections(page), await page.evaluate(() => document.activeElement.value)], [results, results[1]]);
  await page.getByRole("button", { name: "Show more" }).first().click();
  assert.equal((await selections(page)).length, 20);
  await page.fill("#search", "part1 file77");
  await page.keyboard.press("Enter");
  assert.equal((await address(page)).select, FILE);
  assert.equal(await page.getAttribute("#details a", "href"), "https://gitlab.example.org/team/app/-/blob/abc123/part1/file77.c");
}

export async function pointAtATree(page) {
  await go(page, { select: FILE });
  await after(page, () => page.click("#show"));
  for (let times = 0; times < 2; times++) await after(page, () => page.click("#zoom-out"));
  // The ring is around the tree's top, so its crown is a little below.
  const [x, y] = await middleOf(page.locator("#marks .ring"));
  await after(page, () => page.click("#clear"));
  const canvas = async () => (await settled(page), page.screenshot({ clip: { x: 0, y: 130, width: x - 20, height: 400 } }));
  const before = await canvas();
  await page.mouse.move(x, y + 8);
  assert.match(await page.innerText("#tooltip"), /^file77\.c.*socket send/su);
  assert.ok((await texts(page, "#labels .item")).every((name) => /\d+/u.exec(name)[0] % 4 === 1), "only its topic is lit");
  assert.ok(!before.equals(await canvas()));
  assert.equal((await after(page, () => page.mouse.click(x, y + 8))).select, FILE);
}

export async function alwaysInSight(page) {
  await go(page, { select: FILE });
  await after(page, () => page.click("#show"));
  await page.focus("#picture");
  for (let times = 0; times < 9; times++) await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await texts(page, "#labels .chosen"), ["file77.c · out of view"]);
  await after(page, () => press(page, "details", "item:part2/file2.c"));
  assert.deepEqual(await texts(page, "#labels .chosen"), ["file2.c"]);
  await page.fill("#water", "1");
  assert.deepEqual(await texts(page, "#labels .chosen"), ["file2.c · under water"]);
}

export async function underAFilter(page) {
  await go(page, { select: FILE });
  assert.deepEqual(await texts(page, '[data-list="Imported by"] h3 small'), ["1 · 2 hidden by the filter"]);
  assert.deepEqual(await selections(page, "Imported by"), ["item:part0/file8.c"]);
  await go(page, { select: "item:part2/file2.c" });
  assert.deepEqual(await texts(page, "#labels .chosen"), ["file2.c · hidden by the filter"]);
}

export async function throughASeries(page) {
  await go(page, { select: "item:part1/file1.c" });
  assert.equal(await page.locator("#stops option").count(), 8);
  await page.focus("#time");
  for (let times = 0; times < 4; times++) await page.keyboard.press("ArrowLeft");
  assert.match((await texts(page, "#subtitle"))[0], /^from v2 to v3 · 71 files · 2 added · 1 deleted/u);
  assert.deepEqual(await texts(page, "#revision, #step-title, #changes [role=status], #changes .deleted > :first-child"),
    ["2024-01-04", "Changes from v2 to v3", "2024-01-04 · 2 added, 1 modified, 1 deleted", "file5.c"]);
  assert.match(await page.innerText("#details"), /from v2 to v3: modified, \+100 lines.*lines\s+400/su);
  await page.click("#clear");
  const news = (await texts(page, "#labels .item")).filter((name) => name.includes("·"));
  assert.ok(news.length > 0 && news.every((name) => ["file70.c · added", "file71.c · added", "file5.c · deleted"].includes(name)), String(news));
  await page.fill("#time", "6.8");
  await page.click("#play");
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal((await address(page)).time, undefined);
}

export async function byAnyColumn(page) {
  const canvas = async () => (await settled(page), page.screenshot({ clip: { x: 100, y: 200, width: 400, height: 250 } }));
  for (const view of ["forest", "galaxy", "treemap"]) {
    await go(page, { view });
    const plain = await canvas();
    await page.selectOption("#color", "commits");
    const colored = await canvas();
    await page.selectOption("#size", "coverage");
    assert.ok(!plain.equals(colored) && !colored.equals(await canvas()), view);
    assert.deepEqual(await texts(page, ".key p"), ["Color commits", "Size coverage"]);
  }
}

export async function presetsAndCameras(page) {
  await press(page, "presets", "hotspots");
  const { camera } = await after(page, () => page.click("#zoom-in"));
  assert.equal((await after(page, () => press(page, "presets", "ownership"))).camera, camera);
  assert.equal((await after(page, () => press(page, "views", "graph"))).camera, undefined);
  await press(page, "views", "galaxy");
  assert.deepEqual(await texts(page, '#presets [aria-pressed="true"]'), ["ownership"]);
  await go(page, { view: "graph", preset: "imports", camera: "0.2_0.2_3" });
  assert.equal((await after(page, () => press(page, "presets", "folders"))).camera, undefined);
}

export async function inTheGraph(page) {
  const lit = () => page.locator("#drawing [data-pick]:not(.dimmed)").evaluateAll((marks) => new Set(marks.map(({ dataset }) => dataset.pick)).size);
  await go(page, { view: "graph", preset: "imports", select: FILE });
  assert.equal(await lit(), 6, "the file and its five neighbors");
  assert.equal(await page.locator("#marks .plain").count(), 5);
  await go(page, { view: "graph", preset: "folders", select: "find:pixel" });
  assert.ok((await lit()) > 0);
  await go(page, { view: "graph", preset: "folders", select: "folder:part1" });
  assert.ok((await texts(page, "#labels .leaf")).includes("file77.c"));
  assert.equal((await after(page, async () => page.mouse.click(...await middleOf(page.locator(".leaf", { hasText: "file77.c" }))))).select, FILE);
}

export async function inTheCloud(page) {
  const tags = async () => (await texts(page, "#drawing [data-pick]:not(.removed) text")).sort();
  const choose = (word) => after(page, async () => page.mouse.click(...await middleOf(page.locator("#drawing text", { hasText: word }))));
  await go(page, { view: "cloud", preset: "words" });
  await choose("pixel");
  assert.equal(await page.locator("#marks .ring").count(), 1);
  await page.click("#remove");
  assert.deepEqual(await tags(), ["cache", "socket", "token"]);
  await choose("socket");
  await page.click("#keep");
  assert.deepEqual(await tags(), ["socket"]);
  await page.click("#restore");
  assert.equal((await tags()).length, 4);
  await press(page, "presets", "files");
  assert.ok((await tags()).includes("file77.c"));
  await page.fill("#truncate", "0");
  assert.ok((await tags()).includes("part1/file77.c"));
}

export async function loseTheContext(page) {
  await go(page, { preset: "hotspots", select: FILE, water: 0.3, time: 0.9, color: "lines" });
  const state = async () => [await address(page), await texts(page, '#labels span, #presets [aria-pressed="true"], .key'), await page.isVisible("#canvas")];
  await after(page, () => page.click("#zoom-in"));
  const before = await state();
  await page.evaluate(() => (window.loser = document.querySelector("#canvas").getContext("webgl2").getExtension("WEBGL_lose_context")).loseContext());
  await page.locator("#still").waitFor();
  await page.evaluate(() => window.loser.restoreContext());
  await page.locator("#canvas").waitFor();
  assert.deepEqual(await state(), before);
}
