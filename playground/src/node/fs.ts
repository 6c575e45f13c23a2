/** A page has no files, so a config can extend only a preset. */
export const existsSync = (): boolean => false;
