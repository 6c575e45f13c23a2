/** Far more names than any vocabulary has. */
const MOST_KEYS = 10_000;

/** The value for a key, made once. A map that has grown large starts afresh, so that memory stays flat. */
export function remembered<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value !== undefined) return value;
  if (map.size >= MOST_KEYS) map.clear();
  map.set(key, (value = make()));
  return value;
}
