#!/usr/bin/env bash
# The web page. Needs Chromium and `npm ci`.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$SYLVA" map "$REPOS/caddy" -o "$work"
node --input-type=module - "$work" <<'SCRIPT'
import { chromium } from "playwright-core";

const work = process.argv[2];
const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const browser = await chromium.launch({ executablePath, args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"] });
const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
page.setDefaultTimeout(120_000);
await page.goto(`file://${work}/index.html#select=item:modules/caddytls/automation.go`);
await page.locator('#picture[aria-busy="false"]').waitFor();
await page.screenshot({ path: `${work}/page.png`, caret: "initial" });
await browser.close();
SCRIPT
pngquant --force --strip --speed 1 --floyd=0.3 --output docs/images/page.png 256 "$work/page.png"
