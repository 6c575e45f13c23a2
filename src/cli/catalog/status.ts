/** The exit codes of xmlcatalog. */
export enum CatalogStatus {
  Done = 0,
  NotRemoved = 1,
  NotSaved = 2,
  NotAdded = 3,
  NotFound = 4,
}
