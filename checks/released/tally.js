// Counts the comparisons, and keeps one example of each kind of difference.
const SHOWN = 40;

class Tally {
  #groups = new Map();
  #kinds = new Map();

  /** `corrections` are those made since the release that is compared. */
  constructor(corrections) {
    this.corrections = corrections;
  }

  /** `outcome` is "same", "DIFFERENT", or the name of an allowed correction. */
  count(group, outcome = "same") {
    const counts = this.#groups.get(group) ?? new Map();
    this.#groups.set(group, counts.set(outcome, (counts.get(outcome) ?? 0) + 1));
  }

  /** `describe` may be slow, so it is called only for the first difference of a kind. */
  fail(group, kind, describe) {
    this.count(group, "DIFFERENT");
    const key = `${group}: ${kind}`;
    if (!this.#kinds.has(key))
      this.#kinds.set(key, { count: 0, example: this.#kinds.size < SHOWN ? describe() : "" });
    this.#kinds.get(key).count++;
  }

  expect(group, label, isSame, released, current) {
    if (isSame) return this.count(group);
    const correction = this.corrections.find(({ use }) => use?.({ label, released, current }));
    if (correction) this.count(group, correction.name);
    else this.fail(group, label, () => contrast(released, current));
  }

  /** Prints the tallies. True if nothing differs. */
  report() {
    for (const [group, counts] of this.#groups)
      console.log(`${group}: ${Array.from(counts, ([outcome, count]) => `${count} ${outcome}`).join("; ")}`);
    for (const [key, { count, example }] of this.#kinds)
      console.log(`\nDIFFERENT (${count}) ${key}\n${example}`);
    return this.#kinds.size === 0;
  }
}

/** Two values, around the place where they first differ. */
function contrast(...values) {
  const [released, current] = values.map((value) => JSON.stringify(value) ?? "nothing");
  let at = 0;
  while (at < released.length && released[at] === current[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 200), at + 200);
  return `  released: ${around(released)}\n  current:  ${around(current)}`;
}

module.exports = { contrast, Tally };
