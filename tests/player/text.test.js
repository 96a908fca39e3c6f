import assert from "node:assert/strict";
import { test } from "node:test";
import {
  fill,
  percent,
  shortIds,
  shortName,
  tellingDigits,
} from "../../assets/player/model/text.js";
import { everyStep } from "./runs.js";

const say = (template, values, nameOf = String) =>
  fill(template, values, nameOf)
    .map(({ text }) => text)
    .join("");

test("every step has a whole sentence and a line of pseudocode", () => {
  for (const { run, trace, step } of everyStep()) {
    const { sentence, effect, line, kind } = step.type;
    const values = { ...run.constants, sample: step.sample, ...step.values };
    const text = say(`${sentence} ${effect}`.trim(), values, trace.nameOf);
    assert.match(text, /[.?]$/);
    assert.doesNotMatch(text, /NaN|undefined|[{}]/);
    if (kind === "started" || kind === "abridged") continue;
    assert.doesNotMatch(say(run.pseudocode[line], run.constants), /NaN|[{}]/);
  }
});

test("values are written as people write them", () => {
  const values = { one: 1, big: 1234567.8, third: 1 / 3, i: 11, j: 21, r: 0.99999 };
  assert.equal(
    say("{one:edge|edges}, {big:edge|edges}, {third}, {third:precise}", values),
    "1 edge, 1,234,568 edges, 0.333, 0.3333",
  );
  assert.equal(say("{a}, {b}", { a: 294813041365, b: 1e12 }), "294.8 billion, 1 trillion");
  assert.equal(say("{a}", { a: 4e22 }), "4×10²²");
  assert.equal(say("{one:nth} {i:nth} {j:nth} {r:rank}", values), "2nd 12th 22nd 0.999");
  assert.deepEqual([0, 0.031234, 0.2, 4.5e-10].map(percent), ["0%", "3.1%", "20%", "0.000000045%"]);
  assert.deepEqual([shortIds("123456789012"), shortName("Eddard Stark")], ["…9012", "Eddard St…"]);
});

test("neighbours in a huge grid get different labels", () => {
  const names = ["123456789012", "123456789013", "123457789012"];
  const digits = (...edges) => tellingDigits({ names, edges });
  assert.equal(digits([0, 1]), 4);
  const labels = names.map((name) => shortIds(name, digits([0, 1], [0, 2])));
  assert.deepEqual(labels, ["56…12", "56…13", "57…12"]);
});

test("a name is never read as a template, and a missing value is an error", () => {
  assert.equal(
    say("{v:name}", { v: 0 }, () => "{v} $&"),
    "{v} $&",
  );
  assert.throws(() => say("{size}", {}), /size/);
});
