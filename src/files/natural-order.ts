let collator: Intl.Collator | undefined;

/** app.log, app.log.1, app.log.2.gz, app.log.10.gz. */
export function compareNaturally(a: string, b: string): number {
  return (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b);
}
