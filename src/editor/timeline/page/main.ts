// The timeline's page: a list of bars, each with a cell for every lane. All text goes in as text.
import type { Picture, TimelineRequest } from '../messages';

declare function acquireVsCodeApi(): { postMessage(request: TimelineRequest): void };
const host = acquireVsCodeApi();

function add(parent: HTMLElement, className: string, text = ''): HTMLElement {
  return parent.appendChild(Object.assign(document.createElement('div'), { className, textContent: text }));
}

const title = add(document.body, 'title');
const chart = add(document.body, 'chart');
const [names, bars] = [add(chart, 'names'), add(chart, 'bars')];
const axis = add(document.body, 'axis');
const [start, reading, end] = [add(axis, ''), add(axis, 'reading'), add(axis, '')];
const HELP = 'Click to go there. Drag, or use Shift and the arrow keys, to make a result.';
Object.assign(bars, {
  tabIndex: 0,
  role: 'listbox',
  ariaLabel: `Timeline. ${HELP}`,
  ariaOrientation: 'horizontal',
  ariaMultiSelectable: 'true',
});

/** The selection runs from `anchor` to `active`. */
let [anchor, active, isDragging] = [-1, -1, false];
let drawn = '';

function draw({ title: text, edges, lanes }: Picture): void {
  title.textContent = text;
  [start.textContent, reading.textContent, end.textContent] =
    lanes.length > 0 ? [edges[0], HELP, edges.at(-1) ?? ''] : ['', '', ''];
  names.replaceChildren();
  bars.replaceChildren();
  const peaks = lanes.map(({ counts }) => Math.max(...counts));
  for (const { name } of lanes) add(names, 'name', name);
  edges.slice(0, lanes.length > 0 ? -1 : 0).forEach((edge, i) => {
    const said = lanes.filter(({ counts }) => counts[i] > 0).map(({ name, counts }) => `${name} ${counts[i]}`);
    const bar = Object.assign(add(bars, 'bar'), {
      id: `bar${i}`,
      role: 'option',
      ariaLabel: `${edge}: ${said.join(', ') || 'nothing'}`,
    });
    lanes.forEach(({ colour, counts }, lane) => {
      const { style } = add(add(bar, 'cell'), 'fill');
      style.height = counts[i] === 0 ? '0' : `max(3px, ${(counts[i] / peaks[lane]) * 100}%)`;
      style.background = `var(--vscode-${colour.replaceAll('.', '-')})`;
    });
  });
  if (active >= 0) select(active, anchor);
}

function select(to: number, from = to): void {
  const clamped = (index: number): number => Math.max(0, Math.min(bars.children.length - 1, index));
  [anchor, active] = [clamped(from), clamped(to)];
  [...bars.children].forEach(
    (bar, i) => (bar.ariaSelected = String(i >= Math.min(anchor, active) && i <= Math.max(anchor, active))),
  );
  bars.setAttribute('aria-activedescendant', `bar${active}`);
}

const describe = (index: number): unknown => (reading.textContent = bars.children.item(index)?.ariaLabel ?? HELP);
const request = (): void => host.postMessage({ first: Math.min(anchor, active), last: Math.max(anchor, active) });

function barAt({ clientX }: PointerEvent): number {
  const { left, width } = bars.getBoundingClientRect();
  return Math.floor(((clientX - left) / width) * bars.children.length);
}

bars.addEventListener('pointerdown', (event) => {
  if (event.button !== 0 || bars.children.length === 0) return;
  isDragging = true;
  bars.setPointerCapture(event.pointerId);
  select(barAt(event));
});
bars.addEventListener('pointermove', (event) => {
  if (isDragging) select(barAt(event), anchor);
  describe(barAt(event));
});
bars.addEventListener('pointerup', () => {
  if (isDragging) request();
  isDragging = false;
});
bars.addEventListener('pointerleave', () => describe(-1));
bars.addEventListener('keydown', (event) => {
  const moves: Record<string, number | undefined> = {
    ArrowLeft: active - 1,
    ArrowRight: active + 1,
    Home: 0,
    End: Infinity,
  };
  const to = moves[event.key];
  if (to !== undefined) select(to, event.shiftKey ? anchor : to);
  else if (event.key === 'Enter' && active >= 0) request();
  else return;
  describe(active);
  event.preventDefault();
});
addEventListener('focus', () => bars.focus());
addEventListener('message', ({ data }: MessageEvent<Picture>) => {
  if (JSON.stringify(data) !== drawn) draw(data);
  drawn = JSON.stringify(data);
});
host.postMessage('ready');
