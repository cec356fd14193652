// What passes between the extension and the timeline's page.

export interface Picture {
  readonly title: string;
  /** Where each bar starts, and then where the last one ends. */
  readonly edges: readonly string[];
  /** `colour` is the id of a colour of the theme. */
  readonly lanes: readonly { readonly name: string; readonly colour: string; readonly counts: readonly number[] }[];
}

/** One bar is to be gone to. Of several, a result is to be made. */
export type TimelineRequest = 'ready' | { readonly first: number; readonly last: number };
