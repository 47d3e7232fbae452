// A browser, and what a visitor does in it.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

const PLACES = {
  chromium: [process.env.CHROMIUM, "/usr/bin/chromium", "/usr/bin/chromium-browser"],
  firefox: [process.env.FIREFOX, "/usr/bin/firefox-esr"],
};

/** Errors, dialogs and requests, of which a page must have none. */
export const problems = [];

export const pathOf = (name) => PLACES[name].find((path) => path && existsSync(path));

export function launch(name) {
  const executablePath = pathOf(name);
  if (name === "chromium") return chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] });
  return firefox.launch({ executablePath, channel: "moz-firefox", headless: false, firefoxUserPrefs: { "webgl.force-enabled": true, "ui.prefersReducedMotion": 1 } });
}

export async function open(browser, file, { hash = "", prepare, ...options } = {}) {
  const url = pathToFileURL(file).href;
  const context = await browser.newContext({ viewport: { width: 1170, height: 600 }, reducedMotion: "reduce", ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
  // For a screenshot, Playwright tries to add a style, which the page's policy refuses.
  const report = (text) => /inline style/u.test(text) || problems.push(text);
  page.on("console", (message) => (message.type() === "error" || /INVALID_/u.test(message.text())) && report(message.text()));
  page.on("pageerror", (error) => report(`${error.message}\n${error.stack}`));
  page.on("dialog", (dialog) => problems.push(`a dialog opened: ${dialog.message()}`));
  page.on("request", (request) => request.url().startsWith(url) || /^(blob|data):/u.test(request.url()) || problems.push(request.url()));
  if (prepare) await page.addInitScript(prepare);
  await page.goto(url + hash);
  if (options.javaScriptEnabled !== false) await settled(page);
  return page;
}

export async function settled(page) {
  assert.deepEqual(problems, []);
  await page.locator('#picture[aria-busy="false"]').waitFor().catch((error) => assert.fail([error, ...problems].join("\n")));
  assert.deepEqual(problems, []);
}

export async function address(page) {
  await settled(page);
  // Timers fire in order, so this one follows the page's own.
  const hash = await page.evaluate(() => new Promise((done) => setTimeout(() => done(location.hash), 160)));
  return Object.fromEntries(new URLSearchParams(hash.slice(1)));
}

/** Does something that must change the address, and returns its fields. */
export async function after(page, action) {
  const before = await address(page);
  await action();
  const fields = await address(page);
  assert.notDeepEqual(fields, before, `nothing changed after ${action}`);
  return fields;
}

/** Follows a link to the page. */
export async function go(page, fields) {
  await page.evaluate((hash) => new Promise((done) => {
    addEventListener("hashchange", () => done(), { once: true });
    location.hash = hash;
  }), `${new URLSearchParams(fields)}&${Math.random()}`);
  await settled(page);
}

export const press = (page, group, name) => page.locator(`#${group} button[value="${name}"]`).first().click();
export const cameraOf = (fields) => fields.camera.split("_").map(Number);

/** The texts of the elements, once the picture is drawn. */
export async function texts(page, selector) {
  await settled(page);
  return page.locator(selector).allTextContents();
}

/** The rows of one list of the details, each as what it selects, its figure and its note. */
export const rowsOf = (page, list) => page.locator(list ? `#details [data-list="${list}"] .row` : "#details .row")
  .evaluateAll((rows) => rows.map(({ value, children }) => [value, children[1].textContent, children[2].textContent]));

export async function middleOf(locator) {
  const { x, y, width, height } = await locator.first().boundingBox();
  return [x + width / 2, y + height / 2];
}
