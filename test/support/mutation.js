// Feeds mutated samples to a reader, for the fuzzers of archives, catalogs and SGML.
const vm = require("node:vm");

const HANG_MS = 5000;

/** Xorshift, so that a seed repeats a run. Gives whole numbers below `limit`. */
function generator(seed) {
  let state = seed || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

function mutate(sample, pieces, random) {
  let bytes = sample;
  for (let count = 1 + random(4); count > 0; count--) {
    const start = random(bytes.length + 1);
    const end = start + [0, 0, 1, random(40)][random(4)];
    const from = random(sample.length);
    const piece = pieces[random(pieces.length)];
    const inserted = [
      () => "",
      () => piece,
      () => piece.repeat(random(50) === 0 ? 5000 : 2),
      () => [random(256)],
      () => sample.subarray(from, from + random(120)),
    ][random(5)]();
    bytes = Buffer.concat([bytes.subarray(0, start), Buffer.from(inserted), bytes.subarray(end)]);
  }
  return random(20) === 0 ? Buffer.from(`\ufeff${bytes}`, "utf16le") : bytes;
}

/**
 * `exercise(api, bytes)` tells whether the bytes were accepted, and throws at a failure. `api` holds the exports of
 * the modules under test. `pieces` are what mutations insert.
 */
function createFuzzer({ samples, pieces, exercise }) {
  /** Runs while `goOn(count)`. */
  function fuzz(api, seed, goOn) {
    const random = generator(seed);
    const guarded = new vm.Script("step()");
    const context = vm.createContext();
    const counts = { inputs: 0, accepted: 0 };
    for (; goOn(counts.inputs); counts.inputs++) {
      const bytes = mutate(samples[random(samples.length)], pieces, random);
      context.step = () => exercise(api, bytes);
      try {
        if (guarded.runInContext(context, { timeout: HANG_MS })) counts.accepted++;
      } catch (cause) {
        throw new Error(`seed ${seed}, input ${counts.inputs}: ${JSON.stringify(bytes.toString("latin1"))}`, {
          cause,
        });
      }
    }
    return counts;
  }
  return fuzz;
}

module.exports = { createFuzzer, generator };
