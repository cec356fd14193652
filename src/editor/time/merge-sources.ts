import { Uri, window } from 'vscode';
import { Fault } from '../../fault';
import { unionOfAll } from '../../ranges/algebra';
import { allLines } from '../../ranges/builder';
import type { RangeSet } from '../../ranges/range-set';
import type { LineReader } from '../../scan/line-reader';
import { timesTogether } from '../../scan/times';
import { plain, showWarning } from '../messages';
import { caveatOf, labelOf, type Result } from '../results/result';
import type { Store } from '../results/store';
import type { Targets } from '../sources/targets';
import { keyOf, nameOf } from '../sources/uris';
import type { Surfaces } from '../surfaces';
import type { Chosen } from '../tree/chosen';
import type { MergedLog } from './merge';

/** A whole log, or the lines of a result in it. */
interface Wanted {
  readonly uri: Uri;
  readonly result?: Result;
}

interface Uses {
  readonly store: Store;
  readonly chosen: Chosen;
  readonly targets: Targets;
  readonly surfaces: Surfaces;
}

/** Tells what is to be merged: files from the Explorer, rows of the tree, or what the user picks. */
export class MergeSources {
  constructor(private readonly uses: Uses) {}

  async from(args: readonly unknown[]): Promise<MergedLog[] | undefined> {
    const { store } = this.uses;
    const wanted = await this.wantedBy(args);
    if (!wanted?.length) return undefined;
    const uris = [...new Map(wanted.map(({ uri }) => [keyOf(uri), uri])).values()];
    const readers: LineReader[] = [];
    for (const uri of uris) readers.push(await store.opened(uri).summarised());

    const [logs, timeless] = [new Array<MergedLog>(), new Array<string>()];
    for (const [i, times] of timesTogether(readers).entries()) {
      const { log } = store.opened(uris[i]);
      const sets: RangeSet[] = [];
      for (const { result } of wanted.filter(({ uri }) => keyOf(uri) === log.key)) {
        sets.push(result ? (await result.owner.outcomeOf(result)).ranges : allLines(readers[i].map.totalLines));
        const caveat = result && caveatOf(result);
        if (caveat) throw new Fault(`${log.name}: ${caveat.reason} Refresh the result first.`);
      }
      const isTwin = uris.some((other) => other !== uris[i] && nameOf(other) === log.name);
      const name = isTwin ? log.uri.path.split('/').slice(-2).join('/') : log.name;
      if (times) logs.push({ log, name, times, lines: await unionOfAll(sets) });
      else timeless.push(name);
    }
    if (logs.length === 0) throw new Fault(`No timestamps were recognised in ${timeless.join(', ')}.`);
    if (timeless.length > 0) showWarning(`Left out, as no timestamps were recognised: ${timeless.join(', ')}.`);
    return logs;
  }

  private async wantedBy(args: readonly unknown[]): Promise<readonly Wanted[] | undefined> {
    const { store, chosen, targets, surfaces } = this.uses;
    const named = args[0] instanceof Uri ? (await targets.expand(targets.named(args))).logs : [];
    const results = chosen.rows(args).length > 0 ? chosen.results(args) : [];
    const given: Wanted[] = [
      ...named.map((uri) => ({ uri })),
      ...results.map((result) => ({ uri: result.log.uri, result })),
    ];
    if (given.length > 1) return given;

    const whole = new Map([...named, ...surfaces.openLogs].map((uri) => [keyOf(uri), uri]));
    const rows = [
      ...store.results.map((result) => ({
        label: plain(labelOf(result), 80),
        description: plain(result.log.name),
        uri: result.log.uri,
        result,
        picked: results.includes(result),
      })),
      ...[...whole.values()].map((uri) => ({
        label: plain(nameOf(uri)),
        description: 'the whole log',
        uri,
        picked: named.includes(uri),
      })),
    ];
    if (rows.length < 2) {
      throw new Fault('Merging takes several logs. Select them in the Explorer, or open them first.');
    }
    return window.showQuickPick(rows, { title: 'Merge by Time', canPickMany: true });
  }
}
