// The page on a phone, in the dark, by keyboard, and without WebGL or scripts. Each opens its own.

import assert from "node:assert/strict";
import axe from "axe-core";
import { address, after, cameraOf, go, middleOf, press, texts } from "./visitor.mjs";

export async function onAPhone(open, browser) {
  const isChromium = browser === "chromium";
  const page = await open({ viewport: { width: 360, height: 700 }, ...(isChromium && { hasTouch: true, isMobile: true }) });
  const rights = await page.locator("#views button, #presets button").evaluateAll((tabs) => tabs.map((tab) => tab.getBoundingClientRect().right));
  assert.ok(Math.max(...rights, await page.evaluate(() => document.documentElement.scrollWidth)) <= 360);
  const sizes = await page.locator("#labels span").evaluateAll((labels) => labels.map(({ style }) => parseFloat(style.fontSize)));
  assert.ok(sizes.length > 1 && Math.min(...sizes) >= 12);
  const label = await middleOf(page.locator("#labels .region"));
  assert.match((await after(page, () => (isChromium ? page.touchscreen.tap(...label) : page.mouse.click(...label)))).select, /^part:/u);
  if (isChromium) {
    const before = cameraOf(await after(page, () => page.tap("#zoom-in")));
    const session = await page.context().newCDPSession(page);
    const touch = (type, spread) => session.send("Input.dispatchTouchEvent", { type, touchPoints: spread ? [{ x: 180 - spread, y: 300 }, { x: 180 + spread, y: 300 }] : [] });
    await touch("touchStart", 40);
    await touch("touchMove", 80);
    await touch("touchEnd");
    assert.ok(cameraOf(await address(page))[5] < 0.6 * before[5]);
  }
  await page.locator("#hotspots .row").last().click();
  const { y } = await page.locator("#selection-title").boundingBox();
  assert.ok(y >= 0 && y < 400, `the details are at ${y}`);
}

export async function withoutWebGl(open) {
  const page = await open({ prepare: () => (HTMLCanvasElement.prototype.getContext = () => null) });
  for (const view of ["galaxy", "forest"]) {
    await press(page, "views", view);
    assert.ok(await page.locator("#still").evaluate((image) => image.decode().then(() => image.naturalWidth > 500)));
  }
  assert.match(await page.textContent("#notice"), /no WebGL2/u);
  await page.fill("#search", "pixel");
  assert.equal(await page.textContent("#details [role=status]"), "20 files");
  await press(page, "views", "topics");
  await page.locator("#drawing svg").waitFor();
}

export async function withoutScripts(open, browser) {
  // Playwright cannot turn them off in an installed Firefox.
  if (browser === "firefox") return;
  const page = await open({ javaScriptEnabled: false });
  assert.match(await page.innerText("body"), /^sample .*79 files.*Parts.*Core.*Hotspots/su);
  assert.ok(await page.isVisible("#still") && await page.isHidden("#search"));
}

export async function inTheDarkAndByKeyboard(open, browser) {
  const page = await open({ hash: "#view=topics" });
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  assert.ok(await page.evaluate(() => document.querySelector("#panel summary:focus")));
  await page.evaluate(axe.source);
  // Nor can it choose Firefox's colors.
  for (const colorScheme of browser === "firefox" ? [undefined] : ["light", "dark"]) {
    if (colorScheme) await page.emulateMedia({ colorScheme });
    for (const fields of [{ select: "item:part1/file77.c", color: "lines" }, { view: "cloud", select: "find:pixel" }]) {
      await go(page, fields);
      const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
    }
    const red = await page.locator("#stage").evaluate((stage) => Number(/\d+/u.exec(getComputedStyle(stage).backgroundColor)));
    assert.equal(red < 50, colorScheme === "dark");
    assert.equal((await texts(page, "#drawing svg")).length, 1);
  }
}
