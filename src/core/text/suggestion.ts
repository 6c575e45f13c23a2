/** How many letters must be added, removed or changed. Swapping two neighbours counts as one change. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1], (rows[i] = [i])];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

const plain = (word: string): string => word.replace(/^-+/, "").slice(0, 40).toLowerCase();

/** The end of a message about a wrong word: the valid name that is close to it, or else `otherwise`. */
export function suggestion(
  word: string,
  names: readonly string[],
  otherwise = `choose from ${names.join(", ")}`,
): string {
  const typed = plain(word);
  const distances = names.map(plain).map((name) => {
    const isPart = typed.length > 3 && name.includes(typed);
    const distance = editDistance(typed, name);
    const isClose = distance <= Math.min(3, Math.max(typed.length, name.length) / 3);
    return Math.min(isClose ? distance : Infinity, isPart ? 2 : Infinity);
  });
  const least = Math.min(...distances);
  return least === Infinity ? otherwise : `did you mean "${names[distances.indexOf(least)]}"?`;
}
