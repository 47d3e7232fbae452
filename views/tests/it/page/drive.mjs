// Uses every control of a page as a visitor would. `browser.rs` makes the page and runs this.
//
// Usage: node drive.mjs FOLDER HOSTILE_NAME   prints the screenshots that it saved in FOLDER, as JSON
//        node drive.mjs --probe               succeeds if there is a browser

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const [folder, hostile] = process.argv.slice(2);
const executablePath = [process.env.CHROMIUM, "/usr/bin/chromium", "/usr/bin/chromium-browser"].find((path) => path && existsSync(path));
if (folder === "--probe") process.exit(executablePath ? 0 : 1);

const url = pathToFileURL(join(folder, "index.html")).href;
const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
const browser = await chromium.launch({ executablePath, args });
const problems = [];
const screenshots = [];

async function open(options = {}, prepare = () => {}) {
  const context = await browser.newContext({ viewport: { width: 1150, height: 560 }, reducedMotion: "reduce", offline: true, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(90_000);
  page.on("console", (message) => (message.type() === "error" || /INVALID_/u.test(message.text())) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("dialog", (dialog) => problems.push(`a dialog opened: ${dialog.message()}`));
  page.on("request", (request) => request.url().startsWith(url) || /^(blob|data):/u.test(request.url()) || problems.push(request.url()));
  await page.addInitScript(prepare);
  await page.goto(url);
  await settled(page);
  return page;
}

async function settled(page) {
  assert.deepEqual(problems, []);
  await page.locator('#picture[aria-busy="false"]').waitFor();
}

/** Does something, waits until the address has changed, and returns its fields. */
async function after(page, action) {
  const before = await address(page);
  await action();
  const fields = await address(page);
  assert.notDeepEqual(fields, before, `nothing changed after ${action}`);
  return fields;
}

async function address(page) {
  await settled(page);
  // Timers fire in order, so this one follows the page's own.
  const hash = await page.evaluate(() => new Promise((done) => setTimeout(() => done(location.hash), 200)));
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}

const press = (page, group, name) => page.locator(`#${group} button[value="${name}"]`).click();
const cameraOf = (fields) => fields.camera.split("_").map(Number);

async function drag(page, button) {
  await page.mouse.move(300, 300);
  await page.mouse.down({ button });
  await page.mouse.move(350, 320);
  await page.mouse.up({ button });
}

/** Saves the canvas alone, with the state that the address holds. */
async function capture(page, file, topic = null) {
  const fields = await after(page, () => page.click("#zoom-in"));
  const overlays = page.locator("#labels, #top, #controls, #legend, #tooltip");
  const show = (visibility) => overlays.evaluateAll((elements, value) => elements.forEach(({ style }) => (style.visibility = value)), visibility);
  await show("hidden");
  await page.screenshot({ path: join(folder, file), clip: await page.locator("#canvas").boundingBox(), caret: "initial" });
  await show("");
  const { view, preset = "", time = 1, water } = fields;
  screenshots.push({ file, view, preset, camera: cameraOf(fields), time: Number(time), water: water ? Number(water) : null, topic });
}

async function navigate(page) {
  const closer = cameraOf(await after(page, () => page.click("#zoom-in")));
  const farther = cameraOf(await after(page, () => page.click("#zoom-out")));
  assert.ok(closer[5] < farther[5]);
  const dragged = cameraOf(await after(page, () => drag(page, "left")));
  assert.ok(dragged[0] < farther[0] && dragged[3] === farther[3]);
  assert.ok(cameraOf(await after(page, () => drag(page, "right")))[3] < dragged[3]);
  assert.ok(cameraOf(await after(page, () => page.mouse.wheel(0, -200)))[5] < dragged[5]);
  await after(page, () => page.keyboard.press("ArrowLeft"));
  assert.equal((await after(page, () => page.click("#reset"))).camera, undefined);
  await page.click("#legend summary");
  assert.ok(await page.locator("#legend-blocks").isHidden());
  await page.click("#legend summary");
}

async function searchAndSelect(page) {
  await page.keyboard.press("/");
  await page.keyboard.insertText("sockets");
  assert.equal(await page.textContent("#details [role=status]"), "20 files");
  await page.getByRole("button", { name: "Show more" }).click();
  assert.equal(await page.locator("#details li").count(), 20);
  await page.fill("#search", "part1 file77");
  await page.locator("#details li button").press("Enter");
  assert.equal((await address(page)).select, "item:part1/file77.c");
  assert.equal(await page.getAttribute("#details a", "href"), "https://gitlab.example.org/team/app/-/blob/abc123/part1/file77.c");
  assert.match(await page.innerText("#details"), /socket send.*Edsger.*5,?939/su);

  // The selected tree's label stands on its top, so its crown is a little below.
  await after(page, () => page.click("#show"));
  const label = await page.locator("#labels span", { hasText: "file77.c" }).boundingBox();
  await after(page, () => page.click("#clear"));
  const crown = [label.x + label.width / 2, label.y + label.height + 22];
  await page.mouse.move(...crown);
  assert.match(await page.innerText("#tooltip"), /^file77\.c/u);
  assert.equal((await after(page, () => page.mouse.click(...crown))).select, "item:part1/file77.c");
  assert.equal((await after(page, () => press(page, "details", "author:Edsger"))).select, "author:Edsger");

  await page.locator("#hotspots tbody button").first().click();
  assert.equal(await page.textContent("#details > p"), hostile);
  assert.equal(await page.textContent("h1"), `sample ${hostile}`);
  assert.equal(await page.locator("img").count(), 1);
  await page.keyboard.press("Escape");
  await page.click("#reset");
}

async function changeTheForest(page) {
  await capture(page, "forest.png");
  assert.equal((await after(page, () => press(page, "presets", "hotspots"))).preset, "hotspots");
  assert.equal((await after(page, () => page.fill("#water", "0.4"))).water, "0.4");
  await page.fill("#time", "0.9");
  await page.click("#play");
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal((await address(page)).time, undefined);
  await after(page, () => page.fill("#time", "0.4"));
  assert.equal(await page.textContent("#revision"), "v1");
  await page.fill("#time", "0.6");
  await press(page, "topics", "topic:socket send");
  await capture(page, "flooded.png", 1);

  const [before, labels] = [await address(page), await page.innerText("#labels")];
  await page.reload();
  assert.deepEqual([await address(page), await page.innerText("#labels")], [before, labels]);
}

async function visitEveryView(page) {
  const views = await page.locator("#views button").allTextContents();
  assert.deepEqual(views, ["forest", "galaxy", "treemap", "graph", "cloud", "topics"]);
  for (const view of views.slice(1)) {
    assert.equal((await after(page, () => press(page, "views", view))).select, "topic:socket send");
    if (view === "galaxy" || view === "treemap") {
      await capture(page, `${view}.png`, 1);
    } else {
      assert.ok((await page.locator("#drawing .dimmed").count()) > 0, `${view} dims nothing`);
      assert.equal(cameraOf(await after(page, () => page.click("#zoom-in")))[2], 1.5);
      await page.click("#reset");
    }
    for (const preset of (await page.locator("#presets button").allTextContents()).slice(1)) await press(page, "presets", preset);
  }
  const { x, y, width, height } = await page.locator("#drawing text", { hasText: "pixel" }).first().boundingBox();
  assert.equal((await after(page, () => page.mouse.click(x + width / 2, y + height / 2))).select, "topic:pixel draw");
}

async function onAPhone() {
  const page = await open({ viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
  const { x, y, width, height } = await page.locator("#labels span:not(.item)").first().boundingBox();
  assert.match((await after(page, () => page.touchscreen.tap(x + width / 2, y + height / 2))).select, /^topic:/u);
  const before = cameraOf(await after(page, () => page.tap("#zoom-in")));
  const session = await page.context().newCDPSession(page);
  const touch = (type, spread) => session.send("Input.dispatchTouchEvent", { type, touchPoints: spread ? [{ x: 180 - spread, y: 300 }, { x: 180 + spread, y: 300 }] : [] });
  await touch("touchStart", 40);
  await touch("touchMove", 80);
  await touch("touchEnd");
  assert.ok(cameraOf(await address(page))[5] < 0.6 * before[5]);
  await page.close();
}

async function withoutWebGl() {
  const page = await open({}, () => (HTMLCanvasElement.prototype.getContext = () => null));
  assert.ok(await page.locator("#still").evaluate((image) => image.decode().then(() => image.naturalWidth > 500)));
  assert.match(await page.textContent("#notice"), /no WebGL2/u);
  await page.fill("#search", "pixel");
  assert.equal(await page.textContent("#details [role=status]"), "20 files");
  await press(page, "views", "topics");
  await page.locator("#drawing svg").waitFor();
}

try {
  const page = await open();
  for (const step of [navigate, searchAndSelect, changeTheForest, visitEveryView]) await step(page);
  await page.close();
  await onAPhone();
  await withoutWebGl();
  assert.deepEqual(problems, []);
  console.log(JSON.stringify(screenshots));
} finally {
  await browser.close();
}
