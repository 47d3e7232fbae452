// Compares what a page lists with what the commands print, and fails if any answer differs.
//
// Usage: node answers.mjs SYLVA MAP_FOLDER SELECTION...   each `find:WORDS`, `item:PATH` or `folder:PATH`
//        node answers.mjs                                 succeeds if there is a browser

import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { go, launch, open, pathOf, rowsOf } from "../../../../views/tests/it/page/visitor.mjs";

const [sylva, folder, ...selections] = process.argv.slice(2);
if (!sylva) process.exit(pathOf("chromium") ? 0 : 1);

const ask = (...args) => JSON.parse(execFileSync(sylva, [...args, "-i", join(folder, "map.sylva"), "--json"], { stdio: ["ignore", "pipe", "ignore"] }));

/** The page's scores are rounded, and files of one score may come in any order. */
function compare(title, rows, expected) {
  const scoreOf = (figure) => parseFloat(figure) / (figure.endsWith("%") ? 100 : 1);
  const agrees = ([name, figure, note], index) => {
    const same = expected.find((each) => each.name === name);
    return same && Math.abs(same.score - scoreOf(figure)) < 0.008 && Math.abs(same.score - expected[index].score) < 0.002 && note.includes(same.note);
  };
  const isSame = rows.length > 0 && rows.length >= Math.min(expected.length, 3) && rows.every(agrees);
  const shared = rows.filter(([name]) => expected.slice(0, rows.length).some((each) => each.name === name));
  console.log(`${isSame ? "same" : "DIFFERENT"}\t${shared.length}/${rows.length}\t${title}`);
  if (isSame) return;
  process.exitCode = 1;
  console.error(rows, expected.slice(0, rows.length));
}

const browser = await launch("chromium");
try {
  const page = await open(browser, resolve(folder, "index.html"), { prepare: () => (HTMLCanvasElement.prototype.getContext = () => null) });
  for (const select of selections) {
    const [, kind, value] = /^(\w+):(.*)/su.exec(select);
    await go(page, { select });
    if (kind === "find") {
      const matches = ask("find", value, "--top", "40");
      const expected = matches.map(({ path, score }) => ({ name: `item:${path}`, score: score / matches[0].score, note: "" }));
      compare(select, (await rowsOf(page)).filter(([, figure]) => figure).slice(0, 10), expected);
      continue;
    }
    const experts = ask("experts", value).map(({ author, score, reason }) => ({ name: `author:${author}`, score, note: reason }));
    compare(`experts:${value}`, await rowsOf(page, "Who knows it"), experts);
    if (kind === "folder") continue;
    compare(`similar:${value}`, await rowsOf(page, "Similar"), ask("similar", value).map(({ path, score }) => ({ name: `item:${path}`, score, note: "" })));
  }
} finally {
  await browser.close();
}
