// Uses every control of a page as a visitor would. `browser.rs` makes the page and runs this.
//
// Usage: node drive.mjs BROWSER FOLDER HOSTILE_NAME [STEP]   prints the screenshots that it saved in FOLDER, as JSON
//        node drive.mjs BROWSER                              succeeds if there is this browser: chromium or firefox

import assert from "node:assert/strict";
import { join } from "node:path";
import * as conditions from "./conditions.mjs";
import * as explore from "./explore.mjs";
import { address, after, cameraOf, go, launch, middleOf, open, pathOf, press, problems, texts } from "./visitor.mjs";

const [name, folder, hostile, only] = process.argv.slice(2);
if (!folder) process.exit(pathOf(name) ? 0 : 1);
const screenshots = [];

async function drag(page, button) {
  await page.mouse.move(300, 300);
  await page.mouse.down({ button });
  await page.mouse.move(350, 320);
  await page.mouse.up({ button });
}

/** Saves the canvas alone, with the state that the address holds. */
async function capture(page, file, topic = null) {
  const fields = await after(page, () => page.click("#zoom-in"));
  const overlays = page.locator("#overlay, #labels, #top, #controls, #legend, #tooltip");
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

async function keepNamesAsText(page) {
  await page.locator("#hotspots .row").first().click();
  assert.equal(await page.textContent("#details > p"), hostile);
  assert.equal(await page.textContent("h1"), `sample ${hostile}`);
  assert.equal(await page.locator("img").count(), 1);
  assert.equal((await after(page, () => page.keyboard.press("Escape"))).select, undefined);
}

async function changeTheForest(page) {
  // This step has the ground of another.
  await page.fill("#time", "3.6");
  await capture(page, "forest.png");
  assert.equal((await after(page, () => press(page, "presets", "hotspots"))).preset, "hotspots");
  assert.equal((await after(page, () => page.fill("#water", "0.4"))).water, "0.4");
  await page.fill("#time", "6.6");
  await page.click("#topics summary");
  await press(page, "topics", "topic:socket send");
  await capture(page, "flooded.png", 1);

  const [before, labels] = [await address(page), await texts(page, "#labels span")];
  await page.reload();
  assert.deepEqual([await address(page), await texts(page, "#labels span")], [before, labels]);
}

async function visitEveryView(page) {
  await go(page, { select: "topic:socket send" });
  const views = await texts(page, "#views button");
  assert.deepEqual(views, ["forest", "galaxy", "treemap", "graph", "cloud", "topics"]);
  for (const view of views.slice(1)) {
    await go(page, { select: "topic:socket send" });
    assert.equal((await after(page, () => press(page, "views", view))).select, "topic:socket send");
    if (view === "galaxy" || view === "treemap") {
      await capture(page, `${view}.png`, 1);
    } else {
      assert.ok((await page.locator("#drawing .dimmed").count()) > 0, `${view} dims nothing`);
      assert.equal(cameraOf(await after(page, () => page.click("#zoom-in")))[2], 1.5);
      await page.click("#reset");
    }
    for (const preset of (await texts(page, "#presets button")).slice(1)) await press(page, "presets", preset);
  }
  assert.equal((await after(page, async () => page.mouse.click(...await middleOf(page.locator("#drawing text", { hasText: "pixel" }))))).select, "topic:pixel draw");
}

const browser = await launch(name);
try {
  const steps = (all) => Object.entries(all).filter(([step]) => !only || only.split(",").includes(step)).map(([, step]) => step);
  const { underAFilter, ...unfiltered } = explore;
  for (const [file, all] of [["index.html", { navigate, keepNamesAsText, changeTheForest, visitEveryView, ...unfiltered }], ["filtered.html", { underAFilter }]]) {
    const page = await open(browser, join(folder, file));
    for (const step of steps(all)) {
      await page.mouse.move(0, 0);
      await go(page, {});
      await step(page);
    }
    await page.context().close();
  }
  for (const step of steps(conditions)) {
    await step((options) => open(browser, join(folder, "index.html"), options), name);
    for (const context of browser.contexts()) await context.close();
  }
  assert.deepEqual(problems, []);
  console.log(JSON.stringify(screenshots));
} finally {
  await browser.close();
}
