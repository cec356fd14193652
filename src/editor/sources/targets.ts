import { Uri, window } from 'vscode';
import { fieldsOf, optional, type Fields } from '../../criteria/read-criterion';
import { Fault } from '../../fault';
import { isApiCall } from '../commands';
import type { Surfaces } from '../surfaces';
import type { Bundles } from './bundles';
import { expand, type Target } from './expand';

/** Tells which logs a command is meant for. */
export class Targets {
  constructor(
    private readonly surfaces: Surfaces,
    private readonly bundles: Bundles,
  ) {}

  /** The `uri` argument of the API, what was clicked in the Explorer, or else the active tab. */
  named([first, selected]: readonly unknown[]): Uri[] {
    const given = isApiCall(first) ? uriIn(fieldsOf(first, 'The argument')) : first;
    if (given instanceof Uri) {
      const others = given === first && Array.isArray(selected) ? selected.filter((each) => each instanceof Uri) : [];
      return (others.length > 0 ? others : [given]).map((uri) => this.surfaces.logOf(uri));
    }
    const active = this.surfaces.activeLog;
    if (!active) throw new Fault('No log is open. Open one, or right-click it in the Explorer.');
    return [active];
  }

  /** As `named`, but a user who has no log open is asked for one. */
  async namedOrChosen(args: readonly unknown[]): Promise<Uri[] | undefined> {
    if (args[0] instanceof Uri || isApiCall(args[0]) || this.surfaces.activeLog) return this.named(args);
    return window.showOpenDialog({ title: 'Choose a Log', canSelectMany: true });
  }

  expand(uris: readonly Uri[], options?: { skipsBinaries: boolean }): Promise<Target> {
    return expand(this.bundles, uris, options);
  }
}

/** A URI, the text of one, or an absolute path. */
function uriIn(fields: Fields): Uri | undefined {
  if (fields.uri instanceof Uri) return fields.uri;
  const text = optional(fields, 'uri', 'string');
  if (text === undefined) return undefined;
  if (/^(?:[/\\]|[a-z]:[/\\])/i.test(text)) return Uri.file(text);
  if (!/^[a-z][\w+.-]+:/i.test(text)) throw new Fault('"uri" must be a URI or an absolute path.');
  return Uri.parse(text, true);
}
