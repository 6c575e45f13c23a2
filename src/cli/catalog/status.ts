/** The exit codes of xmlcatalog. */
export enum CatalogStatus {
  Done = 0,
  NotRemoved = 1,
  NotSaved = 2,
  NotAdded = 3,
  NotFound = 4,
}

/** The status if an `--add` or a `--del` fails. */
export const failureOf = ({ name }: { name: string }): CatalogStatus =>
  name === "add" ? CatalogStatus.NotAdded : CatalogStatus.NotRemoved;
