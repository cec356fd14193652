import { randomUUID } from 'node:crypto';
import { commands, Disposable, Uri, window, type WebviewView, type WebviewViewProvider } from 'vscode';
import { asFault } from '../../files/io-fault';
import { LEVELS, type LevelName } from '../../logs/levels';
import { durationText } from '../../logs/time/instant';
import { rangeSetOf } from '../../ranges/builder';
import { counted } from '../../ranges/summary';
import { shortened, visible } from '../../reports/markdown';
import { placeText, spanQuery, timelineOf, type Timeline } from '../../scan/timeline';
import { registerCommands } from '../commands';
import { solidColour } from '../decorations/styles';
import { showError } from '../messages';
import type { Navigator } from '../moving/navigator';
import { PAGE_LINES } from '../pages/page';
import type { Recipe } from '../results/recipe';
import { isDrawn, labelOf, rangesOf, type Colour } from '../results/result';
import { startOne } from '../results/start';
import type { Store } from '../results/store';
import { nameOf } from '../sources/uris';
import type { Surfaces } from '../surfaces';
import type { Picture, TimelineRequest } from './messages';

const VIEW_ID = 'lineRanges.timeline';
const CELLS = 4000;
const MOST_LANES = 8;
const PAUSE_MS = 200;
const LEVEL_COLOURS: Partial<Record<LevelName, Colour>> = {
  fatal: 'purple',
  error: 'red',
  warn: 'orange',
  notice: 'green',
  info: 'blue',
};

interface Uses {
  readonly store: Store;
  readonly surfaces: Surfaces;
  readonly navigator: Navigator;
}

/** The current log's results, or else its levels, against time. Nothing is loaded or read until it is shown. */
export class TimelineView implements WebviewViewProvider {
  private view: WebviewView | undefined;
  private shown: { readonly uri: Uri; readonly timeline: Timeline } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isDrawing = false;
  private readonly listeners: Disposable;

  constructor(
    private readonly extensionUri: Uri,
    private readonly uses: Uses,
  ) {
    this.listeners = Disposable.from(
      window.registerWebviewViewProvider(VIEW_ID, this),
      uses.store.onDidChange(() => this.drawSoon()),
      registerCommands({
        async showTimeline() {
          await commands.executeCommand('setContext', 'lineRanges.wantsTimeline', true);
          await commands.executeCommand(`${VIEW_ID}.focus`);
        },
      }),
    );
    uses.store.keep(() => (this.shown && this.view?.visible ? [uses.store.logAt(this.shown.uri) ?? []].flat() : []));
  }

  resolveWebviewView(view: WebviewView): void {
    const { webview } = (this.view = view);
    const [script, style] = [Uri.joinPath(this.extensionUri, 'dist'), Uri.joinPath(this.extensionUri, 'media')];
    webview.options = { enableScripts: true, localResourceRoots: [script, style] };
    const address = (folder: Uri, name: string): string => webview.asWebviewUri(Uri.joinPath(folder, name)).toString();
    const nonce = randomUUID();
    webview.html = `<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
      <link rel="stylesheet" href="${address(style, 'timeline.css')}"></head>
      <body><script nonce="${nonce}" src="${address(script, 'timeline.js')}"></script></body></html>`;
    webview.onDidReceiveMessage((request: TimelineRequest) =>
      this.answer(request).catch((error: unknown) => showError(asFault(error).message)),
    );
    view.onDidDispose(() => (this.view = undefined));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private drawSoon(): void {
    if (!this.view?.visible) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.draw();
    }, PAUSE_MS);
  }

  private async draw(): Promise<void> {
    if (this.isDrawing) return this.drawSoon();
    this.isDrawing = true;
    const picture = await this.picture().catch((error: unknown) => ({
      title: asFault(error).message,
      edges: [],
      lanes: [],
    }));
    this.isDrawing = false;
    await this.view?.webview.postMessage(picture);
  }

  private async picture(): Promise<Picture> {
    const { store, surfaces } = this.uses;
    const uri = surfaces.activeLog ?? store.current?.log.uri;
    if (!uri) return { title: 'Open a log to see its timeline.', edges: [], lanes: [] };
    const timeline = await timelineOf(await store.opened(uri).summarised(CELLS));
    this.shown = { uri, timeline };
    const { bars, step } = timeline;

    const results = store.of(uri).filter((result) => isDrawn(result) && result.tag.recipe.kind !== 'all');
    const ofResults = results.slice(-MOST_LANES).map((result) => ({
      name: visible(shortened(labelOf(result), 40)),
      colour: solidColour(result.tag.colour).id,
      counts: bars.map(({ spans }) => spans.reduce((sum, span) => sum + rangesOf(result).linesIn(span), 0)),
    }));
    const ofLevels = [...LEVELS.keys()]
      .reverse()
      .concat(LEVELS.length)
      .map((level) => {
        const name = LEVELS.at(level);
        const colour = name && LEVEL_COLOURS[name];
        return {
          name: name ?? 'no level',
          colour: colour ? solidColour(colour).id : 'descriptionForeground',
          counts: bars.map(({ records }) => records[level]),
        };
      });
    const edges = [...bars.map(({ start }) => start), (bars.at(-1)?.start ?? 0) + step];
    return {
      title: `${visible(nameOf(uri))}: ${results.length > 0 ? 'lines of results' : 'records by level'}, ${timeline.times ? durationText(step) : counted(step, 'line')} a bar`,
      edges: edges.map((place) => placeText(timeline, place)),
      lanes: results.length > 0 ? ofResults : ofLevels.filter(({ counts }) => counts.some(Boolean)),
    };
  }

  private async answer(request: TimelineRequest): Promise<void> {
    if (request === 'ready') return this.draw();
    if (!this.shown) return;
    const { store, navigator } = this.uses;
    const { uri, timeline } = this.shown;
    const { bars, step, times } = timeline;
    if (request.first === request.last) {
      const line = bars.slice(request.first).find(({ spans }) => spans.length > 0)?.spans[0].first;
      if (line) await navigator.reveal(await store.opened(uri).reaching(line + PAGE_LINES), line, true);
      return;
    }
    const [from, to] = [bars[request.first].start, bars[request.last].start + step];
    const recipe: Recipe = times
      ? { kind: 'search', criterion: { pattern: spanQuery(times, from, to), mode: 'query' } }
      : { kind: 'listed', lines: rangeSetOf([{ first: from, last: to - 1 }]) };
    await startOne(store, uri, { recipe, name: times && `${placeText(timeline, from)} to ${placeText(timeline, to)}` });
  }
}
