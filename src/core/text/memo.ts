/** Far more names than any vocabulary has. */
const MOST_KEYS = 10_000;

/** The value for a key, which is made on first use. A map that has grown large is emptied, to bound its memory. */
export function remembered<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value !== undefined) return value;
  if (map.size >= MOST_KEYS) map.clear();
  map.set(key, (value = make()));
  return value;
}
