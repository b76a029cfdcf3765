// Fetches an incident's form as a phone does, fills it in ODK's own engine, and submits it twice.
// It adds a delivery and a count to the incident, so give it the link of a drill: node check.js TEAM_LINK
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { JSDOM } from "jsdom";

// The engine is made for browsers.
const { window } = new JSDOM();
for (const name of ["document", "DOMParser", "XMLSerializer", "Node", "Element", "Attr", "Document", "XMLDocument", "Text"])
  globalThis[name] = window[name];
globalThis.require = createRequire(import.meta.url);
globalThis.__dirname = dirname(fileURLToPath(import.meta.url));
const { createInstance } = await import("@getodk/xforms-engine");

const link = process.argv[2];
const list = new DOMParser().parseFromString(await (await fetch(`${link}/formList`)).text(), "text/xml");
const listed = (name) => list.getElementsByTagName(name)[0].textContent;
const xml = await (await fetch(`${link}/${listed("downloadUrl").split("/").pop()}`)).text();
assert.equal(listed("hash"), `md5:${createHash("md5").update(xml).digest("hex")}`);

for (const kind of ["delivery", "need"]) {
  const { root } = await createInstance(xml);
  const questions = root.currentState.children;
  const question = (name) => questions.find((node) => node.currentState.reference.startsWith(`/data/${name}`));
  assert.equal((await root.prepareInstancePayload()).status, "pending");

  question("kind").selectValue(kind);
  question("place").selectValue(question("place").currentState.valueOptions[0].value);
  assert.equal(question("road").currentState.relevant, false);
  const amount = question(kind === "need" ? "people" : "kg_");
  amount.setValue("-1");
  assert.equal((await root.prepareInstancePayload()).status, "pending");
  amount.setValue("120");
  const payload = await root.prepareInstancePayload();
  assert.equal(payload.status, "ready");

  // What lets a workbook's times be given back their zone.
  const started = Date.parse(question("start").currentState.instanceValue);
  assert.ok(Math.abs(question("start_utc").currentState.instanceValue * 86400000 - started) < 1000);

  for (const attempt of ["first", "again"]) {
    const reply = await fetch(`${link}/submission`, { method: "POST", body: payload.data[0] });
    const answer = new DOMParser().parseFromString(await reply.text(), "text/xml").documentElement.textContent.trim();
    console.log(`${kind}, ${attempt}: ${reply.status} ${answer}`);
    assert.equal(reply.status, 201);
  }
}
